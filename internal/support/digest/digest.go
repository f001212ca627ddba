// Package digest makes short sums of data, fast enough for every value that an analysis builds.
//
// Unlike those of hash/maphash they are the same in every process, so they can be stored. They guard against accidents,
// and not against someone who looks for a collision.
package digest

import "math/bits"

// Sum stands for a sequence of numbers and texts. The zero Sum is that of the empty sequence.
type Sum uint64

// With returns the sum of the sequence with one more part.
func (s Sum) With(part Sum) Sum {
	hi, lo := bits.Mul64(uint64(s*0x9e3779b97f4a7c15+part+0x2d358dccaa6c78a5), 0xd6e8feb86659fd93)
	return Sum(hi ^ lo)
}

// Int adds a number.
func (s Sum) Int(n int) Sum { return s.With(Sum(n)) }

// Flags adds at most 64 truth values.
func (s Sum) Flags(flags ...bool) Sum {
	var all Sum
	for _, flag := range flags {
		if all <<= 1; flag {
			all++
		}
	}
	return s.With(all)
}

// Text adds a string.
func (s Sum) Text(text string) Sum {
	s = s.Int(len(text))
	for ; len(text) >= 8; text = text[8:] {
		s = s.With(Sum(text[0]) | Sum(text[1])<<8 | Sum(text[2])<<16 | Sum(text[3])<<24 |
			Sum(text[4])<<32 | Sum(text[5])<<40 | Sum(text[6])<<48 | Sum(text[7])<<56)
	}
	var rest Sum
	for i := range len(text) {
		rest = rest<<8 | Sum(text[i])
	}
	return s.With(rest)
}
