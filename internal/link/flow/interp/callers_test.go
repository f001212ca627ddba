package interp

import (
	"slices"
	"testing"
)

func TestCallersComeOnceAndInOrder(t *testing.T) {
	a, b, c, later := &Context{Number: 1}, &Context{Number: 2}, &Context{Number: 3}, &Context{Number: 4}
	a.Callees = []Edge{{To: c}, {To: b, Detached: true}, {To: c}}
	b.Callees = []Edge{{To: c, Detached: true}, {To: c}, {To: a}}
	callers := FindCallers([]*Context{b, a, c}, func(edge Edge) bool { return !edge.Detached })
	for to, want := range map[*Context][]*Context{a: {b}, b: nil, c: {b, a}, later: nil} {
		if got := callers.Of(to); !slices.Equal(got, want) {
			t.Errorf("context %d has the callers %v, want %v", to.Number, got, want)
		}
	}
}
