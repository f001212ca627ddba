package value

import (
	"cmp"
	"strings"

	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/support/digest"
)

// Atoms, values and records are known by their prints, as the things of package program are. Their order goes by
// what they are too. So nothing depends on which was made first, or on whether an earlier run of errlint made it.

func (d *Domain) printOf(t *traits) digest.Sum {
	sum := digest.Sum(t.kind).Int(int(t.source)).With(digest.Sum(t.flags)).With(digest.Sum(t.lo)).With(digest.Sum(t.hi))
	if t.str != "" || t.label != "" {
		sum = sum.Text(t.str).Text(t.label)
	}
	sum = sum.With(t.origin.Print()).With(t.conv.Print()).With(t.wrappedAt.Print())
	sum = sum.With(t.typ.Print()).With(d.prog.CalleePrint(t.callee)).With(t.put.Print()).With(t.fields.Print()).With(t.inner.Print())
	if x := t.extra; x != nil {
		sum = sum.With(x.holder.Print()).With(x.readFrom.Print()).With(x.code.Print()).With(x.next.Func.Print()).With(digest.Sum(x.next.Sig))
		if x.next.Framework != nil {
			sum = sum.With(printOfFramework(x.next.Framework))
		}
	}
	return sum
}

// Print returns the print of a, which may be nil.
func (a *Atom) Print() digest.Sum {
	if a == nil {
		return 0
	}
	return a.single.print
}

// Print returns the print of v, which may be nil.
func (v *Value) Print() digest.Sum {
	if v == nil {
		return 0
	}
	return v.print
}

// Print returns the print of r, which may be nil.
func (r *Record) Print() digest.Sum {
	if r == nil {
		return 0
	}
	return r.print
}

// A slot is a place in a value. Atoms with one slot merge when they meet.
type slot struct {
	rank  uint64
	print digest.Sum
}

func (s slot) compare(other slot) int {
	if s.rank != other.rank {
		return cmp.Compare(s.rank, other.rank)
	}
	return cmp.Compare(s.print, other.print)
}

func compareSlots(a, b *Atom) int { return a.slot.compare(b.slot) }

// slotOf orders slots by kind and source, and then as a reader would: by place, number or name.
func (d *Domain) slotOf(a *Atom) slot {
	const sourceBits = 5
	t := a.slotTraits()
	return slot{(uint64(t.kind)<<sourceBits|uint64(t.source))<<program.RankBits | t.rank(), d.printOf(&t)}
}

func (t *traits) rank() uint64 {
	const most, letters = 1<<program.RankBits - 1, program.RankBits / 8
	switch {
	case t.kind == Integer:
		return uint64(min(max(t.lo, 0), most))
	case t.kind == Closure && t.callee.Func != nil:
		return program.Site{Func: t.callee.Func}.Rank()
	case t.conv.IsValid() || t.origin.IsValid():
		return cmp.Or(t.conv, t.origin).Rank()
	case t.inner != nil && len(t.inner.atoms) > 0:
		return t.inner.atoms[0].slot.rank & most
	}
	return program.Alphabetical(cmp.Or(t.str, t.label[strings.LastIndexByte(t.label, '.')+1:]), letters)
}
