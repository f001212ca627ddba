//go:build unix

package main

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

type finding struct {
	check, file  string
	line, column int
	message      string
}

func (f finding) String() string {
	return fmt.Sprintf("%s:%d:%d: %s", f.file, f.line, f.column, f.message)
}

func compareFindings(a, b finding) int {
	return cmp.Or(cmp.Compare(a.check, b.check), cmp.Compare(a.file, b.file), cmp.Compare(a.line, b.line),
		cmp.Compare(a.column, b.column), cmp.Compare(a.message, b.message))
}

var position = regexp.MustCompile(`^(.*):(\d+):(\d+)$`)

// parseFindings reads the output of errlint -json, and makes its paths relative to dir.
func parseFindings(output []byte, dir string) ([]finding, error) {
	var tree map[string]map[string]json.RawMessage
	if err := json.Unmarshal(output, &tree); err != nil {
		return nil, err
	}
	var findings []finding
	for _, analyzers := range tree {
		for analyzer, outcome := range analyzers {
			if !bytes.HasPrefix(outcome, []byte("[")) {
				continue // a package that was not analysed, which standard error names too
			}
			var diagnostics []struct{ Category, Posn, Message string }
			if err := json.Unmarshal(outcome, &diagnostics); err != nil {
				return nil, err
			}
			for _, d := range diagnostics {
				at := position.FindStringSubmatch(d.Posn)
				if at == nil {
					return nil, fmt.Errorf("%q is no position", d.Posn)
				}
				f := finding{check: analyzer + "/" + d.Category, file: strings.TrimPrefix(at[1], dir+string(filepath.Separator)), message: d.Message}
				f.line, _ = strconv.Atoi(at[2]) // the pattern has matched digits
				f.column, _ = strconv.Atoi(at[3])
				findings = append(findings, f)
			}
		}
	}
	slices.SortFunc(findings, compareFindings)
	return findings, nil
}

// change is a finding that came (before is nil), went (after is nil) or changed.
type change struct{ before, after *finding }

// subject is the finding by which a change is sorted and counted.
func (c change) subject() finding { return *cmp.Or(c.after, c.before) }

// likenesses reduce a finding to what its counterpart must share, strictest first: everything, the check and the
// line, the analyzer and the line.
var likenesses = []func(finding) finding{
	func(f finding) finding { return f },
	func(f finding) finding { return finding{check: f.check, file: f.file, line: f.line} },
	func(f finding) finding {
		analyzer, _, _ := strings.Cut(f.check, "/")
		return finding{check: analyzer, file: f.file, line: f.line}
	},
}

// changesBetween pairs the findings of two runs, and returns all but the equal pairs, sorted by check and place.
func changesBetween(before, after []finding) []change {
	var changes []change
	for _, likeness := range likenesses {
		unpaired := map[finding][]finding{}
		for _, f := range before {
			unpaired[likeness(f)] = append(unpaired[likeness(f)], f)
		}
		var left []finding
		for _, f := range after {
			like := unpaired[likeness(f)]
			if len(like) == 0 {
				left = append(left, f)
				continue
			}
			if unpaired[likeness(f)] = like[1:]; like[0] != f {
				changes = append(changes, change{&like[0], &f})
			}
		}
		before, after = slices.Concat(slices.Collect(maps.Values(unpaired))...), left
		slices.SortFunc(before, compareFindings)
	}
	for _, f := range before {
		changes = append(changes, change{before: &f})
	}
	for _, f := range after {
		changes = append(changes, change{after: &f})
	}
	slices.SortStableFunc(changes, func(a, b change) int { return compareFindings(a.subject(), b.subject()) })
	return changes
}

type tally struct{ came, went, changed int }

func tallyByCheck(changes []change) map[string]tally {
	tallies := map[string]tally{}
	for _, c := range changes {
		t := tallies[c.subject().check]
		switch {
		case c.before == nil:
			t.came++
		case c.after == nil:
			t.went++
		default:
			t.changed++
		}
		tallies[c.subject().check] = t
	}
	return tallies
}

func (r *lintRun) String() string {
	text := fmt.Sprintf("%d findings, %.2f s, %.2f s of CPU", len(r.findings), r.seconds, r.cpu)
	if r.status != 0 {
		text += fmt.Sprintf(", exit status %d", r.status)
	}
	return text
}

func describeModule(dir string, before, after *lintRun, changes []change, brief bool) string {
	lines := []string{"## " + dir, "old: " + before.String(), "new: " + after.String()}
	lines = slices.Concat(lines, notesOnlyIn(before, after, "old says: "), notesOnlyIn(after, before, "new says: "))
	if before.status != 0 && slices.Equal(before.notes, after.notes) {
		// Two runs that fail alike must not pass for two that agree.
		lines = append(lines, notesOnlyIn(before, new(lintRun), "both say: ")...)
	}
	tallies, last := tallyByCheck(changes), ""
	for _, c := range changes {
		if check := c.subject().check; check != last {
			t := tallies[check]
			lines, last = append(lines, fmt.Sprintf("%s: %d came, %d went, %d changed", check, t.came, t.went, t.changed)), check
		}
		switch {
		case brief:
		case c.before == nil:
			lines = append(lines, "  + "+c.after.String())
		case c.after == nil:
			lines = append(lines, "  - "+c.before.String())
		default:
			lines = append(lines, "  ~ "+c.after.String(), fmt.Sprintf("    was %s (%s)", c.before, c.before.check))
		}
	}
	return strings.Join(lines, "\n") + "\n\n"
}

func notesOnlyIn(run, other *lintRun, prefix string) (lines []string) {
	for _, note := range run.notes {
		if !slices.Contains(other.notes, note) {
			lines = append(lines, prefix+note)
		}
	}
	return lines
}

func describeTotals(changes []change) string {
	if len(changes) == 0 {
		return "No finding came, went or changed.\n"
	}
	rows := []string{"| check | came | went | changed |", "|---|---|---|---|"}
	tallies := tallyByCheck(changes)
	for _, check := range slices.Sorted(maps.Keys(tallies)) {
		t := tallies[check]
		rows = append(rows, fmt.Sprintf("| %s | %d | %d | %d |", check, t.came, t.went, t.changed))
	}
	return strings.Join(rows, "\n") + "\n"
}
