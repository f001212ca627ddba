package flow

import (
	"math"
	"slices"

	"github.com/errlint/errlint/internal/model/ir"
)

// A test is what each outcome of a condition shows.
type test struct{ yes, no side }

type side struct {
	narrows []binding
	failing bool // an error is not nil
	debug   bool
}

// split is a value divided by a test.
type split struct{ yes, no *value }

// decide defines result i of in as a condition that divides the register subject, whose value is whole.
func (f *frame) decide(in *ir.Instr, i int, subject int32, whole *value, s split) *test {
	t := &test{}
	if subject >= 0 && s.yes != whole {
		t.yes.narrows = []binding{{subject, s.yes}}
	}
	if subject >= 0 && s.no != whole {
		t.no.narrows = []binding{{subject, s.no}}
	}
	f.condition(in, i, f.boolean(s.yes != f.none, s.no != f.none), t)
	return t
}

func (f *frame) condition(in *ir.Instr, i int, v *value, t *test) {
	if i >= int(in.N) {
		return
	}
	if f.tests == nil {
		f.tests = map[int32]*test{}
	}
	f.define(in, i, v)
	f.tests[in.Dst+int32(i)] = t
}

// divideBy splits v, atom by atom.
func (d *domain) divideBy(v *value, by func(*atom) split) split {
	var yesBuffer, noBuffer [12]*atom
	yes, no := yesBuffer[:0], noBuffer[:0]
	allYes, allNo := true, true
	for _, a := range v.atoms {
		s := by(a)
		allYes, allNo = allYes && s.yes == a.alone, allNo && s.no == a.alone
		yes, no = append(yes, s.yes.atoms...), append(no, s.no.atoms...)
	}
	s := split{v, v}
	if !allYes {
		s.yes = d.set(yes)
	}
	if !allNo {
		s.no = d.set(no)
	}
	return s
}

func (d *domain) passes(a *atom) split { return split{a.alone, d.none} }
func (d *domain) fails(a *atom) split  { return split{d.none, a.alone} }
func (a *atom) either() split          { return split{a.alone, a.alone} }

func (d *domain) passesIf(holds bool, a *atom) split {
	if holds {
		return d.passes(a)
	}
	return d.fails(a)
}

func (f *frame) negate(in *ir.Instr) {
	v := f.read(in.Args[0].Reg)
	t := f.tests[in.Args[0].Reg]
	if t != nil {
		t = &test{yes: t.no, no: t.yes}
	}
	f.condition(in, 0, f.boolean(v != f.truth && v != f.none, v != f.zero && v != f.none), t)
}

func (f *frame) compare(in *ir.Instr) {
	subject, x, y := in.Args[0].Reg, f.read(in.Args[0].Reg), f.read(in.Args[1].Reg)
	relation, negated := in.Index, in.Mode&ir.Negated != 0
	if !isFixed(y) && isFixed(x) {
		subject, x, y = in.Args[1].Reg, y, x
		if relation != ir.Equal {
			relation, negated = ir.Less+ir.LessOrEqual-relation, !negated
		}
	}
	if !isFixed(y) && relation == ir.Equal && (isTable(y) || isTable(x)) {
		if !isTable(y) {
			subject, x, y = in.Args[1].Reg, y, x
		}
		s := f.splitByAny(x, y, false)
		if negated {
			s.yes, s.no = s.no, s.yes
		}
		f.decide(in, 0, subject, x, s)
		return
	}
	if !isFixed(y) || x == f.top && y.atoms[0].kind != integer && f.links[subject] == nil {
		f.condition(in, 0, f.boolean(x != f.none, x != f.none), nil)
		return
	}
	if y == f.zero && f.maySucceed(subject) {
		x = f.join(x, f.zero)
	}
	divide := func(v *value) split {
		s := f.splitByRelation(v, relation, y.atoms[0])
		if negated {
			s.yes, s.no = s.no, s.yes
		}
		return s
	}
	t := f.decide(in, 0, subject, x, divide(x))
	if relation == ir.Equal && negated {
		f.alsoShown(subject, y.atoms[0], &t.no, &t.yes)
	} else if relation == ir.Equal {
		f.alsoShown(subject, y.atoms[0], &t.yes, &t.no)
	}
	if f.links[subject] != nil {
		t.yes.narrows = append(t.yes.narrows, f.linked(subject, func(v *value) bool { return divide(v).yes != f.none })...)
		t.no.narrows = append(t.no.narrows, f.linked(subject, func(v *value) bool { return divide(v).no != f.none })...)
	}
	if x.marks&hasError != 0 && relation == ir.Equal {
		t.yes.failing = (y == f.zero) == negated
		t.no.failing = !t.yes.failing
	}
}

