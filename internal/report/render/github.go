package render

import (
	"cmp"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/model/check"
)

var (
	escapeData     = strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A")
	escapeProperty = strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A", ":", "%3A", ",", "%2C")

	githubCommands = []string{check.Note: "notice", check.Warning: "warning", check.Error: "error"}
)

// annotationsPerStep is how many annotations of each level GitHub shows for a step. The others reach only its log.
const annotationsPerStep = 10

// GitHub writes workflow commands, which GitHub Actions shows as annotations.
func (r *Report) GitHub(w io.Writer) error {
	var b strings.Builder
	for _, level := range []check.Level{check.Error, check.Warning, check.Note} {
		findings := slices.DeleteFunc(slices.Clone(r.Findings), func(f check.Finding) bool { return f.Level() != level })
		var problems []check.Problem
		if level == check.Error {
			problems = r.Problems
		}
		r.annotate(&b, level, problems, findings)
	}
	_, err := io.WriteString(w, b.String())
	return err
}

// annotate writes one level's commands. Where GitHub will not show them all, the most important come first,
// and the last one that is shown counts the rest.
func (r *Report) annotate(b *strings.Builder, level check.Level, problems []check.Problem, findings []check.Finding) {
	total := len(problems) + len(findings)
	shown := total
	if total > annotationsPerStep {
		shown, findings = annotationsPerStep-1, byImportance(findings)
	}
	write := func(properties, message string) {
		fmt.Fprintf(b, "::%s %s::%s\n", githubCommands[level], Printable(properties), Printable(escapeData.Replace(message)))
	}
	for i := range total {
		if i == shown {
			write("title=errlint", fmt.Sprintf("%d more %ss are in this step's log, as GitHub shows only %d; -format sarif brings them all to code scanning",
				total-shown, level, annotationsPerStep))
		}
		if i < len(problems) {
			write("title=errlint", problems[i].Pkg+": "+problems[i].Cause)
			continue
		}
		f := findings[i-len(problems)]
		message := fmt.Sprintf("%s (%s)", f.Message, f.Check)
		if i >= shown {
			message = r.place(f.Pos) + ": " + message // the log leaves out the properties
		}
		write(r.properties(f), message)
	}
}

func (r *Report) properties(f check.Finding) string {
	file, src := filepath.ToSlash(Rel(cmp.Or(r.Root, r.Dir), f.Pos.File)), r.source(f.Pos.File)
	place := fmt.Sprintf("file=%s,line=%d,col=%d", escapeProperty.Replace(file), f.Pos.Line, src.column(f.Pos.Line, f.Pos.Col))
	// GitHub takes columns only for an annotation on one line.
	if f.Pos.EndLine == f.Pos.Line {
		place += fmt.Sprintf(",endLine=%d,endColumn=%d", f.Pos.Line, src.column(f.Pos.Line, f.Pos.EndCol))
	}
	return place + ",title=" + escapeProperty.Replace(string(f.Check))
}
