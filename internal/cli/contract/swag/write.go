package swag

import (
	"bytes"
	"cmp"
	"fmt"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/errlint/errlint/internal/cli/contract"
	"github.com/errlint/errlint/internal/link/flow"
	"github.com/errlint/errlint/internal/support/textfile"
)

// Complete returns the changes that add a @Failure line for whatever the comments lack.
func (c *Comments) Complete(pairs []contract.Pair) (changes []contract.Change, err error) {
	var files []*file
	lacking := map[*block][]flow.Failure{} // a comment may have several @Router lines
	for _, pair := range pairs {
		b := c.blocks[pair.Operation]
		lacking[b] = append(lacking[b], slices.DeleteFunc(pair.Failures(), pair.Operation.Covers)...)
		if len(lacking[b]) == 0 || slices.Contains(files, b.file) {
			continue
		}
		if b.file.isGenerated {
			return nil, fmt.Errorf("%s is generated, and would lose the additions; write to the document that swag makes of it", b.file.path)
		}
		files = append(files, b.file)
	}
	for _, f := range files {
		var insertions []textfile.Insertion
		for _, b := range f.blocks {
			for status, failures := range contract.ByStatus(contract.Merged(lacking[b])) {
				insertion, err := c.newLine(b, status, failures)
				if err != nil {
					return nil, err
				}
				insertions = append(insertions, insertion)
			}
		}
		changes = append(changes, contract.Change{Path: f.path, Old: f.text, New: f.with(insertions)})
	}
	return changes, nil
}

// newLine returns the line for the failures of one status.
//
// swag keeps only the last line of a status. So where there is one already, the new line follows it and repeats what it says.
func (c *Comments) newLine(b *block, status int, failures []flow.Failure) (textfile.Insertion, error) {
	var clauses []string
	body := b.errorBody()
	model, after := b.routers[0], false
	for _, l := range b.responses {
		if slices.Contains(l.statuses, contract.Only(status)) {
			clauses, body, model, after = []string{l.description}, l.body, l.line, true
		} else if clauses == nil && (!after || string(l.statuses[0]) < strconv.Itoa(status)) {
			model, after = l.line, true
		}
	}
	for _, f := range failures {
		if f.Code.Value == "" {
			continue
		}
		text := clause(f, c.known)
		if strings.ContainsFunc(text, func(char rune) bool { return !strconv.IsGraphic(char) }) || !slices.Equal(codesIn(text, c.known), []string{f.Code.Value}) {
			return textfile.Insertion{}, fmt.Errorf("%s:%d: the code %q cannot stand in a swag description; rename it, or write to the generated document",
				model.pos.File, model.pos.Line, f.Code.Value)
		}
		clauses = append(clauses, text)
	}
	description := cmp.Or(strings.Join(slices.DeleteFunc(clauses, func(s string) bool { return s == "" }), "; "), http.StatusText(status), "Error")
	attribute := "@Failure"
	if model.attribute == strings.ToLower(model.attribute) {
		attribute = "@failure"
	}
	gap := " "
	if strings.Contains(model.gap, "\t") {
		gap = "\t"
	}
	fields := slices.Concat([]string{strconv.Itoa(status)}, strings.Fields(body), []string{`"` + description + `"`})
	return b.file.beside(model, after, model.margin+attribute+cmp.Or(model.gap, gap)+strings.Join(fields, gap)), nil
}

// errorBody returns the kind and type of an error response of the comment, or else of its file, whose imports it shares.
func (b *block) errorBody() string {
	for _, other := range append([]*block{b}, b.file.blocks...) {
		for _, l := range other.responses {
			if l.statuses[0].IsError() && l.body != "" {
				return l.body
			}
		}
	}
	return ""
}

// beside returns the insertion of a comment before or after a line, with that line's indentation and end.
func (f *file) beside(l line, after bool, comment string) textfile.Insertion {
	start := bytes.LastIndexByte(f.text[:l.pos.Offset], '\n') + 1
	whole, _, _ := strings.Cut(string(f.text[start:]), "\n")
	text := whole[:len(whole)-len(strings.TrimLeft(whole, " \t"))] + comment + whole[len(strings.TrimSuffix(whole, "\r")):] + "\n"
	if after {
		start += len(whole) + 1
	}
	return textfile.Insertion{Offset: start, Text: text}
}

func (f *file) with(insertions []textfile.Insertion) []byte {
	slices.SortStableFunc(insertions, func(a, b textfile.Insertion) int { return cmp.Compare(a.Offset, b.Offset) })
	var out []byte
	done := 0
	for _, in := range insertions {
		out, done = append(append(out, f.text[done:in.Offset]...), in.Text...), in.Offset
	}
	return append(out, f.text[done:]...)
}
