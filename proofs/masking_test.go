package proofs_test

import (
	"path"
	"regexp"
	"slices"
	"testing"

	"github.com/errlint/errlint/internal/judge/remedy"
	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/report/manual"
)

// replacedLine matches the line of a program in whose place a page's last block of code goes.
var replacedLine = regexp.MustCompile(`.*// replaced`)

// Each page of "errlint help masking" has a program that leaks. With the page's code in it, errlint must find nothing.
func TestMaskingPagesEndTheirLeaks(t *testing.T) {
	for _, topic := range remedy.MaskingTopics() {
		t.Run(path.Base(topic), func(t *testing.T) {
			l, program := newLinter(t), read(t, "testdata/"+topic+".go")
			l.copyGenerated(t, program)
			l.dir.Write("programs/main.go", program)
			isLeak := func(f check.Finding) bool { return f.Check == check.LeakError }
			if !slices.ContainsFunc(l.findings(t), isLeak) {
				t.Error("no leak is reported without the page's code")
			}

			code := manual.Masking(topic).Code()
			keeps200 := path.Base(topic) == "goframe" // as the middleware does that it replaces
			l.dir.Write("programs/mask.go", "package main\n\n"+code[0])
			l.dir.Write("programs/main.go", replacedLine.ReplaceAllLiteralString(program, code[1]))
			// A raw error still has no code, though its text is hidden.
			for _, f := range l.findings(t) {
				if f.Check != check.NakedRaw && (f.Check != check.MappingSuccess || !keeps200) {
					t.Errorf("with the page's code, %s: %s (%s)", f.Pos, f.Message, f.Check)
				}
			}
		})
	}
}

// findings returns what errlint reports in the program, which must compile.
func (l *linter) findings(t *testing.T) []check.Finding {
	result, err := l.driver.Run(t.Context(), request(l.dir.Path))
	must(t, err)
	for _, p := range result.Problems {
		t.Fatalf("%s: %s", p.Pkg, p.Cause)
	}
	return result.Findings
}
