package suite

import (
	"go/token"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/errlint/errlint/internal/check"
	"github.com/errlint/errlint/internal/source"
)

// moved reports whether f lies in an import, and is shown at a place in the package under analysis.
func moved(pass *analysis.Pass, f check.Finding) bool {
	return f.Pos.Pkg != pass.Pkg.Path() && f.Elsewhere.Pkg == pass.Pkg.Path()
}

// diagnostic converts a finding, but for its steps.
func diagnostic(pass *analysis.Pass, f check.Finding) analysis.Diagnostic {
	d := analysis.Diagnostic{Category: f.Check.Category(), Message: f.Message}
	at := f.Pos
	if moved(pass, f) {
		at = f.Elsewhere
		if !strings.Contains(d.Message, f.Pos.String()) {
			d.Message = "in " + f.Pos.String() + ", " + d.Message
		}
	}
	d.Pos, d.End = tokenRange(pass, at)
	return d
}

func related(pass *analysis.Pass, f check.Finding) []analysis.RelatedInformation {
	steps := f.Steps
	if moved(pass, f) {
		steps = append([]check.Step{{Pos: f.Pos, Text: "the fault is here"}}, steps...)
	}
	var infos []analysis.RelatedInformation
	for _, step := range steps {
		if step.Pos.IsValid() {
			pos, end := tokenRange(pass, step.Pos)
			infos = append(infos, analysis.RelatedInformation{Pos: pos, End: end, Message: step.Text})
		}
	}
	return infos
}

// tokenRange returns pos in the pass's file set. The files of other packages may not be there,
// so a place in one gets a stand-in file that says only where it starts and ends.
func tokenRange(pass *analysis.Pass, pos source.Pos) (start, end token.Pos) {
	if file := parsedFile(pass, pos); file != nil {
		return file.Pos(pos.Offset), file.Pos(pos.End)
	}
	file := pass.Fset.AddFile(pos.File, -1, 2)
	file.AddLineColumnInfo(0, pos.File, pos.Line, pos.Col)
	file.AddLineColumnInfo(1, pos.File, pos.EndLine, pos.EndCol)
	return file.Pos(0), file.Pos(1)
}
