package render

import (
	"encoding/json"
	"fmt"
	"io"

	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/model/source"
	"github.com/errlint/errlint/internal/report/fix"
)

// outcome is what an analyzer gave for a package: a list of diagnostics, or else an error.
type outcome struct {
	diagnostics []diagnostic
	failure     string
}

func (o outcome) MarshalJSON() ([]byte, error) {
	if o.diagnostics == nil {
		return json.Marshal(map[string]string{"error": o.failure})
	}
	return json.Marshal(o.diagnostics)
}

type diagnostic struct {
	Category string         `json:"category"`
	Posn     string         `json:"posn"`
	End      string         `json:"end"`
	Message  string         `json:"message"`
	Level    string         `json:"level"`
	Cause    string         `json:"cause"`
	Fixes    []suggestedFix `json:"suggested_fixes,omitempty"`
	Related  []related      `json:"related,omitempty"`
}

type suggestedFix struct {
	Message string     `json:"message"`
	Edits   []textEdit `json:"edits"`
}

type textEdit struct {
	Filename string `json:"filename"`
	Start    int    `json:"start"`
	End      int    `json:"end"`
	New      string `json:"new"`
}

type related struct {
	Posn    string `json:"posn"`
	End     string `json:"end"`
	Message string `json:"message"`
}

// JSON writes the tree that go/analysis drivers print: package, analyzer, diagnostics.
func (r *Report) JSON(w io.Writer) error {
	tree := map[string]map[string]*outcome{}
	at := func(pkg, analyzer string) *outcome {
		if tree[pkg] == nil {
			tree[pkg] = map[string]*outcome{}
		}
		if tree[pkg][analyzer] == nil {
			tree[pkg][analyzer] = new(outcome)
		}
		return tree[pkg][analyzer]
	}
	for i, f := range r.Findings {
		o := at(f.Pos.Pkg, f.Check.Analyzer())
		o.diagnostics = append(o.diagnostics, diagnosticOf(f, r.Fixes()[i]))
	}
	for _, problem := range r.Problems {
		for _, analyzer := range r.Analyzers {
			if !problem.Analysed {
				at(problem.Pkg, analyzer).failure = problem.Cause
			}
		}
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "\t")
	return encoder.Encode(tree)
}

func diagnosticOf(f check.Finding, found *fix.Fix) diagnostic {
	d := diagnostic{Category: f.Check.Category(), Level: f.Level().String(), Cause: f.CauseKey(), Posn: posn(f.Pos), End: end(f.Pos), Message: f.Message}
	for _, step := range f.Related() {
		d.Related = append(d.Related, related{posn(step.Pos), end(step.Pos), step.Text})
	}
	if found != nil {
		d.Fixes = []suggestedFix{{Message: found.Title}}
		for _, e := range found.Edits {
			d.Fixes[0].Edits = append(d.Fixes[0].Edits, textEdit{f.Pos.File, e.Start, e.End, e.New})
		}
	}
	return d
}

func posn(p source.Pos) string { return fmt.Sprintf("%s:%d:%d", p.File, p.Line, p.Col) }

func end(p source.Pos) string { return fmt.Sprintf("%s:%d:%d", p.File, p.EndLine, p.EndCol) }
