package interp

import (
	"cmp"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
)

// IsGivenResponse reports whether what the call writes to is a response. Only a socket may be something else.
func (m *LibraryCall) IsGivenResponse() bool {
	if len(m.Framework.Dialers) == 0 || m.args[max(0, m.ArgWith(framework.Writer))].Is(value.Response) {
		return true
	}
	return m.frame.ask(&question{kind: askAccepts, served: m.Framework}).holds
}

// Send records what the pieces of one write give away, and which code they hold.
func (m *LibraryCall) Send(pieces []Piece) {
	f := m.frame
	f.out.Wrote = true
	isBody := m.Does == framework.Stream
	texts := make([]*value.Value, len(pieces))
	codes := f.dom.Bottom
	for i, p := range pieces {
		texts[i] = Printer{f}.PrintPiece(p)
		codes = f.dom.Join(codes, f.dom.Filter(texts[i], func(t *value.Atom) bool { return t.Source() == value.FromCode && t.Kind() == value.Taint }))
		if p.Role != framework.HeaderValue {
			isBody = true
		} else if name := m.ArgWith(framework.HeaderName); name >= 0 {
			for _, a := range m.args[name].Atoms() {
				f.noteHeader(a.Text(), p.Value)
			}
		}
	}
	if isBody {
		m.beginBody()
	}
	for i, p := range pieces {
		f.leak(texts[i], p.Op, &sink{name: m.Callee.Name, coded: codes != f.dom.Bottom})
		if p.Role != framework.HeaderValue {
			f.noteReply(texts[i], m.Does == framework.Page || m.Does == framework.Stream)
		}
	}
	if isBody {
		m.noteBody(pieces, codes)
		f.st.reply.Sent |= SentBody
		if m.Does == framework.Stream {
			f.st.reply.Sent |= SentStream
		}
		f.bodies = append(f.bodies, f.block)
	}
}

// GiveLength gives the length of the body so far. Only a walk can know that there is one, and only one for a list of
// routes, which has followed the request from its start, that there is none.
func (m *LibraryCall) GiveLength() {
	switch w := m.frame.walk; {
	case w != nil && w.current.x.Body != nil && !w.current.x.IsTakenBack:
		m.Give(w.dom.Positive())
	case m.IsForList() && w.current.x.Handed != nil && !w.current.x.IsAnswered():
		m.Give(w.dom.Zero)
	default:
		m.Give()
	}
}

// mayDiscard reports whether an act, or one below it, takes back what has been written.
func (w *walk) mayDiscard(act Act) bool {
	if act.Kind == Calls {
		return w.askAbout(act.To, askDiscards).holds
	}
	return act.Link.Does == framework.Discards
}

// discards reports whether a context that has not been seen, or one below it, takes back what has been written.
func discards(c *Context, seen map[*Context]bool) bool {
	if seen[c] {
		return false
	}
	seen[c] = true
	return slices.ContainsFunc(c.Course.Acts, func(act Act) bool {
		return act.Link.Does == framework.Discards || act.Kind == Calls && discards(act.To, seen)
	})
}

func (f *Frame) noteHeader(name string, v *value.Value) {
	switch strings.ToLower(name) {
	case "retry-after":
		f.st.reply.Sent |= SentRetryAfter
	case "allow":
		f.st.reply.Sent |= SentAllow
	case "content-type":
		if v.Holds(value.HasConstant, func(a *value.Atom) bool { return strings.HasPrefix(a.Text(), "text/event-stream") }) {
			f.st.reply.Sent |= SentBody | SentStream
		}
	}
}

// sink describes the call that writes.
type sink struct {
	name  string
	coded bool // the body holds a code
}

// leak records that texts reach the response from the operand op, under the status that is set.
func (f *Frame) leak(texts *value.Value, op ir.Operand, to *sink) {
	to = cmp.Or(to, &sink{})
	before := len(f.events)
	f.leakTo(texts, op, f.st.reply.status, to.name)
	for i := before; i < len(f.events); i++ {
		f.events[i].Coded = to.coded
	}
}

func (f *Frame) leakTo(texts *value.Value, op ir.Operand, status *value.Value, through string) {
	for _, t := range f.dom.TaintsIn(texts).Atoms() {
		if !t.IsCodeTaint() {
			f.record(Event{Kind: LeakEvent, Subject: t, At: f.anchor(t, op), Write: f.site(f.in.At), Status: status, Through: through})
		}
	}
}

// noteReply records a body that holds a code or the text of an error.
func (f *Frame) noteReply(texts *value.Value, exempt bool) {
	at := f.site(f.in.At)
	for _, t := range f.dom.TaintsIn(texts).Atoms() {
		if tellsOfError := t.Source().IsErrorText() && t.Source() != value.FromStack; !tellsOfError && !t.IsCodeTaint() {
			continue
		}
		f.record(Event{
			Kind: ReplyEvent, Subject: t, At: at, Write: at, Status: f.st.reply.status, Failing: f.st.failing,
			Exempt: exempt || t.Has(value.Rendered) || f.continuesStream(t),
		})
	}
}

// continuesStream reports whether the text t is written to a body that has begun. What a helper writes before the text
// that it was given, once and with no flush, is only a prefix.
func (f *Frame) continuesStream(t *value.Atom) bool {
	if sent := f.st.reply.Sent; sent&SentBody == 0 || sent&SentStream != 0 {
		return sent&SentBody != 0
	}
	isGiven := slices.ContainsFunc(f.ctx.args[:f.fn.Params], func(v *value.Value) bool {
		if t.Source() == value.FromCode {
			return v.Holds(value.HasConstant, func(x *value.Atom) bool {
				return x.IsSpelt() && x.Kind() == t.CodeSent().Kind() && x.MayEqual(t.CodeSent())
			})
		}
		return v.HoldsOrigin(t.Origin())
	})
	return !isGiven || slices.ContainsFunc(f.bodies, f.fn.IsInLoop)
}

// anchor returns the narrowest part of the operand op that gives the text t: in a literal that spans lines, the field.
func (f *Frame) anchor(t *value.Atom, op ir.Operand) program.Site {
	whole := f.site(cmp.Or(op.At, f.in.At))
	if t.Conversion().Within(whole) && t.Conversion() != whole {
		return t.Conversion()
	}
	if t.Origin().Within(whole) && !t.Conversion().IsValid() {
		return t.Origin()
	}
	if span := whole.SpanOf(); span.Line == span.EndLine {
		return whole
	}
	for _, in := range f.fn.Blocks[f.block].Instrs {
		for _, arg := range in.Args {
			at := f.site(arg.At)
			if in.Op == ir.Defers || in.Op == ir.CallFunc || arg.Reg < 0 || !at.Within(whole) || at.SpanOf() == whole.SpanOf() {
				continue
			}
			// A chain of calls gives its text at the link that takes it, not at a receiver.
			if v := f.read(arg.Reg); v.Holds(value.HasTaint|value.HasError, func(x *value.Atom) bool {
				return x.Origin() == t.Origin() && (x.Kind() == value.Taint || !t.Conversion().IsValid() || t.Conversion() == whole)
			}) {
				return at
			}
		}
	}
	return whole
}
