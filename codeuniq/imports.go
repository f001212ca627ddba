package codeuniq

import (
	"cmp"
	"slices"

	"github.com/errlint/errlint/internal/link"
	"github.com/errlint/errlint/internal/link/catalog"
	"github.com/errlint/errlint/internal/model/source"
)

// imports orders and places codes by which package imports which.
type imports struct{ prog *link.Program }

func newImports(prog *link.Program) *imports { return &imports{prog: prog} }

// includes reports whether the package from is, or imports at any depth, the package to.
func (g *imports) includes(from, to string) bool { return from == to || g.prog.Imports(from, to) }

// apart reports whether two packages belong to different commands only.
func (g *imports) apart(a, b string) bool {
	x, y := g.prog.Graph().CommandsOf(a), g.prog.Graph().CommandsOf(b)
	return !x.IsEmpty() && !y.IsEmpty() && !x.Meets(y)
}

// sorted orders codes from earlier to later: dependencies first, an imported package before its importer, then by position.
func (g *imports) sorted(codes []*catalog.Code) []*catalog.Code {
	byPkg := map[string][]*catalog.Code{}
	var paths []string
	for _, c := range slices.SortedStableFunc(slices.Values(codes), func(a, b *catalog.Code) int {
		return cmp.Or(compareBool(a.Own, b.Own), source.Compare(a.Pos, b.Pos))
	}) {
		if byPkg[c.Pos.Pkg] == nil {
			paths = append(paths, c.Pos.Pkg)
		}
		byPkg[c.Pos.Pkg] = append(byPkg[c.Pos.Pkg], c)
	}
	waiting := map[string]int{} // for the packages that it includes, itself among them
	for _, a := range paths {
		for _, b := range paths {
			if g.includes(a, b) {
				waiting[a]++
			}
		}
	}
	var sorted []*catalog.Code
	for len(paths) > 0 {
		i := max(0, slices.IndexFunc(paths, func(path string) bool { return waiting[path] == 1 }))
		next := paths[i]
		sorted, paths = append(sorted, byPkg[next]...), slices.Delete(paths, i, i+1)
		for _, path := range paths {
			if g.includes(path, next) {
				waiting[path]--
			}
		}
	}
	return sorted
}

func compareBool(a, b bool) int {
	switch {
	case a == b:
		return 0
	case b:
		return -1
	}
	return 1
}

// meeting returns the import of the package under analysis by which it comes to include both packages.
// There is none where the whole program is in sight, or where one of its imports includes both already.
func (g *imports) meeting(a, b string) source.Pos {
	unit := g.prog.Unit
	if unit == "" || unit == b || g.includes(b, a) {
		return source.Pos{}
	}
	summary := g.prog.Graph().Package(unit).Codes
	var first [2]source.Pos
	for path, span := range summary.Imports {
		if g.includes(path, a) && g.includes(path, b) {
			return source.Pos{}
		}
		for i, pkg := range []string{a, b} {
			if pos := summary.Pos(unit, span); g.includes(path, pkg) && (!first[i].IsValid() || source.Compare(pos, first[i]) < 0) {
				first[i] = pos
			}
		}
	}
	return slices.MaxFunc(first[:], source.Compare)
}
