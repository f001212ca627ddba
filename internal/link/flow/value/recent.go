package value

import "github.com/errlint/errlint/internal/support/digest"

// recent remembers the latest results of one operation. An operation depends on nothing but its operands, so a result
// that is forgotten costs only time, and a table that stays small is faster than one that keeps them all.
type recent[T any] struct {
	cells  []recentCell[T] // a power of two
	misses int             // since it last grew
}

type recentCell[T any] struct {
	operands digest.Sum
	result   T
	lost     *trail
}

const leastRecent, mostRecent = 1 << 8, 1 << 16

// get returns the result for the operands with a sum, and has it computed if need be. Either way the domain notes what
// is lost by it.
func (r *recent[T]) get(d *Domain, operands digest.Sum, compute func() T) T {
	if len(r.cells) > 0 {
		if c := &r.cells[operands&digest.Sum(len(r.cells)-1)]; c.operands == operands {
			d.lose(c.lost)
			return c.result
		}
	}
	mark, pause := d.Mark(), d.Pause()
	result := compute()
	d.Resume(pause)
	if r.misses++; r.misses > len(r.cells)/2 && len(r.cells) < mostRecent {
		r.cells, r.misses = make([]recentCell[T], max(leastRecent, 4*len(r.cells))), 0
	}
	r.cells[operands&digest.Sum(len(r.cells)-1)] = recentCell[T]{operands, result, d.bundle(mark)}
	return result
}
