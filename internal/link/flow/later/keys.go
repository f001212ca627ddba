package later

import (
	"slices"

	"github.com/errlint/errlint/internal/link/flow/interp"
	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/model/ir"
)

// keyReaders returns the candidates for the keys of stores, and for panics.
func (s *search) keyReaders() []*interp.Reader {
	found := &candidates{byKey: map[candidateKey]*interp.Reader{}}
	lends := map[*interp.Reader]bool{}
	for _, c := range s.contexts {
		var slots []interp.Slot
		for _, slot := range slices.Concat(c.Recalled, c.Lent) {
			if s.left[slot] != nil && !slices.Contains(slots, slot) {
				slots = append(slots, slot)
			}
		}
		if s.left[interp.Slot{}] != nil && s.isGivenPanic(c) {
			slots = append(slots, interp.Slot{})
		}
		for _, slot := range slots {
			s.climb(c, reachOf(slot), nil, map[*interp.Context]bool{}, func(top *interp.Context, path []*program.Function) {
				r := found.add(s.interp, slot, top, path)
				if slot.IsPanic() {
					s.cover(r, c)
				}
				lends[r] = lends[r] || slices.Contains(top.Lent, slot)
			})
		}
	}
	for _, r := range found.all {
		r.Early = !r.Slot.IsPanic() && !lends[r] && s.handsOn(r.Func) && !s.readsAfter(r)
	}
	return found.all
}

// reachOf returns how many calls above the read of a slot its reader may be. What a recovery hands further up than the
// function that defers it is an error like any other.
func reachOf(slot interp.Slot) int {
	if slot.IsPanic() {
		return 1
	}
	return mostCalls
}

// climb goes at most reach calls up from c, to the functions that have both what it read and the response in hand.
func (s *search) climb(c *interp.Context, reach int, path []*program.Function, seen map[*interp.Context]bool, found func(*interp.Context, []*program.Function)) {
	if seen[c] {
		return
	}
	seen[c], path = true, append(slices.Clip(path), c.Func)
	answers := c.Wrote && c.SetsStatus()
	isTop := len(s.callersOf(c)) == 0 || s.handsOn(c.Func)
	if answers || isTop && (c.Wrote || c.Func.ReturnsError() || len(c.Exits) > 0) {
		found(c, path)
	}
	givesValue := len(c.Func.Results) > program.Order(c.Func.ReturnsError())
	if isTop || answers && !givesValue || reach == 0 {
		return
	}
	for _, caller := range s.callersOf(c) {
		s.climb(caller, reach-1, path, seen, found)
	}
}

// readsAfter reports whether the middleware r may read a store once the next handler has run.
func (s *search) readsAfter(r *interp.Reader) bool {
	for in := range s.prog.AftermathOf(r.Func).Instrs {
		if in.Op != ir.Call {
			continue
		}
		callee := s.prog.Callee(r.Func.Pkg, in.Index)
		isOwnInterface := callee.Iface != 0 && s.prog.PackageAt(callee.Pkg) != nil
		if s.usesStore(r.Func, in) || isOwnInterface || r.Path[callee.Func] {
			return true
		}
	}
	return false
}
