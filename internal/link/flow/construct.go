package flow

import (
	"cmp"
	"slices"

	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
)

// makeError is errors.New, fmt.Errorf, errors.Join and their kin.
func (f *frame) makeError(m *modelled) *value {
	var causes []piece
	texts, how := f.none, wrapped
	extra := flags(0)
	if m.Does == framework.MakeTraced {
		how, extra = causeWrapped, traced
	}
	for _, p := range f.pieces(m, 0) {
		if p.cause != nil && (m.Does == framework.MakeError || m.role(framework.Cause) >= 0) {
			causes = append(causes, p)
		} else {
			texts = f.join(texts, f.textOfPiece(p))
		}
	}
	if texts.is(anything) {
		extra |= varying
	} else if texts.is(request) {
		extra |= varying | aboutInput
	}
	fresh := traits{kind: failure, origin: f.site(m.in.At), callee: m.callee, flags: chosen | extra, inner: f.innerTexts(texts)}
	if len(causes) == 0 {
		return f.of(fresh)
	}
	main, others := f.mainCause(causes)
	texts = f.join(texts, others)
	return f.each(main, func(a *atom) *value {
		switch {
		case a.isError():
			return f.wrap(a, how, extra, f.innerTexts(texts), fresh.origin)
		case m.role(framework.Cause) >= 0:
			return f.zero
		case main.marks&hasError != 0:
			return f.none // nobody wraps a nil error on purpose
		}
		return f.of(fresh)
	})
}

// innerTexts returns the texts to keep inside an error, or nil. Whoever prints the error answers for them.
func (f *frame) innerTexts(texts *value) *value {
	if texts.marks&hasText == 0 {
		return nil
	}
	return f.each(f.textsIn(texts), func(a *atom) *value { return f.flagged(a, 0, pinned).alone })
}

// mainCause picks, of several wrapped errors, the one that a lookup finds: a coded error, or else a sentinel.
// It returns the texts of the others too.
func (f *frame) mainCause(causes []piece) (main, others *value) {
	all := func(test func(*atom) bool) func(piece) bool {
		return func(p piece) bool { return p.cause != f.none && f.only(p.cause, test) == p.cause }
	}
	best := slices.IndexFunc(causes, all((*atom).isCoded))
	if best < 0 {
		best = slices.IndexFunc(causes, all(func(a *atom) bool { return a.label != "" }))
	}
	main, others = f.none, f.none
	for i, p := range causes {
		if best < 0 || i == best {
			main = f.join(main, p.cause)
		}
		if len(causes) > 1 && i != best {
			others = f.join(others, f.textOfPiece(p))
		}
	}
	return main, others
}

func (f *frame) wrap(a *atom, how, extra flags, texts *value, at site) *value {
	t := a.traits
	if a.cause != made || a.kind == object {
		extra &= traced
	} else if a.has(varying) && !a.has(aboutInput) {
		extra &^= aboutInput
	}
	t.flags |= how | extra
	if t.flags&wrapped != 0 {
		t.flags &^= causeWrapped // Cause stops at the standard library's wrapper
	}
	if how == wrapped {
		t.flags &^= traced // and so does %+v
	}
	if texts != nil {
		t.inner = f.join(cmp.Or(t.inner, f.none), texts)
	}
	if !a.has(anyWrap) && (a.isCoded() || a.label != "") {
		t.conv = at
	}
	return f.of(t)
}

// amend puts the arguments of a call into a framework's error.
func (f *frame) amend(m *modelled, a *atom) *value {
	model := a.typ.model
	set := func(name string, v *value) { a = f.withField(a, f.modelField(a.typ, name), v) }
	if i := m.role(framework.Code); i >= 0 {
		set(model.Code, f.simplify(m.args[i], hasConstant))
	} else if m.Status != 0 {
		set(model.Code, f.number(int64(m.Status)))
	}
	var puts []event
	for _, p := range f.pieces(m, m.first) {
		name := model.Message
		switch p.role {
		case framework.Cause:
			set(model.Cause, p.cause)
			continue
		case framework.Details:
			name = model.Details
		}
		field := f.modelField(a.typ, name)
		texts := f.textOfPiece(p)
		marked := f.eachText(texts, false, func(t *atom) *value {
			if p.raw != nil && p.raw.marks&hasError != 0 && p.role != framework.Format {
				t = f.flagged(t, indirect, 0)
			}
			put, isNew := f.markPut(t, field)
			if isNew {
				puts = append(puts, event{kind: putEvent, subject: put, at: f.anchor(t, p.op), write: f.site(m.in.At), through: m.callee.Name})
			}
			return put.alone
		})
		set(name, f.join(cmp.Or(a.fields.get(field), f.none), marked))
	}
	for _, ev := range puts {
		ev.holder = a
		f.record(ev)
	}
	return a.alone
}

