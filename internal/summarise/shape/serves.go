package shape

import (
	"go/types"
	"runtime"
	"sync"
	"weak"

	"github.com/errlint/errlint/internal/model/framework"
)

// holding says what of a request a value leads to.
type holding uint8

const (
	holdsResponse holding = 1 << iota // a writer, or a context that has one
	holdsCall                         // the request or stream of an RPC
)

// HoldsContext reports whether a value of type t leads to the context of one request: through any depth of fields,
// embedded interfaces, an interface's getters and the constraints of type parameters. Lists, maps and channels do not
// count, since what keeps many requests serves none. Nor does an *http.Request, which clients have too.
func HoldsContext(t types.Type) bool { return holdingOf(t) != 0 }

// HoldsResponse is HoldsContext for the contexts through which an HTTP response is written.
func HoldsResponse(t types.Type) bool { return holdingOf(t)&holdsResponse != 0 }

func holdingOf(t types.Type) holding {
	var s search
	found := s.visit(t)
	if found == 0 {
		// In a circle of types, an answer given on the way is final only if nothing was found at all.
		for named := range s.seen {
			remember(named, 0)
		}
	} else if named, ok := types.Unalias(t).(*types.Named); ok {
		remember(named, found)
	}
	return found
}

// search is one walk over the types that a type leads to.
type search struct {
	seen   map[*types.Named]bool
	params map[*types.TypeParam]bool
}

func (s *search) visit(t types.Type) (found holding) {
	switch t := types.Unalias(t).(type) {
	case *types.Pointer:
		return s.visit(t.Elem())
	case *types.Named:
		return s.visitNamed(t)
	case *types.TypeParam:
		if s.params[t] {
			return 0
		}
		if s.params == nil {
			s.params = map[*types.TypeParam]bool{}
		}
		s.params[t] = true
		return s.visit(t.Constraint())
	case *types.Union:
		for term := range t.Terms() {
			found |= s.visit(term.Type())
		}
	case *types.Struct:
		for field := range t.Fields() {
			found |= s.visit(field.Type())
		}
	case *types.Interface:
		for embedded := range t.EmbeddedTypes() {
			found |= s.visit(embedded)
		}
		for m := range t.ExplicitMethods() {
			if sig := m.Signature(); sig.Params().Len() == 0 && sig.Results().Len() == 1 {
				found |= s.visit(sig.Results().At(0).Type())
			}
		}
	}
	return found
}

func (s *search) visitNamed(t *types.Named) holding {
	if t.Obj().Pkg() == nil || s.seen[t] {
		return 0
	}
	if known, ok := recall(t); ok {
		return known
	}
	name := Name(t)
	served := framework.OfContext(name)
	switch {
	case name == "net/http.Request":
		return 0
	case served != nil && served.Returns != nil && served.Returns.RPC && !IsResponseWriter(t):
		return holdsCall
	case served != nil || IsResponseWriter(t):
		return holdsResponse
	case framework.OfPackage(t.Obj().Pkg().Path()) != nil && !types.IsInterface(t):
		return 0 // the model names all the contexts of its framework; a server may keep one to spare
	}
	if s.seen == nil {
		s.seen = map[*types.Named]bool{}
	}
	s.seen[t] = true
	return s.visit(t.Underlying())
}

// holdings keeps the answers for each package's types while that package is in use. Without it, every package of a
// deep program would search all the types below it.
var holdings sync.Map // weak.Pointer[types.Package] → *sync.Map, from a type's name to its holding

// holdingsFor returns the table that t belongs in, or nil if its name does not identify it.
func holdingsFor(t *types.Named) *sync.Map {
	pkg := t.Obj().Pkg()
	if pkg == nil || t.TypeArgs().Len() > 0 || t.Obj().Parent() != pkg.Scope() {
		return nil
	}
	key := weak.Make(pkg)
	table, ok := holdings.Load(key)
	if !ok {
		if table, ok = holdings.LoadOrStore(key, new(sync.Map)); !ok {
			runtime.AddCleanup(pkg, func(key weak.Pointer[types.Package]) { holdings.Delete(key) }, key)
		}
	}
	return table.(*sync.Map)
}

func recall(t *types.Named) (holding, bool) {
	if table := holdingsFor(t); table != nil {
		if known, ok := table.Load(t.Obj().Name()); ok {
			return known.(holding), true
		}
	}
	return 0, false
}

func remember(t *types.Named, h holding) {
	if table := holdingsFor(t); table != nil {
		table.Store(t.Obj().Name(), h)
	}
}
