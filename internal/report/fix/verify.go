package fix

import (
	"bytes"
	"slices"

	"github.com/errlint/errlint/internal/model/check"
)

// Audited lists the checks that a trial must run, whatever the user has switched off: they show whether a fix has only
// moved its fault out of sight.
var Audited = []check.ID{check.LeakError, check.LeakInput, check.LeakStack, check.LeakPanic, check.NakedRaw, check.NakedLost, check.NakedUnproven}

// tried is a fix in a trial.
type tried struct {
	check.Finding
	before, after lines // those of the finding, and those that the fix makes of them
}

// lines is a run of lines, both ends included.
type lines struct{ from, to int }

func lineAt(src []byte, offset int) int { return bytes.Count(src[:offset], []byte("\n")) + 1 }

// follow returns where the findings that fixes mend stand in src, and in out, which has the fixes. Formatting may add or
// drop blank lines among the imports, so lines are counted from the end.
func follow(src, out []byte, findings []check.Finding, fixes []*Fix) (all []tried) {
	type change struct{ start, end, added int }
	var edits []Edit
	for _, fix := range fixes {
		edits = append(edits, fix.Edits...)
	}
	var changes []change
	for _, e := range sorted(edits) {
		changes = append(changes, change{e.Start, e.End, lineAt([]byte(e.New), len(e.New)) - lineAt(src[e.Start:], e.End-e.Start)})
	}
	grown := lineAt(out, len(out)) - lineAt(src, len(src))
	for _, f := range findings {
		before := lines{f.Pos.Line, max(f.Pos.Line, f.Pos.EndLine)}
		after := lines{before.from + grown, before.to + grown}
		for _, c := range changes {
			if c.end > f.Pos.Offset {
				after.from -= c.added
			}
			if c.start >= f.Pos.End {
				after.to -= c.added
			}
		}
		all = append(all, tried{f, before, after})
	}
	return all
}

// audit holds the findings of all the audited checks, by file.
type audit map[string][]check.Finding

func auditOf(findings []check.Finding) audit {
	a := audit{}
	for _, f := range findings {
		for _, part := range f.Parts() {
			a[part.Pos.File] = append(a[part.Pos.File], part)
		}
	}
	return a
}

// checksOn returns the checks that report some lines of a file.
func (a audit) checksOn(file string, on lines) (ids []check.ID) {
	for _, f := range a[file] {
		if on.from <= f.Pos.Line && f.Pos.Line <= on.to {
			ids = append(ids, f.Check)
		}
	}
	return ids
}

// mends reports whether a finding is gone for the right reason: no text of an error is sent there now, or the error has
// a code that is proven, and the fix has brought no other finding.
func (t tried) mends(before, after audit) bool {
	had, left := before.checksOn(t.Pos.File, t.before), after.checksOn(t.Pos.File, t.after)
	switch {
	case t.Repair.Replace != nil:
		return true // it changes no code
	case t.Repair.Rewrap != nil:
		// The other errors that arrive may well be raw.
		return !slices.Contains(left, t.Check)
	}
	return !slices.ContainsFunc(left, func(id check.ID) bool { return id.Analyzer() == t.Check.Analyzer() || !slices.Contains(had, id) })
}
