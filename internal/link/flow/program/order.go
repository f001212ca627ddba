package program

import (
	"bytes"
	"encoding/binary"
	"slices"
)

// The order of functions decides which of several errors stands for the others, and no print shows it.

// Order returns the prints of the functions, in the order of their sites.
func (p *Program) Order() []byte {
	order := make([]byte, 0, 8*p.FuncCount)
	for _, k := range p.ranked {
		for _, fn := range k.Functions() {
			order = binary.LittleEndian.AppendUint64(order, uint64(fn.print))
		}
	}
	return order
}

// KeepsOrder reports whether the functions that an earlier [Program.Order] has too are still in that order.
func (p *Program) KeepsOrder(earlier []byte) bool {
	const size = 8
	now := p.Order()
	// An edit leaves most of the list as it was, at either end.
	for len(now) >= size && len(earlier) >= size && bytes.Equal(now[:size], earlier[:size]) {
		now, earlier = now[size:], earlier[size:]
	}
	for len(now) >= size && len(earlier) >= size && bytes.Equal(now[len(now)-size:], earlier[len(earlier)-size:]) {
		now, earlier = now[:len(now)-size], earlier[:len(earlier)-size]
	}
	places := make(map[uint64]int, len(earlier)/size)
	for i := 0; i+size <= len(earlier); i += size {
		places[binary.LittleEndian.Uint64(earlier[i:])] = i
	}
	last := -1
	for fn := range slices.Chunk(now, size) {
		if place, ok := places[binary.LittleEndian.Uint64(fn)]; ok {
			if place < last {
				return false
			}
			last = place
		}
	}
	return true
}
