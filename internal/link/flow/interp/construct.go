package interp

import (
	"cmp"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
	"github.com/errlint/errlint/internal/model/naming"
)

// makeError is errors.New, fmt.Errorf, errors.Join and their kin.
func (f *Frame) makeError(m *modelled) *value.Value {
	var causes []piece
	texts, how := f.dom.Bottom, value.Wrapped
	extra := value.Flags(0)
	if m.Does == framework.MakeTraced || m.Does == framework.MakeLabelled {
		how = value.CauseWrapped
	}
	if m.Does == framework.MakeTraced || m.Does == framework.MakeFramed {
		extra = value.Traced
	}
	for _, p := range f.pieces(m, 0) {
		if p.cause != nil && (how == value.Wrapped || m.role(framework.Cause) >= 0) {
			causes = append(causes, p)
		} else {
			texts = f.dom.Join(texts, f.textOfPiece(p))
		}
	}
	if texts.Is(value.Unknown) {
		extra |= value.Varying
	} else if texts.Is(value.Request) {
		extra |= value.Varying | value.AboutInput
	}
	if len(causes) == 0 && len(m.ops) == 1 && f.isNameOfConstant(m.ops[0].Reg) {
		extra = extra&^value.Varying | value.Nominal
	}
	fresh := f.dom.WithInner(f.dom.NewOpaqueError(value.FromConstructor, f.at(m.call, m.callee), value.Chosen|extra), f.dom.InnerTaints(texts))
	if len(causes) == 0 {
		return fresh.Value()
	}
	main, others := f.mainCause(causes)
	texts = f.dom.Join(texts, others)
	return f.dom.Map(main, func(a *value.Atom) *value.Value {
		switch {
		case a.IsError():
			return f.dom.Wrap(a, how, extra, f.dom.InnerTaints(texts), fresh.Origin())
		case m.role(framework.Cause) >= 0:
			return f.dom.Zero
		case main.Contents()&value.HasError != 0:
			return f.dom.Bottom // nobody wraps a nil error on purpose
		}
		return fresh.Value()
	})
}

// isNameOfConstant reports whether reg is what String gives for a declared number, as in errors.New(ReasonGone.String()).
// Such a text is a code, and meant for the client under any status.
func (f *Frame) isNameOfConstant(reg int32) bool {
	def := f.definition(reg)
	if def == nil || def.Op != ir.Call || len(def.Args) != 1 || def.Args[0].Reg >= 0 {
		return false
	}
	receiver := f.fn.Pkg.Flow.Consts[^def.Args[0].Reg]
	return receiver.Kind == ir.Integer && receiver.Name != "" && f.prog.Callee(f.fn.Pkg, def.Index).Method == "String"
}

// nameOfConstant returns such a text. That of a Protobuf enum lacks the name of the type before the underscore.
func (f *Frame) nameOfConstant(reg int32) *value.Value {
	name := f.fn.Pkg.Flow.Consts[^f.definition(reg).Args[0].Reg].Name
	_, text, isEnum := strings.Cut(naming.Local(name), "_")
	if !isEnum {
		return f.dom.AnyString
	}
	return f.dom.NewString(text, name).Value()
}

// mainCause picks, of several wrapped errors, the one that a lookup finds: a coded error, or else a sentinel.
// It returns the texts of the others too.
func (f *Frame) mainCause(causes []piece) (main, others *value.Value) {
	all := func(test func(*value.Atom) bool) func(piece) bool {
		return func(p piece) bool { return p.cause != f.dom.Bottom && f.dom.Filter(p.cause, test) == p.cause }
	}
	best := slices.IndexFunc(causes, all(f.leadsToCode))
	if best < 0 {
		best = slices.IndexFunc(causes, all(func(a *value.Atom) bool { return a.Label() != "" }))
	}
	main, others = f.dom.Bottom, f.dom.Bottom
	for i, p := range causes {
		if best < 0 || i == best {
			main = f.dom.Join(main, p.cause)
		}
		if len(causes) > 1 && i != best {
			others = f.dom.Join(others, f.dom.EachTaint(f.textOfPiece(p), false, func(t *value.Atom) *value.Value {
				if t.Label() == "" {
					return t.Value()
				}
				return f.dom.Flagged(t, value.Beside, 0).Value()
			}))
		}
	}
	return main, others
}

