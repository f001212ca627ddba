package route

import (
	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/model/framework"
)

// Places says where a program installs its functions in the routers that go on to the next handler by themselves, as Gin
// does. It also has those that stand before no route in sight.
type Places struct {
	Before map[*program.Function]*framework.Chain // other handlers come after them
	Last   map[*program.Function]bool
}

// makesChainRouter reports whether a package makes a router that has places.
func makesChainRouter(prog *program.Program, k *program.Package) bool {
	for i := range k.Flow.Callees {
		if row := routingOf(prog, &k.Flow.Callees[i]); row.RouterRow != nil && row.Does == framework.NewRouter && row.Router.GoesOn != nil {
			return true
		}
	}
	return false
}

// addPlaces adds the functions at a node, and below it.
func (s *setup) addPlaces(places Places, n *node) {
	if n.router.GoesOn == nil {
		return
	}
	for _, m := range n.middleware {
		for _, fn := range s.functionsIn(m.what) {
			places.Before[fn] = n.router.GoesOn
		}
	}
	for _, fn := range s.functionsIn(n.handler) {
		places.Last[fn] = true
	}
	for _, child := range n.children {
		if child.parent == n {
			s.addPlaces(places, child)
		}
	}
}

// functionsIn returns the bodies of the function values that t may be.
func (s *setup) functionsIn(t thing) (found []*program.Function) {
	for _, alternative := range alternatives(t) {
		if fn, isFunction := alternative.(*function); isFunction {
			if body, _, _ := s.resolve(target{what: fn, isPlain: true}); body != nil {
				found = append(found, body)
			}
		}
	}
	return found
}
