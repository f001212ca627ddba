// Package fix turns what a finding's repair asks for into edits. It works from one file's syntax alone, so that every
// driver and the editor offer the same fixes.
package fix

import (
	"cmp"
	"iter"
	"slices"

	"github.com/errlint/errlint/internal/model/check"
)

// Edit replaces the bytes from Start up to End.
type Edit struct {
	Start, End int
	New        string
}

// Fix mends one finding. Its edits are sorted, and lie in the file of the finding.
type Fix struct {
	Title string
	Edits []Edit
}

// Suggest returns, for each of the findings in one file, its fix, or nil where there is no safe one.
// The findings have been through report.Select, and src is the text that was analysed.
//
// Each fix is complete by itself, and any of them can be applied together: their edits are equal or do not overlap.
// A fix that clashes with an earlier one is held back, and is offered once that has been applied.
func Suggest(src []byte, findings []check.Finding) []*Fix {
	fixes := make([]*Fix, len(findings))
	if !slices.ContainsFunc(findings, func(f check.Finding) bool { return f.Repair != nil }) {
		return fixes
	}
	file := parseFile(src)
	if file == nil {
		return fixes
	}
	for i, f := range findings {
		if !mayHaveFix(f) {
			continue
		}
		d := &draft{file: file, finding: f}
		if title := d.write(); title != "" && d.settleImports() && file.accept(d) {
			fixes[i] = &Fix{title, sorted(d.edits)}
		}
	}
	return fixes
}

// mayHaveFix reports whether f has a repair for the user's own text. Under cgo and //line directives, the text that was
// parsed is another.
func mayHaveFix(f check.Finding) bool { return f.Repair != nil && f.Pos.Parsed == f.Pos.File }

// ByFile yields each file of sorted findings, with the findings in it.
func ByFile(findings []check.Finding) iter.Seq2[string, []check.Finding] {
	return func(yield func(string, []check.Finding) bool) {
		for start, end := 0, 0; start < len(findings); start = end {
			file := findings[start].Pos.File
			for end < len(findings) && findings[end].Pos.File == file {
				end++
			}
			if !yield(file, findings[start:end]) {
				return
			}
		}
	}
}

// draft is a fix in the making.
type draft struct {
	*file
	finding check.Finding
	edits   []Edit
	needs   []string       // the import names that the new text uses
	drops   map[string]int // by import name, how many uses the fix removes
}

// write makes the edits and returns their title, or "" where there is no safe fix.
func (d *draft) write() string {
	switch r := d.finding.Repair; {
	case r.Wrap != nil:
		return d.wrap(r.Wrap)
	case r.Rewrap != nil:
		return d.rewrap(r.Rewrap)
	case r.Redact != nil:
		return d.redact(r.Redact)
	case r.Replace != nil && d.holds(r.Replace.Old):
		d.edit(r.Replace.Old.Offset, r.Replace.Old.End, r.Replace.New)
		return "Change to " + r.Replace.New
	}
	return ""
}

// accept adds d to the file's fixes, unless it clashes with them.
func (f *file) accept(d *draft) bool {
	for _, e := range d.edits {
		// The accepted edits do not overlap, so only the neighbours of e can overlap it.
		i, _ := slices.BinarySearchFunc(f.accepted, e, compare)
		for i = max(i-1, 0); i < len(f.accepted) && f.accepted[i].Start < e.End; i++ {
			if e.overlaps(f.accepted[i]) {
				return false
			}
		}
	}
	for _, e := range d.edits {
		if i, found := slices.BinarySearchFunc(f.accepted, e, compare); !found {
			f.accepted = slices.Insert(f.accepted, i, e)
		}
	}
	for _, name := range d.needs {
		f.needed[name] = true
	}
	for name, n := range d.drops {
		f.dropped[name] += n
	}
	return true
}

func (e Edit) overlaps(other Edit) bool {
	return e != other && e.Start < other.End && other.Start < e.End
}

// compare puts an insertion before a replacement at the same place, and imports that are inserted together in order.
func compare(a, b Edit) int {
	return cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(a.End, b.End), cmp.Compare(a.New, b.New))
}

func sorted(edits []Edit) []Edit {
	slices.SortFunc(edits, compare)
	return slices.Compact(edits)
}