func (f *Frame) makeCoded(m *modelled) *value.Value {
	n, with := f.prog.ModelType(m.Type), value.Chosen
	if n.Model.Traced {
		with |= value.Traced
	}
	made := f.amend(m, f.dom.NewErrorObject(n, value.FromConstructor, f.at(m.call, m.callee), with))
	if i := m.role(framework.Cause); i >= 0 && m.args[i].Is(value.Zero) {
		return f.dom.Join(made, f.dom.Zero) // there was nothing to wrap
	}
	return made
}

// outermost returns the outermost layer of an error that a library with causes has made, and any other error whole.
func (f *Frame) outermost(m *modelled) *value.Value {
	return f.dom.Map(m.args[0], func(a *value.Atom) *value.Value {
		switch {
		case a.Has(value.CauseWrapped):
			return f.dom.WithInner(f.dom.NewOpaqueError(value.FromConstructor, f.at(m.call, m.callee), value.Chosen), a.Inner()).Value()
		case a.IsModelled() && !a.Has(value.Wrapped) && m.Framework.Knows(a.Type().Name):
			return f.dom.WithField(a, f.prog.ModelField(a.Type(), a.Type().Model.Cause), f.dom.Zero).Value()
		}
		return a.Value()
	})
}

// boundIn returns the errors of binding that lie inside those among causes that a framework made, of the type n.
func (f *Frame) boundIn(causes *value.Value, n *program.Named) *value.Value {
	return f.dom.Map(causes, func(a *value.Atom) *value.Value {
		if a.Type() != n || a.Has(value.AnyWrap) {
			return f.dom.Bottom
		}
		return f.dom.Filter(f.unwrap(a, "Unwrap"), func(cause *value.Atom) bool { return cause.IsError() && cause.Origin() == a.Origin() })
	})
}

// leadsToCode reports whether the error a is coded, or always unwraps to one that is.
func (f *Frame) leadsToCode(a *value.Atom) bool {
	if a.IsCoded() || f.method(a.Type(), "Unwrap") == nil {
		return a.IsCoded()
	}
	causes := f.dom.CausesOf(a)
	return causes != f.dom.Bottom && f.dom.Filter(causes, f.leadsToCode) == causes
}

// amend puts the arguments of a call into a framework's error.
func (f *Frame) amend(m *modelled, a *value.Atom) *value.Value {
	model := a.Type().Model
	set := func(name string, v *value.Value) { a = f.dom.WithField(a, f.prog.ModelField(a.Type(), name), v) }
	if i := m.role(framework.Code); i >= 0 {
		set(model.Code, f.dom.Simplify(m.args[i], value.HasConstant))
	} else if m.Status != 0 {
		set(model.Code, f.dom.Number(int64(m.Status)))
	}
	var puts []Event
	pieces := f.pieces(m, m.first)
	for _, p := range pieces {
		name := model.Message
		switch p.role {
		case framework.Cause:
			set(model.Cause, p.cause)
			if !model.SendsInner || !f.prog.LeavesErrorsTo(m.Framework) {
				continue
			}
			// The cause takes this error's place, with the parser's text that the framework has put in its message.
			if p.raw = f.boundIn(p.cause, a.Type()); p.raw == f.dom.Bottom {
				continue
			}
			set(model.Code, f.dom.Number(400))
		case framework.Reasons:
			if name = model.Details; f.prog.HasErrorHandler(m.Framework) {
				continue
			}
		case framework.Details:
			name = model.Details
		case framework.Reason:
			name = model.Reason
		}
		field := f.prog.ModelField(a.Type(), name)
		texts := f.textOfPiece(p)
		if name == model.Reason && f.isNameOfConstant(p.op.Reg) {
			texts = f.nameOfConstant(p.op.Reg)
		} else if name == model.Reason || p.role == framework.Text || p.role == framework.Format && isLastPiece(pieces, p) {
			texts = f.keepSpelt(p.raw, texts)
		}
		marked := f.dom.EachTaint(texts, false, func(t *value.Atom) *value.Value {
			if p.raw != nil && p.raw.Contents()&value.HasError != 0 && p.role != framework.Format {
				t = f.dom.Flagged(t, value.Indirect, 0)
			}
			put, isNew := f.dom.MarkPut(t, field)
			if isNew {
				puts = append(puts, Event{Kind: PutEvent, Subject: put, At: f.anchor(t, p.op), Write: f.site(m.in.At), Through: m.callee.Name})
			}
			return put.Value()
		})
		set(name, f.dom.Join(cmp.Or(a.Fields().Get(field), f.dom.Bottom), marked))
	}
	for _, ev := range puts {
		ev.Holder = a
		f.record(ev)
	}
	return a.Value()
}

