package interp

import (
	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/support/digest"
)

// A setting is what a context depends on besides its arguments. Most have none.
type setting struct {
	reader *Reader      // the reader that is being walked
	left   *value.Value // what it finds in its slot
	sought *Assertable  // the type that the caller looks for in an error
}

// settingFor returns the setting in which a call runs fn.
func (f *Frame) settingFor(c *call, fn *program.Function) setting {
	s := setting{sought: f.soughtBy(c, fn)}
	if r := f.setting().reader; r != nil && r.Path[fn] && f.seesLeft() {
		s.reader, s.left = r, f.setting().left
	}
	return s
}

// print tells settings apart.
func (s setting) print() digest.Sum {
	if s == (setting{}) {
		return 0
	}
	sum := s.sought.print().With(s.left.Print())
	if s.reader != nil {
		sum = sum.Int(s.reader.serial)
	}
	return sum
}

// setting returns that of the frame's context. A frame that only prints has none.
func (f *Frame) setting() setting {
	if f.ctx == nil {
		return setting{}
	}
	return f.ctx.setting
}
