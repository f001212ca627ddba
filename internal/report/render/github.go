package render

import (
	"cmp"
	"fmt"
	"io"
	"path/filepath"
	"strings"
)

var (
	escapeData     = strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A")
	escapeProperty = strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A", ":", "%3A", ",", "%2C")
)

// GitHub writes workflow commands, which GitHub Actions shows as annotations.
func (r *Report) GitHub(w io.Writer) error {
	var b strings.Builder
	for _, f := range r.Findings {
		file, src := filepath.ToSlash(Rel(cmp.Or(r.Root, r.Dir), f.Pos.File)), r.source(f.Pos.File)
		fmt.Fprintf(&b, "::error file=%s,line=%d,col=%d", escapeProperty.Replace(file), f.Pos.Line, src.column(f.Pos.Line, f.Pos.Col))
		// GitHub takes columns only for an annotation on one line.
		if f.Pos.EndLine == f.Pos.Line {
			fmt.Fprintf(&b, ",endLine=%d,endColumn=%d", f.Pos.Line, src.column(f.Pos.Line, f.Pos.EndCol))
		}
		fmt.Fprintf(&b, ",title=%s::%s (%s)\n", escapeProperty.Replace(string(f.Check)), Printable(escapeData.Replace(f.Message)), f.Check)
	}
	for _, problem := range r.Problems {
		fmt.Fprintf(&b, "::error title=errlint::%s\n", Printable(escapeData.Replace(problem.Pkg+": "+problem.Cause)))
	}
	_, err := io.WriteString(w, b.String())
	return err
}
