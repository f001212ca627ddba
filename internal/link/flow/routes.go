package flow

import (
	"slices"

	"github.com/errlint/errlint/internal/link/flow/interp"
	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/value"
)

// routes says which ways the program's errors take.
type routes struct {
	taken map[journey][]*way // by the texts in coded errors that are seen to take each
	all   []*way             // in a fixed order
	users map[*way]int       // how many exits lead to each
}

// A journey tells the texts in coded errors apart. One origin, such as a query that many handlers share, can have many.
type journey struct {
	publication
	conversion program.Site
}

func journeyOf(t *value.Atom) journey { return journey{publicationOf(t), t.Conversion()} }

// findRoutes follows each exit to its way.
func (s *survey) findRoutes() routes {
	r := routes{taken: map[journey][]*way{}, users: map[*way]int{}}
	add := func(w *way, err *value.Value) {
		if r.users[w]++; r.users[w] == 1 {
			r.all = append(r.all, w)
		}
		err.Holds(value.HasTaint, func(t *value.Atom) bool {
			if p := journeyOf(t); t.PutIn() != nil && !slices.Contains(r.taken[p], w) {
				r.taken[p] = append(r.taken[p], w)
			}
			return false
		})
	}
	direct := map[paramKey]*way{}
	for _, key := range s.responders.all {
		direct[key] = &way{writers: []*step{s.responders.byParam[key].by}}
		add(direct[key], s.dom.Bottom)
	}
	for _, v := range s.telling {
		for _, x := range v.Exits {
			if w := direct[paramKey{x.Func, x.Param}]; x.Kind == interp.ToFunction && w != nil {
				add(w, x.Err)
			} else if x.Reader != nil {
				add(s.wayThrough(x), x.Err)
			} else if x.Framework != nil {
				add(s.answeringOf(x.Framework, x.At.Func.Pkg).wayOf(x.At.Func), x.Err)
			}
		}
	}
	for _, h := range s.handlers.all {
		add(h.wayOf(h.fn), s.dom.Bottom)
		for _, ret := range s.returnsOf(h.fn) {
			add(h.wayOf(h.fn), ret.Err)
		}
	}
	return r
}

// knows reports whether some code on the way w asks for the error a, or the framework at its end does.
func (s *survey) knows(w *way, a *value.Atom) bool {
	if a.IsModelled() && w.framework != nil && w.framework.Knows(a.Type().Name) {
		return true
	}
	return slices.ContainsFunc(slices.Concat(w.interceptors, w.writers), func(st *step) bool {
		_, found := st.lookups.finds(s.dom.Flagged(a, 0, value.AnyWrap))
		return found
	})
}

// waysFor returns the ways that decide on the text t in holder: those that it is seen to take, or else any that can.
func (s *survey) waysFor(holder, t *value.Atom) []*way {
	unknowing := func(w *way) bool { return !s.knows(w, holder) }
	if taken := slices.DeleteFunc(slices.Clone(s.routes.taken[journeyOf(t)]), unknowing); len(taken) > 0 {
		return taken
	}
	can := slices.DeleteFunc(slices.Clone(s.routes.all), unknowing)
	if len(can) > 1 && holder.IsModelled() && holder.Type().Model.RPC {
		// Streams are few, and what takes their way is seen to.
		return []*way{slices.MaxFunc(can, func(a, b *way) int { return s.routes.users[a] - s.routes.users[b] })}
	}
	return can
}
