package blind

import (
	"fmt"
	"iter"

	"github.com/errlint/errlint/internal/link"
	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/model/ir"
	"github.com/errlint/errlint/internal/model/source"
	"github.com/errlint/errlint/internal/summarise/summary"
)

// uncoveredVersions returns a spot for each framework that the project uses at a version which its model does not cover.
func uncoveredVersions(prog *link.Program) (spots []check.BlindSpot) {
	asked, warned := map[string]bool{}, map[string]bool{}
	for pkg := range reported(prog) {
		for _, path := range pkg.Imports {
			if asked[path] {
				continue
			}
			asked[path] = true
			module, version := prog.Versions.Of(path)
			model := prog.Versions.Uncovered(path)
			if model == nil || module == "" || warned[module] || prog.Config.Dismisses(module) {
				continue
			}
			warned[module] = true
			at := firstCall(pkg, path)
			spots = append(spots, check.BlindSpot{Pos: at, Message: fmt.Sprintf(
				"%s %s (%s) is not a version that errlint's model of %s covers, so findings may be missing; name its functions under sinks, or to hide this, add %s",
				module, version, at, model.Name, setting("dismiss", module))})
		}
	}
	return spots
}

// reported yields the packages in which findings are wanted.
func reported(prog *link.Program) iter.Seq[*summary.Package] {
	return func(yield func(*summary.Package) bool) {
		for _, pkg := range prog.Packages {
			if prog.Own(pkg) && !prog.Config.Excludes(pkg.Module.Path, pkg.Path) && !yield(pkg) {
				return
			}
		}
	}
}

// firstCall returns where pkg first calls into the package path or, if it only names its types, a function of pkg's.
func firstCall(pkg *summary.Package, path string) (at source.Pos) {
	for _, fn := range pkg.Flow.Funcs {
		if !at.IsValid() {
			at = position(pkg, fn.At)
		}
		for _, block := range fn.Body() {
			for _, in := range block.Instrs {
				if in.Op == ir.Call && pkg.Flow.Callees[in.Index].Pkg == path && in.At != 0 {
					return position(pkg, in.At)
				}
			}
		}
	}
	return at
}

func position(pkg *summary.Package, index int32) source.Pos {
	span := pkg.Flow.Spans.At(index)
	if span.Line == 0 {
		return source.Pos{}
	}
	file := pkg.Flow.Files[span.File]
	return source.Pos{
		Pkg: pkg.Path, File: file.Name, Rel: file.Rel, Parsed: file.Parsed, Offset: int(span.Offset), End: int(span.End),
		Line: int(span.Line), Col: int(span.Col), EndLine: int(span.EndLine), EndCol: int(span.EndCol),
	}
}
