package value

import (
	"slices"

	"github.com/errlint/errlint/internal/link/flow/program"
)

// Merging and the bounds lose things that a result does not show. The domain logs these losses, so that they can be
// put down to the run of a function, whichever run first computed the result.

// A Loss is an error or a text for whose origin another has come to stand.
type Loss struct {
	Kept     program.Site
	Lost     Provenance
	Type     *program.Named
	ReadFrom *program.Field // of a library's error

	own      trail
	archived uint32
}

// A trail is what an operation has lost, itself and through the operations that it used.
type trail struct {
	loss  *Loss
	parts []*trail
	drops bool   // a bound has dropped an atom that may have been a finding of its own
	seen  uint32 // by which call of LostSince
}

// LossOf returns what is lost where the origin kept stands for that of a.
func LossOf(kept program.Site, a *Atom) Loss {
	l := Loss{Kept: kept, Lost: Provenance{At: a.origin, Callee: a.callee, Label: a.label}, Type: a.typ}
	if a.source == FromLibrary {
		l.ReadFrom = a.ReadFrom()
	}
	return l
}

func (d *Domain) noteAbsorbed(kept, other *Atom) {
	if kept.origin != other.origin && kept.origin.IsValid() {
		d.lose(&d.loss(LossOf(kept.origin, other)).own)
	}
}

// loss interns a loss.
func (d *Domain) loss(l Loss) *Loss {
	sum := l.Kept.Print().With(l.Lost.At.Print()).With(d.prog.CalleePrint(l.Lost.Callee)).Text(l.Lost.Label).With(l.Type.Print()).With(l.ReadFrom.Print())
	known := d.losses.Get(sum)
	if known == nil {
		known = new(l)
		known.own.loss, d.absorbed = known, append(d.absorbed, known)
		d.losses.Add(sum, known)
	}
	return known
}

// Absorbed returns the losses of the whole program, in no fixed order.
func (d *Domain) Absorbed() []*Loss { return d.absorbed }

func (d *Domain) lose(t *trail) {
	if t != nil {
		d.log = append(d.log, t)
	}
}

// A Mark is a place in the log of losses.
type Mark int

// Mark returns the end of the log.
func (d *Domain) Mark() Mark { return Mark(len(d.log)) }

// bundle makes one entry of those from mark on, and returns it. It returns nil if there are none.
func (d *Domain) bundle(mark Mark) *trail {
	switch parts := d.log[mark:]; len(parts) {
	case 0:
		return nil
	case 1:
		return parts[0]
	default:
		t := &trail{parts: slices.Clone(parts), drops: d.DroppedSince(mark)}
		d.log = append(d.log[:mark], t)
		return t
	}
}

// DroppedSince reports whether a bound has dropped an atom that may have been a finding of its own.
func (d *Domain) DroppedSince(mark Mark) bool {
	return slices.ContainsFunc(d.log[mark:], func(t *trail) bool { return t.drops })
}

// LostSince appends to losses the distinct ones from mark on.
func (d *Domain) LostSince(mark Mark, losses []*Loss) []*Loss {
	d.searches++
	var visit func([]*trail)
	visit = func(trails []*trail) {
		for _, t := range trails {
			if t.seen == d.searches {
				continue
			}
			if t.seen = d.searches; t.loss != nil {
				losses = append(losses, t.loss)
			}
			visit(t.parts)
		}
	}
	visit(d.log[mark:])
	return losses
}

// Rewind takes the log back to mark, once what follows has been accounted for.
func (d *Domain) Rewind(mark Mark) { d.log = d.log[:mark] }
