package flow

import (
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/model/ir"
)

// implementations is what a call through an interface may run.
type implementations struct {
	types   []*named
	foreign bool // a type of a library stands behind the interface too
}

func implements(n *named, methods []ir.Method) bool {
	for _, want := range methods {
		if have := n.method(want.Name); have == nil || have.Sig != want.Sig && have.Sig != 0 && want.Sig != 0 {
			return false
		}
	}
	return true
}

// implementers indexes the types that may stand behind interfaces.
type implementers struct {
	byMethod  map[string][]*named
	foreign   map[string]bool // the interfaces that hold a library's type
	byIface   map[implementersKey]*implementations
	converted map[string][]string // the interfaces that each type is put in
}

type implementersKey struct {
	iface   string
	methods *ir.Method // for an interface with no name
	mains   string
}

func (e *engine) implementers() *implementers {
	if e.index != nil {
		return e.index
	}
	x := &implementers{
		byMethod: map[string][]*named{}, foreign: map[string]bool{}, byIface: map[implementersKey]*implementations{}, converted: map[string][]string{},
	}
	e.index = x
	for _, k := range e.packages {
		for _, c := range k.Flow.Conversions {
			if !slices.Contains(x.converted[c.From], c.To) {
				x.converted[c.From] = append(x.converted[c.From], c.To)
			}
			if !c.Narrows && e.isLibrary(packageOf(c.From)) {
				x.foreign[c.To] = true
			}
		}
		for _, d := range k.Flow.Decls {
			n := e.namedType(k, d.Type)
			// The stubs that generators write for missing methods are no implementation either.
			if d.Double || k.Flow.Files[k.Flow.Spans[d.At].File].Generated && strings.Contains(n.name, ".Unimplemented") {
				continue
			}
			for _, m := range k.Flow.MethodSets[d.Methods] {
				x.byMethod[m.Name] = append(x.byMethod[m.Name], n)
			}
		}
	}
	return x
}

// findCommands notes in each package which main packages link it.
func (e *engine) findCommands() {
	var mains []*pkg
	for _, k := range e.packages {
		if k.Name == "main" && k.Own {
			mains = append(mains, k)
		}
	}
	bits := map[*pkg][]byte{}
	var visit func(k *pkg, i int)
	visit = func(k *pkg, i int) {
		if bits[k] == nil {
			bits[k] = make([]byte, len(mains)/8+1)
		}
		if bits[k][i/8]&(1<<(i%8)) != 0 {
			return
		}
		bits[k][i/8] |= 1 << (i % 8)
		for _, path := range k.Imports {
			if imported := e.byPath[path]; imported != nil {
				visit(imported, i)
			}
		}
	}
	for i, k := range mains {
		visit(k, i)
	}
	for k, set := range bits {
		k.mains = string(set)
	}
}

// linkedWith reports whether some command links both packages. Code that no command links can meet any other.
func linkedWith(caller, other *pkg) bool {
	for i := range min(len(caller.mains), len(other.mains)) {
		if caller.mains[i]&other.mains[i] != 0 {
			return true
		}
	}
	return caller.mains == ""
}

func (e *engine) implementationsOf(c *callee) *implementations {
	if c.implementations != nil {
		return c.implementations
	}
	x := e.implementers()
	iface := c.from.Flow.Types[c.Iface]
	methods := c.from.Flow.MethodSets[iface.Methods]
	key := implementersKey{iface: iface.Name, mains: c.from.mains}
	if iface.Name == "" && len(methods) > 0 {
		key.methods = &methods[0]
	}
	found := x.byIface[key]
	if found == nil {
		found = &implementations{foreign: iface.Name != "" && x.foreign[iface.Name]}
		candidates := x.byMethod[c.Method]
		for _, m := range methods {
			if len(x.byMethod[m.Name]) < len(candidates) {
				candidates = x.byMethod[m.Name]
			}
		}
		for _, n := range candidates {
			// In a whole program, a type that is never put in an interface is behind none.
			used := x.converted[n.name] != nil || c.from.mains == "" || iface.Kind == ir.Any
			if used && linkedWith(c.from, n.pkg) && implements(n, methods) {
				found.types = append(found.types, n)
			}
		}
		// Layers often have interfaces with the same methods. What is seen to be put in this one settles which it is.
		elsewhere := func(n *named) bool { return !x.reaches(n.name, iface.Name, 3) }
		if seen := slices.DeleteFunc(slices.Clone(found.types), elsewhere); len(seen) > 0 && c.from.mains != "" {
			found.types = seen
		}
		x.byIface[key] = found
	}
	c.implementations = found
	return found
}

// reaches reports whether a value of one type is put in an interface, by way of at most depth others.
func (x *implementers) reaches(from, iface string, depth int) bool {
	return depth > 0 && slices.ContainsFunc(x.converted[from], func(to string) bool {
		return to == iface || to == "" || to != from && x.reaches(to, iface, depth-1)
	})
}
