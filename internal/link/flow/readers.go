package flow

import (
	"strings"

	"github.com/errlint/errlint/internal/link/flow/interp"
	"github.com/errlint/errlint/internal/link/flow/later"
	"github.com/errlint/errlint/internal/link/flow/program"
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
	s.walkProgramAgain()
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