func (f *frame) amendReceiver(m *modelled) {
	v := f.each(f.nonZero(m.args[0]), func(a *atom) *value {
		if a.kind != object || a.typ == nil || a.typ.model == nil {
			return a.alone
		}
		t := a.traits
		t.label = ""
		return f.amend(m, f.atom(t))
	})
	if len(m.results) == 0 {
		m.changes = append(m.changes, binding{m.ops[0].Reg, v})
	}
	f.give(m.call, v, f.zero)
}

// unknownRPCCode is the code that gRPC and Connect give to an error that has none.
const unknownRPCCode = 2

// convertError is status.FromError and its kin, which look behind wrappers.
func (f *frame) convertError(m *modelled) {
	n := f.modelType(m.Type)
	target := &assertable{Type: &ir.Type{Name: n.name, Kind: ir.Struct, Traits: n.traits}, named: n}
	message := f.modelField(n, n.model.Message)
	withText := func(a *atom, texts *value) *value {
		return f.withField(f.atom(traits{kind: object, typ: n, origin: a.origin, cause: a.cause, flags: open}), message, texts).alone
	}
	converted := f.none
	s := f.divideBy(m.args[0], func(a *atom) split {
		switch {
		case !a.isError():
			return f.passes(a)
		case a.cause == remote && a.kind == failure:
			converted = f.join(converted, withText(a, f.of(traits{kind: text, cause: upstream, origin: a.origin, callee: a.callee})))
			return f.passes(a)
		case a.typ.method("GRPCStatus") != nil:
			converted = f.join(converted, f.unknownError(n, unseen, a.origin))
			return f.passes(a)
		}
		s, found := f.as(a.alone, target, deepest)
		converted = f.join(converted, found)
		return s
	})
	if m.Does == framework.CodeOf {
		f.linkAtoms(m.call, func(a *atom) *value {
			switch {
			case a.kind == zero && n.model.RPC:
				return f.zero
			case a.isCoded() && a.typ == n:
				return cmp.Or(a.fields.code(), f.top)
			case n.model.RPC && a.kind == failure && (a.cause == made || a.cause == library || a.cause == input) && !a.has(unproven):
				return f.number(unknownRPCCode)
			}
			return f.top
		})
		f.give(m.call)
		return
	}
	other := f.each(s.no, func(a *atom) *value { return withText(a, f.textOf(a, plainly)) })
	if len(m.results) < 2 {
		f.give(m.call, f.join(f.join(converted, other), f.only(m.args[0], func(a *atom) bool { return a.kind == zero })))
		return
	}
	f.giveTest(m.call, 0, s, f.join(f.join(converted, other), f.zero))
	m.test.yes.narrows = append(m.test.yes.narrows, binding{m.in.Dst, f.join(converted, f.zero)})
	m.test.no.narrows = append(m.test.no.narrows, binding{m.in.Dst, other})
}

// markPut marks a text as put in a field of a coded error, and reports whether that is news.
// A text that comes from another such field remembers the first as its inner text.
func (f *frame) markPut(t *atom, field *field) (*atom, bool) {
	if t.put == field && !t.has(viaError) || t.cause == codedText || t.cause == sentCode {
		return t, false
	}
	put := t.traits
	put.put = field
	if t.put != nil && t.inner == nil {
		put.inner = t.alone
	}
	if t.cause != telling {
		put.flags &^= viaError
	}
	return f.atom(put), true
}

// pendingPut is a text that was stored in a coded error, whose other fields may be set later in the block.
type pendingPut struct {
	event
	holder int32
}

// putIn returns v as it is stored in a field of holder.
func (f *frame) putIn(holder int32, field *field, v *value) *value {
	owner := field.owner
	if owner == nil || !owner.coded() || owner.traits&ir.Error == 0 || v.marks&(hasText|hasError) == 0 {
		return v
	}
	op := ir.Operand{Reg: nowhere.Reg, At: f.in.At}
	if owner.model != nil {
		if field = f.modelField(owner, field.name); field.role == ir.MessageRole {
			v = f.print(v, plainly, op)
		}
	}
	return f.eachText(v, false, func(t *atom) *value {
		put, isNew := f.markPut(t, field)
		if isNew {
			f.puts = append(f.puts, pendingPut{event{kind: putEvent, subject: put, at: f.anchor(t, op), write: f.site(f.in.At)}, holder})
		}
		return put.alone
	})
}

func (f *frame) flushPuts() {
	for _, p := range f.puts {
		for _, a := range f.read(p.holder).atoms {
			if a.kind == object && a.fields.get(p.subject.put).holds(hasText, func(x *atom) bool { return x == p.subject }) {
				p.event.holder = a
				f.record(p.event)
			}
		}
	}
	f.puts = f.puts[:0]
}
