package value

import (
	"encoding/binary"

	"github.com/errlint/errlint/internal/support/grow"
)

// entries is the encoded items of a shelf: first those of earlier runs, then the new ones.
type entries struct {
	old, oldEnds []byte // each end takes endSize bytes
	data, ends   []byte
}

const endSize = 4

func (e *entries) count() uint32 {
	return uint32(len(e.oldEnds)+len(e.ends)) / endSize
}

// put adds an item, and returns its number.
func (e *entries) put(item []byte) uint32 {
	e.data = append(grow.Ample(e.data, len(item)), item...)
	e.ends = binary.LittleEndian.AppendUint32(grow.Ample(e.ends, endSize), uint32(len(e.old)+len(e.data)))
	return e.count()
}

// from returns the data that begins with the item with the number n.
func (e *entries) from(n uint32) []byte {
	start := func(ends []byte, n int) int { return int(binary.LittleEndian.Uint32(ends[endSize*(n-2):])) }
	switch olds := len(e.oldEnds) / endSize; {
	case int(n) > olds:
		if int(n) == olds+1 {
			return e.data
		}
		return e.data[start(e.ends, int(n)-olds)-len(e.old):]
	case n == 1:
		return e.old
	}
	return e.old[start(e.oldEnds, int(n)):]
}
