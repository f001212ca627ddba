package lower

import (
	"cmp"
	"go/ast"
	"go/types"
	"math"
	"slices"

	"github.com/errlint/errlint/internal/model/source"
)

// The type checker orders initialisers by what they and the functions that they use refer to. It may not have seen all
// the bodies, so this file works the order out from what each file is known to mention.

// A Mention lists the variables, functions and methods of its package that a function names.
type Mention struct {
	By    string
	Names []string
}

// MentionsIn returns the mentions of the functions in the file with index i.
func MentionsIn(src Source, i int) (mentions []Mention) {
	for _, decl := range src.Files[i].Decls {
		if fn, ok := decl.(*ast.FuncDecl); ok && fn.Body != nil && src.Info.Defs[fn.Name] != nil {
			if names := namesIn(src, i, fn.Body); len(names) > 0 {
				mentions = append(mentions, Mention{nameInPackage(src.Info.Defs[fn.Name]), names})
			}
		}
	}
	return mentions
}

func namesIn(src Source, file int, n ast.Node) (names []string) {
	seen := map[types.Object]bool{}
	for _, use := range source.Between(src.Uses[file], n.Pos(), n.End()) {
		if obj := use.Object; obj.Pkg() == src.Types && !seen[obj] {
			if seen[obj] = true; isVariableOrFunction(obj) {
				names = append(names, nameInPackage(obj))
			}
		}
	}
	return names
}

func isVariableOrFunction(obj types.Object) bool {
	switch obj.(type) {
	case *types.Var, *types.Func:
		return true
	}
	return false
}

// nameInPackage returns the name of obj, with that of its receiver if it has one.
func nameInPackage(obj types.Object) string {
	if fn, ok := obj.(*types.Func); ok && fn.Signature().Recv() != nil {
		if named, ok := types.Unalias(pointee(fn.Signature().Recv().Type())).(*types.Named); ok {
			return named.Obj().Name() + "." + fn.Name()
		}
		return "." + fn.Name()
	}
	return obj.Name()
}

// A referrer is an initialiser or a function.
type referrer struct {
	init  *types.Initializer
	names []string
	// low is 0 until it is visited, and then the least number of an open referrer that it leads to.
	low int
}

// ordering is Tarjan's search for cycles, which ends each referrer after all that it leads to.
type ordering struct {
	byName map[string]*referrer
	open   []*referrer
	order  []*types.Initializer
	cyclic bool // a variable depends on itself
}

func newOrdering(src Source, mentions [][]Mention) *ordering {
	o := &ordering{byName: map[string]*referrer{}}
	var inits []*referrer
	for _, init := range src.Info.InitOrder {
		r := &referrer{init: init, names: namesIn(src, src.IndexOf(init.Rhs.Pos()), init.Rhs)}
		for _, v := range init.Lhs {
			o.byName[v.Name()] = r
		}
		inits = append(inits, r)
	}
	for _, inFile := range mentions {
		for _, m := range inFile {
			o.byName[m.By] = &referrer{names: m.Names}
		}
	}
	// Drivers place files in a file set in different orders.
	slices.SortFunc(inits, func(a, b *referrer) int {
		x, y := a.init.Rhs.Pos(), b.init.Rhs.Pos()
		if src.Fset.File(x) == src.Fset.File(y) {
			return cmp.Compare(x, y)
		}
		return cmp.Compare(src.IndexOf(x), src.IndexOf(y))
	})
	for _, r := range inits {
		o.visit(r)
	}
	return o
}

func (o *ordering) visit(r *referrer) {
	if r.low != 0 {
		return
	}
	o.open = append(o.open, r)
	number := len(o.open)
	r.low = number
	for _, name := range r.names {
		if next := o.byName[name]; next != nil {
			o.visit(next)
			r.low, o.cyclic = min(r.low, next.low), o.cyclic || next == r && r.init != nil
		}
	}
	if r.low < number {
		return
	}
	for _, member := range o.open[number-1:] {
		if member.low = math.MaxInt; member.init != nil {
			o.order, o.cyclic = append(o.order, member.init), o.cyclic || len(o.open) > number
		}
	}
	o.open = o.open[:number-1]
}

// initOrder returns the initialisers in source order, but each after those that it needs.
// It leaves out tables of numbers.
func initOrder(src Source, mentions [][]Mention) []*types.Initializer {
	return slices.DeleteFunc(newOrdering(src, mentions).order, src.isTableOfNumbers)
}

// HasInitCycle reports whether a variable's initialiser needs that variable, which the compiler refuses.
func HasInitCycle(src Source, mentions [][]Mention) bool { return newOrdering(src, mentions).cyclic }
