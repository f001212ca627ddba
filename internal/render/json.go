package render

import (
	"encoding/json"
	"fmt"
	"io"

	"github.com/errlint/errlint/internal/source"
)

type diagnostic struct {
	Category string    `json:"category"`
	Posn     string    `json:"posn"`
	End      string    `json:"end"`
	Message  string    `json:"message"`
	Related  []related `json:"related,omitempty"`
}

type related struct {
	Posn    string `json:"posn"`
	End     string `json:"end"`
	Message string `json:"message"`
}

// JSON writes the tree that go/analysis drivers print: package, analyzer, diagnostics.
func (r *Report) JSON(w io.Writer) error {
	tree := map[string]map[string][]diagnostic{}
	for _, f := range r.Findings {
		d := diagnostic{Category: f.Check.Category(), Posn: posn(f.Pos), End: end(f.Pos), Message: f.Message}
		for _, step := range f.Steps {
			d.Related = append(d.Related, related{posn(step.Pos), end(step.Pos), step.Text})
		}
		if tree[f.Pos.Pkg] == nil {
			tree[f.Pos.Pkg] = map[string][]diagnostic{}
		}
		tree[f.Pos.Pkg][f.Check.Analyzer()] = append(tree[f.Pos.Pkg][f.Check.Analyzer()], d)
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "\t")
	return encoder.Encode(tree)
}

func posn(p source.Pos) string { return fmt.Sprintf("%s:%d:%d", p.File, p.Line, p.Col) }

func end(p source.Pos) string { return fmt.Sprintf("%s:%d:%d", p.File, p.EndLine, p.EndCol) }
