package suite

import (
	"go/token"
	"iter"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/model/source"
	"github.com/errlint/errlint/internal/report/fix"
)

// diagnostics yields the findings that wanted accepts, each with its diagnostic.
func (v *verdict) diagnostics(pass *analysis.Pass, wanted func(check.Finding) bool) iter.Seq2[check.Finding, analysis.Diagnostic] {
	return func(yield func(check.Finding, analysis.Diagnostic) bool) {
		// Fixes are worked out for all of a file's findings at once, so that no two analyzers' edits clash.
		for rest := v.findings; len(rest) > 0; {
			n := slices.IndexFunc(rest, func(f check.Finding) bool { return f.Pos.File != rest[0].Pos.File })
			if n < 0 {
				n = len(rest)
			}
			inFile := rest[:n]
			if rest = rest[n:]; !slices.ContainsFunc(inFile, wanted) {
				continue
			}
			for i, fixes := range suggest(pass, inFile) {
				if f := inFile[i]; wanted(f) && !yield(f, diagnostic(pass, f, fixes)) {
					return
				}
			}
		}
	}
}

// suggest returns the fixes of each of one file's findings. A pass may edit only its own package's files.
func suggest(pass *analysis.Pass, findings []check.Finding) [][]analysis.SuggestedFix {
	suggested := make([][]analysis.SuggestedFix, len(findings))
	file := parsedFile(pass, findings[0].Pos)
	if file == nil || file.Name() != findings[0].Pos.File {
		return suggested
	}
	src, err := pass.ReadFile(file.Name())
	if err != nil || len(src) != file.Size() {
		return suggested
	}
	for i, found := range fix.Suggest(src, findings) {
		if found == nil {
			continue
		}
		s := analysis.SuggestedFix{Message: found.Title}
		for _, e := range found.Edits {
			s.TextEdits = append(s.TextEdits, analysis.TextEdit{Pos: file.Pos(e.Start), End: file.Pos(e.End), NewText: []byte(e.New)})
		}
		suggested[i] = []analysis.SuggestedFix{s}
	}
	return suggested
}

// moved reports whether f lies in an import, and is shown at a place in the package under analysis.
func moved(pass *analysis.Pass, f check.Finding) bool {
	return f.Pos.Pkg != pass.Pkg.Path() && f.Elsewhere.Pkg == pass.Pkg.Path()
}

// diagnostic converts a finding, but for its steps.
func diagnostic(pass *analysis.Pass, f check.Finding, fixes []analysis.SuggestedFix) analysis.Diagnostic {
	d := analysis.Diagnostic{Category: f.Check.Category(), Message: f.Message, SuggestedFixes: fixes}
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
	steps := f.Related()
	if moved(pass, f) {
		steps = append([]check.Step{{Pos: f.Pos, Text: "the fault is here"}}, steps...)
	}
	var infos []analysis.RelatedInformation
	for _, step := range steps {
		pos, end := tokenRange(pass, step.Pos)
		infos = append(infos, analysis.RelatedInformation{Pos: pos, End: end, Message: step.Text})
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
