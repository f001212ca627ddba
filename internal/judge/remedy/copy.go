package remedy

import (
	"github.com/errlint/errlint/internal/link/flow"
	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/model/source"
)

// Copy returns the repair for a wrapper that publishes the text of its error parameter at a place, or nil. It must suit
// all that the wrapper's callers give it.
func (p *Planner) Copy(at source.Pos) *check.Repair {
	return p.copies.get(at, func() *check.Repair {
		var inWrapper []flow.Exposure
		for _, x := range p.prog.Flow().Exposures {
			if x.Copied == at {
				x.At, x.Conversion, x.Write = at, at, at
				x.Local, x.InHelper, x.AsErr, x.Mixed = true, false, false, false
				inWrapper = append(inWrapper, x)
			}
		}
		for i := range inWrapper {
			p.exposures[at] = append(p.exposures[at], &inWrapper[i])
		}
		return p.Leak(inWrapper)
	})
}
