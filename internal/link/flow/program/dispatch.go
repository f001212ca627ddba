package program

import (
	"slices"
	"sync"

	"github.com/errlint/errlint/internal/link/graph"
	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
	"github.com/errlint/errlint/internal/support/digest"
)

// Implementations is what a call through an interface may run.
type Implementations struct {
	Types   []*Named
	Foreign bool // a type of a library stands behind the interface too
	// IsMissing is set where a whole command is in sight and has none, so that it gets one by reflection or from a library.
	IsMissing bool
	// IsGuess is set where none of the types is seen to be put in any interface.
	IsGuess bool
}

func Implements(n *Named, methods []ir.Method) bool {
	for _, want := range methods {
		if have := n.Method(want.Name); have == nil || !maySignaturesMatch(have.Sig, want.Sig) {
			return false
		}
	}
	return true
}

// Implementers indexes the types that may stand behind interfaces.
type Implementers struct {
	ByMethod  map[string][]*Named
	foreign   map[string]bool     // the interfaces that hold a library's type
	converted map[string][]string // the interfaces that each type is put in

	mu      sync.Mutex
	byIface map[implementersKey]*Implementations
}

type implementersKey struct {
	iface   string
	methods digest.Sum // which differ between the instances of a generic one
	mains   graph.Commands
}

// Implementers returns the index of the program's types.
func (p *Program) Implementers() *Implementers { return p.implementers() }

func (p *Program) findImplementers() *Implementers {
	x := &Implementers{
		ByMethod: map[string][]*Named{}, foreign: map[string]bool{}, byIface: map[implementersKey]*Implementations{}, converted: map[string][]string{},
	}
	for _, k := range p.Packages {
		for _, c := range k.Flow.Conversions {
			if !slices.Contains(x.converted[c.From], c.To) {
				x.converted[c.From] = append(x.converted[c.From], c.To)
			}
			if !c.Narrows && p.IsLibrary(PackageOf(c.From)) {
				x.foreign[c.To] = true
			}
		}
		for _, d := range k.Flow.Decls {
			n := p.NamedType(k, d.Type)
			// The stubs that generators write for missing methods are no implementation either.
			if d.Double || k.Flow.IsGenerated(d.At) && framework.IsGeneratedStub(n.Name) {
				continue
			}
			for _, m := range k.Flow.MethodSets[d.Methods] {
				x.ByMethod[m.Name] = append(x.ByMethod[m.Name], n)
			}
		}
	}
	return x
}

// LinkedWith reports whether some command links both packages. Code that no command links can meet any other.
func LinkedWith(caller, other *Package) bool {
	return caller.Commands.IsEmpty() || caller.Commands.Meets(other.Commands)
}

// ImplementationsOf returns what a call of an interface's method may run.
func (p *Program) ImplementationsOf(c *Callee) *Implementations {
	if known := c.implementations.Load(); known != nil {
		return known
	}
	x := p.Implementers()
	iface := c.from.Flow.Types[c.Iface]
	methods := c.from.Flow.MethodSets[iface.Methods]
	key := implementersKey{iface: iface.Name, mains: c.from.Commands}
	for _, m := range methods {
		key.methods = key.methods.Text(m.Name).With(digest.Sum(m.Sig))
	}
	x.mu.Lock()
	defer x.mu.Unlock()
	found := x.byIface[key]
	if found == nil {
		found = &Implementations{Foreign: iface.Name != "" && x.foreign[iface.Name]}
		candidates := x.ByMethod[c.Method]
		for _, m := range methods {
			if len(x.ByMethod[m.Name]) < len(candidates) {
				candidates = x.ByMethod[m.Name]
			}
		}
		for _, n := range candidates {
			if LinkedWith(c.from, n.Pkg) && Implements(n, methods) {
				found.Types = append(found.Types, n)
			}
		}
		if !c.from.Commands.IsEmpty() {
			found.Types = x.narrowed(found, &iface)
			found.IsGuess = iface.Kind != ir.Any && !slices.ContainsFunc(found.Types, x.isConverted)
			found.IsMissing = p.Unit == "" && len(found.Types) == 0 && !found.Foreign
		}
		x.byIface[key] = found
	}
	c.implementations.Store(found)
	return found
}

// narrowed returns, of the types that have the methods of an interface, those that are seen to be put in it. Layers often
// have interfaces with the same methods. Where none is, a container such as fx may bind any of them.
func (x *Implementers) narrowed(found *Implementations, iface *ir.Type) []*Named {
	seen := slices.DeleteFunc(slices.Clone(found.Types), func(n *Named) bool { return !x.reaches(n.Name, iface.Name, 3) })
	switch {
	case len(seen) > 0:
		return seen
	case found.Foreign || slices.ContainsFunc(found.Types, x.isConverted):
		return slices.DeleteFunc(found.Types, func(n *Named) bool { return !x.isConverted(n) })
	}
	return found.Types
}

func (x *Implementers) isConverted(n *Named) bool { return x.converted[n.Name] != nil }

// reaches reports whether a value of one type is put in an interface, by way of at most depth others.
func (x *Implementers) reaches(from, iface string, depth int) bool {
	return depth > 0 && slices.ContainsFunc(x.converted[from], func(to string) bool {
		return to == iface || to == "" || to != from && x.reaches(to, iface, depth-1)
	})
}

// maySignaturesMatch compares two hashes of signatures. 0 is for one with type parameters, which may match any.
func maySignaturesMatch(a, b uint64) bool { return a == b || a == 0 || b == 0 }
