package proofs_test

import (
	"regexp"
	"strings"
	"testing"

	"github.com/errlint/errlint/proofs/fault"
)

// A client sends the request that runs the named clause.
type client func(t *testing.T, clause string) answer

// An answer is all that a client receives.
type answer struct {
	status       int // of an RPC, the HTTP equivalent
	header, body string
	fellBack     bool // the framework found no status in an error
}

var (
	inStack    = regexp.MustCompile(`\.go:\d+`)
	inPanic    = regexp.MustCompile(fault.InPanic)
	inError    = regexp.MustCompile(fault.InError)
	inUpstream = regexp.MustCompile(fault.InUpstream)
	word       = regexp.MustCompile(`\w+`)
)

// leak returns the category of the worst that an answer gives away, with the marker that shows it, or else "none".
// input is the error, if any, that the handler met in reading the request.
func (a answer) leak(input error) (string, *regexp.Regexp) {
	type kind struct {
		category string
		marker   *regexp.Regexp
	}
	kinds := []kind{{"stack", inStack}, {"panic", inPanic}, {"error", inError}, {"upstream", inUpstream}}
	if input != nil {
		// The punctuation between its words may be escaped.
		kinds = append(kinds, kind{"input", regexp.MustCompile(strings.Join(word.FindAllString(input.Error(), -1), `\W+`))})
	}
	for _, k := range kinds {
		if k.marker.MatchString(a.header + a.body) {
			return k.category, k.marker
		}
	}
	return "none", nil
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// routeOf returns the word after the slash, by which a program with several kinds of handler tells them apart.
func routeOf(clause string) string {
	_, title, _ := strings.Cut(clause, "/")
	first, _, _ := strings.Cut(title, " ")
	return first
}
