package flow

import (
	"github.com/errlint/errlint/internal/link/flow/interp"
	"github.com/errlint/errlint/internal/link/flow/later"
)

// followLeft finds the readers of what handlers leave for later and, if there are any, walks the program again. Only
// the contexts that leave something for them, and their callers, run anew.
func (s *survey) followLeft() {
	var readers []*interp.Reader
	s.try(nil, func() { readers = later.Readers(s.interp, s.dom, s.prog, s.contextsSeen()) })
	if len(readers) == 0 {
		return
	}
	s.interp.Follow(readers)
	s.visits, s.outOfSight = nil, nil
	clear(s.visited)
	clear(s.ended)
	clear(s.reached)
	clear(s.detached)
	s.walkProgram()
}

// readerLookups returns what a reader asks of the errors that are left for it, or nil if it looks up no codes.
func (s *survey) readerLookups(r *interp.Reader) *lookups {
	if l, known := s.readers[r]; known {
		return l
	}
	s.readers[r] = nil
	symbolic, contexts := later.OnAnyError(s.interp, s.dom, r)
	for _, c := range contexts {
		if a := s.adapterOf(c, symbolic); a != nil && a.lookups != nil {
			s.readers[r] = a.lookups
			break
		}
	}
	return s.readers[r]
}
