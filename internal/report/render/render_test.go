package render

import (
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/model/source"
	"github.com/errlint/errlint/internal/report/manual"
)

const src = "package p\r\n\r\nfunc f() {\r\n\tsend(\"失败😀\", old, \"and a long tail that does not fit\")\r\n}\r\n"

// sample has one finding, at the word "old", whose file name and message need escaping in every format.
func sample(t *testing.T) *Report {
	t.Helper()
	dir := t.TempDir()
	file := filepath.Join(dir, "a b,c%.go")
	if err := os.WriteFile(file, []byte(src), 0o666); err != nil {
		t.Fatal(err)
	}
	offset := strings.Index(src, "old")
	col := offset - strings.Index(src, "\tsend") + 1
	pos := source.Pos{Pkg: "p", File: file, Parsed: file, Line: 4, Col: col, EndLine: 4, EndCol: col + 3, Offset: offset, End: offset + 3}
	origin := source.Pos{Pkg: "example.com/db", File: filepath.Join(filepath.Dir(dir), "pkg", "mod", "example.com", "db@v1", "db.go"), Line: 7, Col: 2}
	return &Report{Dir: dir, Analyzers: []string{"leakcheck"}, Findings: []check.Finding{{
		Check: check.LeakError, Pos: pos, Message: "100%\n::stop \x1b[2J", Subject: "Query",
		Steps:  []check.Step{{Pos: origin, Text: "it arises"}, {Text: "nowhere"}, {Pos: pos, Text: "it is sent"}},
		Repair: &check.Repair{Replace: &check.Replace{Old: pos, New: "fresh"}},
	}}}
}

func output(t *testing.T, write func(io.Writer) error) string {
	t.Helper()
	var b strings.Builder
	if err := write(&b); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

func expect(t *testing.T, write func(io.Writer) error, want string) {
	t.Helper()
	if got := output(t, write); got != want {
		t.Errorf("got:\n%s\nwant:\n%s", got, want)
	}
}

const headline = `a b,c%.go:4:21: 100%\n::stop \x1b[2J (leakcheck/error)` + "\n"

func TestText(t *testing.T) {
	r := sample(t)
	expect(t, r.Text, headline)
	expect(t, func(w io.Writer) error { return r.TextWithContext(w, 1) },
		headline+"3\tfunc f() {\n4\t\tsend(\"失败😀\", old, \"and a long tail that does not fit\")\n5\t}\n")
}

func TestTerminal(t *testing.T) {
	r := sample(t)
	expect(t, func(w io.Writer) error { return r.Terminal(w, Style{Width: 48}) }, `a b,c%.go:4:21: error: 100%\n::stop \x1b[2J
  (leakcheck/error)
    4 | send("失败😀", old, "and a long tail ...
      |                ^^^
    1. example.com/db/db.go:7  it arises
    2. a b,c%.go:4             it is sent
    -fix: change to fresh

`)
	if got := output(t, func(w io.Writer) error { return r.Terminal(w, Style{Colour: true}) }); !strings.Contains(got, "\x1b[1;31mold\x1b[0m") {
		t.Errorf("the offending part is not coloured: %q", got)
	}
}

func TestJSON(t *testing.T) {
	r := sample(t)
	r.Problems = []check.Problem{{Pkg: "q", Cause: "does not compile"}, {Pkg: "r", Analysed: true}}
	var got struct {
		P struct{ Leakcheck []diagnostic }
		Q struct{ Leakcheck struct{ Error string } }
		R json.RawMessage
	}
	if err := json.Unmarshal([]byte(output(t, r.JSON)), &got); err != nil {
		t.Fatal(err)
	}
	d, pos := got.P.Leakcheck[0], r.Findings[0].Pos
	if d.Category != "error" || d.Level != "error" || d.Posn != pos.File+":4:21" || len(d.Related) != 2 || d.Fixes[0].Edits[0] != (textEdit{pos.File, pos.Offset, pos.End, "fresh"}) {
		t.Errorf("got %+v", d)
	}
	if got.Q.Leakcheck.Error != "does not compile" || got.R != nil {
		t.Errorf("got %+v", got)
	}
	expect(t, new(Report).JSON, "{}\n")
}

func TestSARIF(t *testing.T) {
	sarif := func(r *Report) sarifRun {
		var log sarifLog
		text := output(t, func(w io.Writer) error {
			return r.SARIF(w, "v1", manual.Manual{"leakcheck/error": "Why.\n\n\tcode()\n"})
		})
		if err := json.Unmarshal([]byte(text), &log); err != nil {
			t.Fatal(err)
		}
		return log.Runs[0]
	}
	r := sample(t)
	r.Findings = append(r.Findings, r.Findings[0])
	run := sarif(r)
	result, region := run.Results[0], sarifRegion{4, 15, 4, 18}
	if rule := run.Tool.Driver.Rules[result.RuleIndex]; rule.ID != result.RuleID || rule.Help.Markdown != "Why.\n\n```go\ncode()\n```\n" ||
		!slices.Contains(rule.Properties.Tags, "external/cwe/cwe-209") {
		t.Errorf("the rule is %+v", rule)
	}
	for _, rule := range run.Tool.Driver.Rules {
		score, err := strconv.ParseFloat(rule.Properties.SecuritySeverity, 64)
		isScored, isMedium := err == nil && score > 0, score >= 4 && score < 7
		if isScored != slices.Contains(rule.Properties.Tags, "security") || isScored && isMedium != (rule.Default.Level == "error") {
			t.Errorf("%s, at level %s, has the properties %+v", rule.ID, rule.Default.Level, rule.Properties)
		}
	}
	if at := result.Locations[0].Physical; at.Artifact != (sarifArtifact{"a%20b,c%25.go", sourceRoot}) || at.Region != region {
		t.Errorf("the location is %+v", at)
	}
	if steps := result.CodeFlows[0].Threads[0].Steps; len(steps) != 2 || !strings.HasPrefix(steps[0].Location.Physical.Artifact.URI, "file:///") {
		t.Errorf("the steps are %+v", steps)
	}
	if edit := result.Fixes[0].Changes[0].Replacements[0]; edit.Deleted != region || edit.Inserted.Text != "fresh" {
		t.Errorf("the fix is %+v", edit)
	}

	moved := sample(t)
	moved.Findings[0].Pos.Line, moved.Problems = 2, []check.Problem{{Pkg: "q"}}
	fingerprint := func(result sarifResult) string { return result.Fingerprints["errlint/v1"] }
	if again := sarif(moved); fingerprint(again.Results[0]) != fingerprint(result) || fingerprint(run.Results[1]) == fingerprint(result) {
		t.Error("a fingerprint must survive a move, and differ from that of an equal finding")
	} else if !run.Invocations[0].Successful || again.Invocations[0].Successful {
		t.Error("only a complete run is successful")
	}
	if sarif(&Report{Dir: r.Dir}).Results == nil {
		t.Error("a clean run must have an empty list of results")
	}
}
