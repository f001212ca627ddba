package flow

import (
	"strings"

	"github.com/errlint/errlint/internal/link/flow/interp"
	"github.com/errlint/errlint/internal/link/flow/later"
	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/ir"
	"github.com/errlint/errlint/internal/model/source"
)

// Reader is a function that answers with what handlers leave for later.
type Reader struct {
	Name string
	Pos  source.Pos
	Slot string // where they leave it, in words
}

// followLeft finds the readers of what handlers leave for later and, if there are any, walks the program again. Only
// the contexts that leave something for them, and their callers, run anew.
func (s *survey) followLeft() (described []Reader) {
	var readers []*interp.Reader
	s.try(nil, func() { readers = later.Readers(s.interp, s.dom, s.prog, s.contextsSeen()) })
	if len(readers) == 0 {
		return nil
	}
	s.interp.Follow(readers)
	s.visits, s.telling, s.outOfSight = s.visits[:0], s.telling[:0], nil
	s.visited, s.ended = interp.ByContext[bool]{}, interp.ByContext[bool]{}
	clear(s.reached)
	clear(s.detached)
	s.walkProgram()
	for _, r := range readers {
		described = append(described, Reader{Name: s.prog.Display(r.Func.Pkg.Path, r.Func.Name), Pos: program.Site{Func: r.Func}.Pos(), Slot: s.describeSlot(r.Slot)})
	}
	return described
}

func (s *survey) describeSlot(slot interp.Slot) string {
	switch {
	case slot.IsPanic():
		return "a panic"
	case slot.Field != nil:
		return "the field " + s.prog.Shorten(slot.Field.Owner.Name) + "." + slot.Field.Name
	}
	return "the key " + slot.Key[strings.LastIndexByte(slot.Key, '/')+1:]
}

// reading is how a reader answers the errors that are left for it.
type reading struct {
	lookups *lookups // nil if it does not answer by which error it has
	way     *way
}

func (s *survey) readingOf(r *interp.Reader) *reading {
	if known := s.readers[r]; known != nil {
		return known
	}
	symbolic, c := later.OnAnyError(s.interp, s.dom, r)
	st := &step{reader: r, lookups: lookupsOf(c.Closed, func(a *value.Atom) bool { return a.Origin() == symbolic.Origin() })}
	found := &reading{way: &way{writers: []*step{st}}}
	s.readers[r] = found
	if a := s.adapterOf(c, symbolic); a != nil && a.lookups != nil {
		found.lookups = a.lookups
		if by := a.lookups.by; by != nil && by.context == c {
			a.lookups.by = st
		}
	}
	return found
}

// wayThrough returns the way of the errors that an exit leaves for a reader. A reader needs no lookup to get the
// coded errors that are seen to be left for it: its slot may have their very type.
func (s *survey) wayThrough(x interp.Exit) *way {
	w := s.readingOf(x.Reader).way
	for _, a := range x.Err.Atoms() {
		if known := w.writers[0].lookups; a.IsCoded() && !s.knows(w, a) {
			known.add(interp.Lookup{Type: &interp.Assertable{Type: &ir.Type{Name: a.Type().Name, Traits: a.Type().Traits}, Named: a.Type()}})
		}
	}
	return w
}
