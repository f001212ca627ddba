package value

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/model/config"
	"github.com/errlint/errlint/internal/model/ir"
)

// generator makes random values that stay within the bounds on breadth. Beyond those, a join widens and is only an upper bound.
type generator struct {
	*rand.Rand
	d     *Domain
	fn    *program.Function
	types []*program.Named
}

func newGenerator(seed uint64) *generator {
	unit := program.Unit{Path: "m", Own: true, Flow: ir.New()}
	unit.Flow.Funcs = []ir.Func{{Name: "m.F"}}
	for range 8 {
		unit.Flow.Spans.Add(ir.Span{Offset: unit.Flow.Spans.Len()})
	}
	prog := program.New([]program.Unit{unit}, nil, "", new(config.Config))
	k := prog.Packages[0]
	return &generator{
		Rand: rand.New(rand.NewPCG(seed, 0)), d: NewDomain(prog), fn: k.Functions()[0],
		types: []*program.Named{{Name: "m.Body", Kind: ir.Struct, Pkg: k}, {Name: "m.Fault", Kind: ir.Struct, Traits: ir.Error, Pkg: k}},
	}
}

func (g *generator) atom(depth int) *Atom {
	d, from := g.d, Provenance{At: program.Site{Func: g.fn, Span: 1 + g.Int32N(4)}}
	source := []Source{FromConstructor, FromLibrary, FromInput, FromParameter}[g.IntN(4)]
	switch kind := g.IntN(9); {
	case kind == 0:
		return []*Value{d.Top, d.Zero, d.True, d.Request}[g.IntN(4)].Single()
	case kind == 1:
		return d.NewInteger(400+g.Int64N(3), "")
	case kind == 2:
		return d.NewString(fmt.Sprint("text", g.IntN(3)), "")
	case kind <= 4:
		return d.NewOpaqueError(source, from, []Flags{0, Wrapped, Chosen}[g.IntN(3)])
	case kind <= 6 || depth == 0:
		return d.NewTaint(source, from, 0)
	}
	a := d.NewObject(g.types[g.IntN(2)], []Flags{0, Open}[g.IntN(2)])
	for range g.IntN(3) {
		a = d.WithField(a, d.prog.Numbered(g.IntN(3)), d.Join(g.atom(depth-1).Value(), g.value(depth-1)))
	}
	return a
}

func (g *generator) value(depth int) *Value {
	v := g.d.Bottom
	for range g.IntN(4) {
		v = g.d.Join(v, g.atom(depth).Value())
	}
	return v
}

func forAll(t *testing.T, law func(d *Domain, a, b, c *Value) bool) {
	t.Helper()
	for seed := range uint64(50) {
		g := newGenerator(seed)
		for range 100 {
			if a, b, c := g.value(2), g.value(2), g.value(2); !law(g.d, a, b, c) {
				t.Fatalf("with seed %d it fails for\na = %s\nb = %s\nc = %s", seed, a, b, c)
			}
		}
	}
}

// union is Join without its memo and shortcuts, which would make some laws hold by themselves.
func union(d *Domain, a, b *Value) *Value {
	return d.set(append(append([]*Atom{}, a.atoms...), b.atoms...))
}

func TestJoinIsIdempotentWithBottomAsItsUnit(t *testing.T) {
	forAll(t, func(d *Domain, a, _, _ *Value) bool { return union(d, a, a) == a && union(d, a, d.Bottom) == a })
}

func TestJoinIsCommutative(t *testing.T) {
	forAll(t, func(d *Domain, a, b, _ *Value) bool {
		return union(d, a, b) == union(d, b, a) && union(d, a, b) == d.Join(a, b)
	})
}

func TestJoinIsAssociative(t *testing.T) {
	forAll(t, func(d *Domain, a, b, c *Value) bool { return d.Join(d.Join(a, b), c) == d.Join(a, d.Join(b, c)) })
}

func TestJoinIsAnUpperBound(t *testing.T) {
	forAll(t, func(d *Domain, a, b, _ *Value) bool { return d.Join(d.Join(a, b), a) == d.Join(a, b) })
}

func TestJoinKeepsErrorsAndTaints(t *testing.T) {
	forAll(t, func(d *Domain, a, b, _ *Value) bool {
		const evidence = HasError | HasTaint
		return d.Join(d.Join(a, b), d.Top).contents&evidence == (a.contents|b.contents)&evidence
	})
}

func TestASplitLosesNoError(t *testing.T) {
	forAll(t, func(d *Domain, a, _, _ *Value) bool {
		s := d.SplitByZero(a)
		return d.Filter(s.No, (*Atom).IsError) == d.Filter(a, (*Atom).IsError) && !s.No.Is(Zero) && !s.Yes.Is(Opaque)
	})
}

func TestAChainOfJoinsEnds(t *testing.T) {
	g := newGenerator(1)
	d, v := g.d, g.d.Bottom
	for i := range int64(1000) {
		// Each round has a new constant, and one more level of fields.
		next := d.Join(v, d.Join(d.Number(i+1), d.ListOf(v)))
		if next == v {
			return
		}
		v = next
	}
	t.Fatalf("it still grows: %s", v)
}
