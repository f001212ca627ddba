// Package manual reads each check's page out of its analyzer's documentation.
package manual

import (
	"go/doc/comment"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/errlint/errlint/internal/judge/remedy"
	"github.com/errlint/errlint/internal/model/check"
)

// Page is text in the syntax of Go's doc comments.
type Page string

// Manual holds the pages of checks, and each analyzer's introduction, by name.
type Manual map[string]Page

// New splits the analyzers' documentation at the headings that name checks.
func New(analyzers []*analysis.Analyzer) Manual {
	m := Manual{string(check.Directive): directivePage}
	for _, a := range analyzers {
		name := a.Name
		m[name] = Page(name + " ") // an analyzer's Doc starts with a verb
		for line := range strings.Lines(a.Doc) {
			if heading, ok := strings.CutPrefix(strings.TrimSpace(line), "# "); ok && check.Rank(check.ID(heading)) >= 0 {
				name = heading
			} else {
				m[name] += Page(line)
			}
		}
	}
	return m
}

// Masking returns the page that lists the frameworks with masking code, or that of one of them. It is empty for any other topic.
func Masking(topic string) Page {
	if topic != remedy.Masking {
		return Page(remedy.MaskingText(topic))
	}
	list := "Where many handlers leak in one way, one piece of code can hide the text of unknown errors on all their routes. " +
		"These pages each have one to copy, which errlint recognises:\n\n"
	for _, topic := range remedy.MaskingTopics() {
		list += "\terrlint help " + topic + "\n"
	}
	return Page(list)
}

// Code returns the blocks of code in the page.
func (p Page) Code() (blocks []string) {
	for _, block := range p.parse().Content {
		if code, ok := block.(*comment.Code); ok {
			blocks = append(blocks, code.Text)
		}
	}
	return blocks
}

// Text returns the page for a terminal.
func (p Page) Text() string {
	return string((&comment.Printer{TextCodePrefix: "    ", TextWidth: 100}).Text(p.parse()))
}

// Markdown returns the page with its examples marked as Go.
func (p Page) Markdown() string {
	printer := &comment.Printer{HeadingLevel: 4, HeadingID: func(*comment.Heading) string { return "" }}
	var blocks []string
	for _, block := range p.parse().Content {
		if code, ok := block.(*comment.Code); ok {
			blocks = append(blocks, "```go\n"+code.Text+"```\n")
		} else {
			blocks = append(blocks, string(printer.Markdown(&comment.Doc{Content: []comment.Block{block}})))
		}
	}
	return strings.Join(blocks, "\n")
}

func (p Page) parse() *comment.Doc { return new(comment.Parser).Parse(string(p)) }

// Checks returns the checks of an analyzer, in order of precedence.
func Checks(analyzer string) []check.Info {
	return slices.DeleteFunc(slices.Clone(check.All), func(c check.Info) bool { return c.ID.Analyzer() != analyzer })
}

// State says whether a check is on by default.
func State(c check.Info) string {
	if c.Default {
		return "on"
	}
	return "off"
}

const directivePage = `Reports an //errlint:ignore directive that has no reason, names an unknown check, or has nothing to silence.
A directive with no reason silences nothing. One that has outlived its finding would hide the next fault at that place.

Bad:

	func ping(w http.ResponseWriter, r *http.Request) {
		if _, err := os.Stat("data"); err != nil {
			//errlint:ignore leakcheck/error
			http.Error(w, err.Error(), http.StatusInternalServerError)
		}
	}

Good:

	func ping(w http.ResponseWriter, r *http.Request) {
		if _, err := os.Stat("data"); err != nil {
			//errlint:ignore leakcheck/error served on the admin port only
			http.Error(w, err.Error(), http.StatusInternalServerError)
		}
	}
`
