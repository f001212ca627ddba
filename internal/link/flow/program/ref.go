package program

import (
	"strings"

	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/support/digest"
)

// A Ref names a function, a type, a field or a callee, so that it can be found in a later state of the program.
// It is found only if it has the same print there.
type Ref struct {
	Home, Name string // the package or the owner, and the name in it
	Hint       int32  // the index that it had in its package's table
	Print      digest.Sum
}

// RefOfFunction returns the name by which [Program.FindFunction] finds fn.
func (p *Program) RefOfFunction(fn *Function) Ref {
	return Ref{Home: fn.Pkg.Path, Hint: int32(fn.index), Print: fn.print}
}

// FindFunction returns the function that r names, or nil. It is prepared, as it was by the run that named it.
func (p *Program) FindFunction(r Ref) *Function {
	k := p.byPath[r.Home]
	if k == nil {
		return nil
	}
	all := k.Functions()
	if i := near(r.Hint, len(all), func(i int32) bool { return all[i].print == r.Print }); i >= 0 {
		p.Prepare(all[i])
		return all[i]
	}
	return nil
}

// near returns the index below n that passes a test, or -1. It starts at hint, since an edit moves few things far.
func near(hint int32, n int, test func(int32) bool) int32 {
	for away := int32(0); away <= hint || int(hint+away) < n; away++ {
		for _, i := range [...]int32{hint + away, hint - away - 1} {
			if i >= 0 && int(i) < n && test(i) {
				return i
			}
		}
	}
	return -1
}

// RefOfCallee returns the name by which [Program.FindCallee] finds c.
func (p *Program) RefOfCallee(c *Callee) Ref {
	r := Ref{Name: c.Name, Hint: c.index, Print: p.CalleePrint(c)}
	if c.from != nil {
		r.Home = c.from.Path
	}
	return r
}

// FindCallee returns the callee that r names, or nil.
func (p *Program) FindCallee(r Ref) *Callee {
	k := p.byPath[r.Home]
	if k == nil {
		return printed(p.CalleeOfVariable(r.Name), p.CalleePrint, r)
	}
	isIt := func(i int32) bool {
		return k.Flow.Callees[i].Name == r.Name && p.CalleePrint(p.Callee(k, i)) == r.Print
	}
	i := near(r.Hint, len(k.Flow.Callees), isIt)
	if i < 0 {
		return nil
	}
	c := p.Callee(k, i)
	if c.Func != nil {
		p.Prepare(c.Func)
	}
	return c
}

func printed[T any](found *T, printOf func(*T) digest.Sum, r Ref) *T {
	if printOf(found) != r.Print {
		return nil
	}
	return found
}

// RefOfType returns the name by which [Program.FindType] finds the type with index i in k.
func (p *Program) RefOfType(k *Package, i int32) Ref {
	return Ref{Home: k.Path, Hint: i, Print: p.TypePrint(k, i)}
}

// FindType returns the package and the index of the type that r names. The package is nil if there is none.
func (p *Program) FindType(r Ref) (*Package, int32) {
	if k := p.byPath[r.Home]; k != nil {
		if i := near(r.Hint, len(k.Flow.Types), func(i int32) bool { return p.TypePrint(k, i) == r.Print }); i >= 0 {
			return k, i
		}
	}
	return nil, 0
}

// RefOfNamed returns the name by which [Program.FindNamed] finds n.
func (p *Program) RefOfNamed(n *Named) Ref { return Ref{Name: n.Name, Print: n.Print()} }

// FindNamed returns the named type that r names, or nil.
func (p *Program) FindNamed(r Ref) *Named { return printed(p.namedAs(r.Name), (*Named).Print, r) }

func (p *Program) namedAs(name string) *Named {
	switch {
	case name == p.AnyCoded.Name:
		return p.AnyCoded
	case framework.ErrorTypeOf(name) != nil:
		return p.ModelType(name)
	}
	return p.named[name]
}

// RefOfField returns the name by which [Program.FindField] finds f.
func (p *Program) RefOfField(f *Field) Ref { return Ref{Home: f.home, Name: f.Name, Print: f.Print()} }

// FindField returns the field that r names, or nil.
func (p *Program) FindField(r Ref) *Field {
	// Those that no struct declares are made when they are first needed.
	if r.Home == keysHome {
		p.Key(r.Name)
	} else if n := p.namedAs(strings.TrimPrefix(r.Home, modelHome)); strings.HasPrefix(r.Home, modelHome) && n != nil {
		p.ModelField(n, r.Name)
	} else if n := p.namedAs(strings.TrimPrefix(r.Home, textHome)); strings.HasPrefix(r.Home, textHome) && n != nil {
		p.TextField(n)
	}
	return printed(p.fields[fieldKey{r.Home, r.Name}], (*Field).Print, r)
}
