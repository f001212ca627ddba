package source

import (
	"cmp"
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/errlint/errlint/internal/support/grow"
)

// A Use is a place that names a method, or something that a package or the language declares.
type Use struct {
	Name   *ast.Ident
	Object types.Object
}

// UsesByFile returns the uses in each of the files, in source order.
func (p *Package) UsesByFile() [][]Use {
	var all []Use
	for name, obj := range p.Info.Uses {
		if _, isFunc := obj.(*types.Func); isFunc || obj.Pkg() == nil || obj.Parent() == obj.Pkg().Scope() {
			all = append(grow.Ample(all, 1), Use{name, obj})
		}
	}
	// Sorting on numbers saves a visit to each name for every comparison.
	const indexBits = 24
	order := make([]uint64, len(all))
	for i, use := range all {
		order[i] = uint64(use.Name.Pos())<<indexBits | uint64(i)
	}
	slices.Sort(order)
	sorted := make([]Use, len(all))
	for i, n := range order {
		sorted[i] = all[n&(1<<indexBits-1)]
	}
	byFile := make([][]Use, len(p.Files))
	for i, file := range p.Files {
		byFile[i] = Between(sorted, file.FileStart, file.FileEnd)
	}
	return byFile
}

// Between returns the uses, of some in source order, from one position up to another.
func Between(uses []Use, start, end token.Pos) []Use {
	compare := func(use Use, pos token.Pos) int { return cmp.Compare(use.Name.Pos(), pos) }
	from, _ := slices.BinarySearchFunc(uses, start, compare)
	to, _ := slices.BinarySearchFunc(uses, end, compare)
	return uses[from:to]
}
