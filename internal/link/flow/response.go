package flow

import (
	"cmp"
	"strings"

	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
)

// answer is a call that writes to the response.
func (f *frame) answer(m *modelled) {
	f.out.wrote = true
	f.setStatus(m)
	f.send(m, f.pieces(m, m.first))
	if m.Does == framework.Stream {
		f.runDetached(m.args, func(*function, int32) *value { return f.response })
	}
	f.giveError(m.call, f.arising(m.call, written, m.callee), f.top)
}

// writeTo is a call that writes to something which may be the response, or a buffer, or a file.
func (f *frame) writeTo(m *modelled) {
	to, from := 0, m.first
	if i := m.role(framework.Writer); i >= 0 {
		to = i
		if m.first > 0 && len(m.args) == 2 {
			from = 0 // a buffer writes itself
		}
	}
	pieces := f.pieces(m, from)
	if dest := m.args[to]; dest.is(response) || dest.is(headers) {
		f.out.wrote = true
		f.send(m, pieces)
		f.giveError(m.call, f.arising(m.call, written, m.callee), f.top)
		return
	}
	if texts := f.textsIn(f.joinPieces(pieces)); texts != f.none {
		m.changes = append(m.changes, binding{m.ops[to].Reg, f.join(m.args[to], texts)})
	}
	why := library
	if m.args[to] == f.top && m.ops[to].Reg >= 0 && f.fn.typeOf(m.ops[to].Reg).Kind == ir.Interface {
		why = unseen // it may be the response
	}
	f.giveError(m.call, f.arising(m.call, why, m.callee), f.top)
}

func (f *frame) setStatus(m *modelled) {
	var status *value
	switch i := m.role(framework.Status); {
	case i >= 0:
		status = m.args[i]
		if relayed := f.textsIn(status); relayed != f.none {
			f.leakTo(relayed, m.ops[i], f.top, m.callee.Name)
		}
		status = f.simplify(status, hasConstant)
	case m.Status == framework.UnknownStatus:
		status = f.top
	case m.Status != 0:
		status = f.number(int64(m.Status))
	default:
		return
	}
	f.st.reply.status = status
	if m.Framework.Buffered {
		for i := range f.events {
			if ev := &f.events[i]; ev.block == f.block && ev.status == nil && ev.kind != putEvent && ev.kind != lookupEvent {
				ev.status = status
			}
		}
	}
	for _, a := range status.atoms {
		if a.isExact() && a.lo >= 400 {
			at := f.site(m.in.At)
			f.record(event{kind: statusEvent, subject: a, at: at, write: at, sent: f.st.reply.sent})
		}
	}
}

// send records what the pieces of one write give away, and which code they hold.
func (f *frame) send(m *modelled, pieces []piece) {
	isBody := m.Does == framework.Stream
	texts := make([]*value, len(pieces))
	codes := f.none
	for i, p := range pieces {
		texts[i] = f.textOfPiece(p)
		codes = f.join(codes, f.only(texts[i], func(t *atom) bool { return t.cause == sentCode && t.kind == text }))
		if p.role != framework.HeaderValue {
			isBody = true
		} else if name := m.role(framework.HeaderName); name >= 0 {
			for _, a := range m.args[name].atoms {
				f.noteHeader(a.str, p.raw)
			}
		}
	}
	for i, p := range pieces {
		f.leak(texts[i], p.op, &sink{name: m.callee.Name, coded: codes != f.none})
		if p.role != framework.HeaderValue {
			f.noteReply(texts[i], m.Does == framework.Page || m.Does == framework.Stream)
		}
	}
	if isBody {
		f.st.reply.sent |= sentBody
		f.bodies = append(f.bodies, f.block)
	}
}

func (f *frame) noteHeader(name string, v *value) {
	switch strings.ToLower(name) {
	case "retry-after":
		f.st.reply.sent |= sentRetryAfter
	case "allow":
		f.st.reply.sent |= sentAllow
	case "content-type":
		if v.holds(hasConstant, func(a *atom) bool { return strings.HasPrefix(a.str, "text/event-stream") }) {
			f.st.reply.sent |= sentBody
		}
	}
}

// sink describes the call that writes.
type sink struct {
	name  string
	coded bool // the body holds a code
}

// leak records that texts reach the response from the operand op, under the status that is set.
func (f *frame) leak(texts *value, op ir.Operand, to *sink) {
	to = cmp.Or(to, &sink{})
	before := len(f.events)
	f.leakTo(texts, op, f.st.reply.status, to.name)
	for i := before; i < len(f.events); i++ {
		f.events[i].coded = to.coded
	}
}

func (f *frame) leakTo(texts *value, op ir.Operand, status *value, through string) {
	for _, t := range f.textsIn(texts).atoms {
		if t.cause != codedText && t.cause != sentCode {
			f.record(event{kind: leakEvent, subject: t, at: f.anchor(t, op), write: f.site(f.in.At), status: status, through: through})
		}
	}
}

// noteReply records a body that holds a code or the text of an error.
func (f *frame) noteReply(texts *value, exempt bool) {
	at := f.site(f.in.At)
	for _, t := range f.textsIn(texts).atoms {
		if t.cause != sentCode && t.cause != codedText && (!t.cause.isErrorText() || t.cause == stack) {
			continue
		}
		f.record(event{
			kind: replyEvent, subject: t, at: at, write: at, status: f.st.reply.status, failing: f.st.failing,
			exempt: exempt || t.has(rendered) || f.st.reply.sent&sentBody != 0,
		})
	}
}

// anchor returns the narrowest part of the operand op that gives the text t: in a literal that spans lines, the field.
func (f *frame) anchor(t *atom, op ir.Operand) site {
	whole := f.site(cmp.Or(op.At, f.in.At))
	if t.conv.within(whole) && t.conv != whole {
		return t.conv
	}
	if t.origin.within(whole) && !t.conv.valid() {
		return t.origin
	}
	if span := whole.spanOf(); span.Line == span.EndLine {
		return whole
	}
	for _, in := range f.fn.Blocks[f.block].Instrs {
		for _, arg := range in.Args {
			at := f.site(arg.At)
			if in.Op == ir.Defers || in.Op == ir.CallFunc || arg.Reg < 0 || !at.within(whole) || at.spanOf() == whole.spanOf() {
				continue
			}
			// A chain of calls gives its text at the link that takes it, not at a receiver.
			if v := f.read(arg.Reg); v.holds(hasText|hasError, func(x *atom) bool {
				return x.origin == t.origin && (x.kind == text || !t.conv.valid() || t.conv == whole)
			}) {
				return at
			}
		}
	}
	return whole
}
