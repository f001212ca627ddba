package summary

import (
	"maps"
	"slices"

	"github.com/errlint/errlint/internal/model/ir"
	"github.com/errlint/errlint/internal/model/source"
)

// Shelf is a driver's store of packages, by import path.
type Shelf interface {
	// Imports returns the direct imports of a package that is local or has been read.
	Imports(path string) []string
	IsLocal(path string) bool
	// Read returns the summaries of some packages, leaving out any that has none.
	Read(paths []string) []*Package
	// Offer returns the offer of a dependency that is imported by a package which has been read.
	Offer(path string) Offer
}

// Select returns the import paths of the packages that take part in linking, imports first: the roots, the local
// packages that a selected one imports, and the dependencies that a selected one imports and whose offer a selected one
// takes up. It reads no others. Every driver selects alike, so their findings agree.
func Select(roots []string, shelf Shelf) []string {
	selected, seen, used := map[string]bool{}, map[string]bool{}, map[string]bool{}
	var wave, candidates []string
	var add func(path string)
	add = func(path string) {
		if selected[path] {
			return
		}
		selected[path], wave = true, append(wave, path)
		for _, imported := range shelf.Imports(path) {
			if shelf.IsLocal(imported) {
				add(imported)
			} else if !seen[imported] {
				seen[imported], candidates = true, append(candidates, imported)
			}
		}
	}
	for wanted := roots; len(wanted) > 0; {
		wave = nil
		for _, path := range wanted {
			add(path)
		}
		for _, pkg := range shelf.Read(wave) {
			for _, name := range pkg.Takes {
				used[name] = true
			}
		}
		wanted = slices.DeleteFunc(slices.Clone(candidates), func(path string) bool { return selected[path] || !shelf.Offer(path).isTakenUp(used) })
	}
	return inOrder(roots, shelf, selected)
}

func (o Offer) isTakenUp(used map[string]bool) bool {
	return o.List || slices.ContainsFunc(o.Entries, func(name string) bool { return used[name] })
}

// takenBy returns the functions, variables and constants of other packages that a package names, and the errors that it
// fills in, sorted.
func takenBy(pkg *source.Package, flow *ir.Package) []string {
	used := map[string]bool{}
	for i := range flow.Callees {
		if c := &flow.Callees[i]; c.Pkg != pkg.Types.Path() {
			used[c.Name] = true
		}
	}
	for _, g := range flow.Globals {
		used[g.Name] = g.Pkg != pkg.Types.Path()
	}
	for _, c := range flow.Consts {
		used[c.Name] = c.Name != ""
	}
	for i := range flow.Funcs {
		for _, block := range flow.Funcs[i].Body() {
			noteLiterals(flow, block, used)
		}
	}
	maps.DeleteFunc(used, func(_ string, is bool) bool { return !is })
	return slices.Sorted(maps.Keys(used))
}

// noteLiterals adds to used the error types of which a block makes a value and sets a field. The target of errors.As
// is made too, but only read.
func noteLiterals(flow *ir.Package, block ir.Block, used map[string]bool) {
	for i := range block.Instrs {
		ref := &block.Instrs[i]
		if ref.Op != ir.FieldRef {
			continue
		}
		owner := &flow.Types[flow.Fields[ref.Index].Owner]
		sets := func(in ir.Instr) bool { return in.Op == ir.Store && in.Args[0].Reg == ref.Dst }
		if owner.Traits&ir.Error != 0 && !used[owner.Name] && slices.ContainsFunc(block.Instrs[i:], sets) {
			used[owner.Name] = true
		}
	}
}

// inOrder lists the selected packages so that each comes after its imports.
func inOrder(roots []string, shelf Shelf, selected map[string]bool) (order []string) {
	var visit func(path string)
	visit = func(path string) {
		if !selected[path] {
			return
		}
		delete(selected, path)
		for _, imported := range shelf.Imports(path) {
			visit(imported)
		}
		order = append(order, path)
	}
	for _, path := range roots {
		visit(path)
	}
	return order
}