// isLastPiece reports whether p is a format with no arguments after it.
func isLastPiece(pieces []piece, p piece) bool {
	isFormat := func(other piece) bool { return other.role == framework.Format }
	return slices.IndexFunc(pieces, isFormat) == len(pieces)-1 && pieces[len(pieces)-1].op == p.op
}

// keepSpelt returns v where it is one constant string, and otherwise its texts.
func (f *Frame) keepSpelt(v, texts *value.Value) *value.Value {
	if a := v.Single(); a != nil && a.Kind() == value.String && a.IsSpelt() {
		return v
	}
	return texts
}

func (f *Frame) amendReceiver(m *modelled) {
	v := f.dom.Map(f.dom.NonZero(m.args[0]), func(a *value.Atom) *value.Value {
		if a.Kind() != value.Object || a.Type() == nil || a.Type().Model == nil {
			return a.Value()
		}
		return f.amend(m, f.dom.Labelled(a, ""))
	})
	if len(m.results) == 0 {
		m.changes = append(m.changes, binding{m.ops[0].Reg, v})
	}
	f.give(m.call, v, f.dom.Zero)
}

// pendingPut is a text that was stored in a coded error, whose other fields may be set later in the block.
type pendingPut struct {
	Event
	holder int32
}

// putIn returns v as it is stored in a field of holder.
func (f *Frame) putIn(holder int32, field *program.Field, v *value.Value) *value.Value {
	owner := field.Owner
	if owner == nil || !owner.Coded() || owner.Traits&ir.Error == 0 || v.Contents()&(value.HasTaint|value.HasError) == 0 {
		return v
	}
	op := ir.Operand{Reg: nowhere.Reg, At: f.in.At}
	if owner.Model != nil {
		if field = f.prog.ModelField(owner, field.Name); field.Role == ir.MessageRole {
			v = f.Print(v, Plainly, op)
		}
	}
	return f.dom.EachTaint(v, false, func(t *value.Atom) *value.Value {
		put, isNew := f.dom.MarkPut(t, field)
		if isNew {
			f.puts = append(f.puts, pendingPut{Event{Kind: PutEvent, Subject: put, At: f.anchor(t, op), Write: f.site(f.in.At)}, holder})
		}
		return put.Value()
	})
}

func (f *Frame) flushPuts() {
	for _, p := range f.puts {
		for _, a := range f.read(p.holder).Atoms() {
			if a.Kind() == value.Object && a.Fields().Get(p.Subject.PutIn()).Holds(value.HasTaint, func(x *value.Atom) bool { return x == p.Subject }) {
				p.Holder = a
				f.record(p.Event)
			}
		}
	}
	f.puts = f.puts[:0]
}
