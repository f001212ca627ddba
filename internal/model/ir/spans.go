package ir

import (
	"encoding/binary"
	"math/bits"

	"github.com/errlint/errlint/internal/support/grow"
)

// Span is a range in one of the package's files.
type Span struct{ File, Line, Col, EndLine, EndCol, Offset, End int32 }

// Spans is a table of spans. One that was read from bytes stays packed, since few of its entries are ever looked at.
type Spans struct {
	list []Span

	packed []byte // each column takes the same bits in every row
	widths [columns]uint8
	size   int // of a row, in bytes
}

const columns = 7

// rowSlack follows the last row, so that a whole word can be read wherever a column starts.
const rowSlack = 8

func (s Span) row() [columns]uint32 {
	// A line directive can put the end before the start. Such a difference wraps round, and takes all its bits.
	return [...]uint32{uint32(s.File), uint32(s.Line), uint32(s.Col), uint32(s.EndLine - s.Line), uint32(s.EndCol), uint32(s.Offset), uint32(s.End - s.Offset)}
}

// Len returns the number of spans.
func (t *Spans) Len() int32 {
	if t.packed != nil {
		return int32((len(t.packed) - rowSlack) / t.size)
	}
	return int32(len(t.list))
}

// At returns the span with index i.
func (t *Spans) At(i int32) Span {
	if t.packed == nil {
		return t.list[i]
	}
	var row [columns]int32
	data, bit := t.packed[int(i)*t.size:], 0
	for c, width := range t.widths {
		row[c] = int32(binary.LittleEndian.Uint64(data[bit/8:]) >> (bit % 8) & (1<<width - 1))
		bit += int(width)
	}
	return Span{row[0], row[1], row[2], row[1] + row[3], row[4], row[5], row[5] + row[6]}
}

// Add returns the index of s, which it appends unless it is the last already. The table must not be packed.
func (t *Spans) Add(s Span) int32 {
	if len(t.list) == 0 || t.list[len(t.list)-1] != s {
		t.list = append(grow.Ample(t.list, 1), s)
	}
	return int32(len(t.list) - 1)
}

func (t *Spans) pack() Spans {
	if t.packed != nil {
		return *t
	}
	var p Spans
	for _, s := range t.list {
		for c, n := range s.row() {
			p.widths[c] = max(p.widths[c], uint8(bits.Len32(n)))
		}
	}
	p.size = p.rowSize()
	p.packed = make([]byte, len(t.list)*p.size+rowSlack)
	for i, s := range t.list {
		bit := 8 * i * p.size
		for c, n := range s.row() {
			word := p.packed[bit/8:]
			binary.LittleEndian.PutUint64(word, binary.LittleEndian.Uint64(word)|uint64(n)<<(bit%8))
			bit += int(p.widths[c])
		}
	}
	return p
}

func (t *Spans) rowSize() int {
	total := 0
	for _, width := range t.widths {
		total += int(width)
	}
	return total/8 + 1
}

func (t *Spans) code(c *codec) {
	if !c.reading {
		t = new(t.pack())
	}
	for i := range t.widths {
		number(c, &t.widths[i])
	}
	if c.bytes(&t.packed); c.reading {
		t.size, c.broken = t.rowSize(), c.broken || len(t.packed) < rowSlack
	}
}

// IsGenerated reports whether the span with an index is in a generated file.
func (p *Package) IsGenerated(span int32) bool {
	at := p.Spans.At(span)
	return at.Line > 0 && p.Files[at.File].Generated
}
