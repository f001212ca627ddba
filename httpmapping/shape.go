package httpmapping

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/link"
	"github.com/errlint/errlint/internal/link/flow"
	"github.com/errlint/errlint/internal/model/check"
)

// shapes reports the error bodies that are plain text among structured ones, or have a key that the project's do not.
func shapes(prog *link.Program) (found []check.Finding) {
	bodies := prog.Flow().Answers.Bodies
	keys, whose := prog.Config.Body, "the configured body has"
	if len(keys) == 0 {
		keys, whose = usualKeys(bodies), "the project's error bodies have"
	}
	isStructured := func(b flow.ErrorBody) bool { return !b.IsPlain }
	for _, b := range bodies {
		f := check.Finding{Check: check.MappingShape, Pos: b.At, Subject: "plain text"}
		switch extra := strangers(b.Keys, keys); {
		case b.IsPlain && len(keys) > 0:
			f.Message = fmt.Sprintf("this error body is plain text, but %s the %s; send that shape", whose, listKeys(keys))
		case b.IsPlain && isUsual(bodies, isStructured):
			f.Message = "this error body is plain text, but the project's others are structured; send one of those"
		case len(extra) > 0 && len(keys) > 0:
			f.Subject = strings.Join(extra, " ")
			f.Message = fmt.Sprintf("this error body has the %s, but %s only the %s; send that shape", listKeys(extra), whose, listKeys(keys))
		default:
			continue
		}
		found = append(found, f)
	}
	return found
}

// usualKeys returns the keys of the commonest body among those that have room for four in five error answers, or nil.
func usualKeys(bodies []flow.ErrorBody) (usual []string) {
	best := 0
	for _, b := range bodies {
		fits := func(other flow.ErrorBody) bool { return !other.IsPlain && len(strangers(other.Keys, b.Keys)) == 0 }
		n := answersWith(bodies, func(other flow.ErrorBody) bool { return slices.Equal(other.Keys, b.Keys) })
		if cmp.Or(n-best, slices.Compare(usual, b.Keys)) > 0 && !b.IsPlain && isUsual(bodies, fits) {
			best, usual = n, b.Keys
		}
	}
	return usual
}

// isUsual reports whether four in five error answers have a body that passes a test.
func isUsual(bodies []flow.ErrorBody, test func(flow.ErrorBody) bool) bool {
	n := answersWith(bodies, test)
	return n > 0 && 5*n >= 4*answersWith(bodies, func(flow.ErrorBody) bool { return true })
}

func answersWith(bodies []flow.ErrorBody, test func(flow.ErrorBody) bool) (n int) {
	for _, b := range bodies {
		if test(b) {
			n += b.Answers
		}
	}
	return n
}

// strangers returns the keys that are not among those allowed.
func strangers(keys, allowed []string) []string {
	return slices.DeleteFunc(slices.Clone(keys), func(key string) bool { return slices.Contains(allowed, key) })
}

func listKeys(keys []string) string {
	if len(keys) == 1 {
		return "key " + keys[0]
	}
	return "keys " + strings.Join(keys, ", ")
}