// maySucceed reports whether reg is the error of a call that was given none. Code that tests such an error for nil
// goes on when it is, even if the callee is a stub that always fails.
func (f *frame) maySucceed(reg int32) bool {
	def := f.definition(reg)
	return def != nil && def.Op == ir.Call && f.fn.typeOf(reg).Traits&ir.Error != 0 && f.st.get(reg) == nil &&
		!slices.ContainsFunc(def.Args, func(arg ir.Operand) bool { return f.read(arg.Reg).marks&hasError != 0 })
}

// isFixed reports whether v is one value that others can be compared with.
func isFixed(v *value) bool {
	a := v.single()
	return a != nil && (a.kind == zero || a.kind == truth || a.isExact() || a.kind == constant && a.str != "" || a.isError() && a.label != "")
}

// isTable reports whether v is one of several sentinels, and nothing else.
func isTable(v *value) bool {
	return len(v.atoms) > 1 && !slices.ContainsFunc(v.atoms, func(a *atom) bool { return !a.isError() || a.label == "" || !a.has(chosen) })
}

func (f *frame) splitByRelation(x *value, relation ir.Relation, y *atom) split {
	switch {
	case relation != ir.Equal && (y.kind == integer || y.kind == zero):
		limit := y.lo
		if relation == ir.Less {
			limit--
		}
		return f.divideBy(x, func(a *atom) split { return f.atMost(a, limit) })
	case relation != ir.Equal:
		return split{x, x}
	case y.isError():
		return f.splitByIdentity(x, y, false)
	case y.kind == zero:
		s, ok := f.nilSplits[x]
		if !ok {
			s = f.divideBy(x, f.equalsZero)
			f.nilSplits[x] = s
		}
		return s
	}
	return f.divideBy(x, func(a *atom) split { return f.equalsConstant(a, y) })
}

func (d *domain) equalsZero(a *atom) split {
	switch a.kind {
	case zero:
		return d.passes(a)
	case anything, unset, request, response:
		return a.either()
	case text:
		return split{d.zero, a.alone}
	case integer:
		if a.lo <= 0 && a.hi >= 0 {
			return a.either()
		}
	case constant:
		if a.str == "" {
			return a.either()
		}
	case object, failure:
		// A list or map that is made of something may still be nil.
		if !a.isError() || a.cause == attached {
			return split{d.zero, a.alone}
		}
	}
	return d.fails(a)
}

func (d *domain) equalsConstant(a, y *atom) split {
	switch {
	case a.kind == zero:
		return d.fails(a)
	case a.kind == truth && y.kind == truth:
		return d.passes(a)
	case a.kind == constant && y.kind == constant && a.str != "":
		return d.passesIf(a.str == y.str, a)
	case a.kind == text && y.kind == constant:
		return split{y.alone, a.alone}
	case y.kind != integer:
	case a.isExact():
		return d.passesIf(a.lo == y.lo, a)
	case a.kind == integer && (y.lo < a.lo || y.lo > a.hi):
		return d.fails(a)
	case (a.kind == integer || a.kind == anything) && isStatus(y.lo):
		return split{d.derive(d.number(y.lo)), a.alone}
	}
	return a.either()
}

func isStatus(n int64) bool { return n >= 100 && n <= 599 }

// atMost tests a <= limit. An unknown number is narrowed only where it may be a status.
func (d *domain) atMost(a *atom, limit int64) split {
	lo, hi := a.lo, a.hi
	switch {
	case a.kind == anything && limit >= 199 && limit <= 500:
		lo, hi = math.MinInt64, math.MaxInt64
	case a.kind != integer && a.kind != zero:
		return a.either()
	}
	if hi <= limit || lo > limit {
		return d.passesIf(hi <= limit, a)
	}
	return split{d.of(traits{kind: integer, lo: lo, hi: limit}), d.of(traits{kind: integer, lo: limit + 1, hi: hi})}
}
