package interp

import (
	"slices"

	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/ir"
	"github.com/errlint/errlint/internal/support/digest"
)

// A store to a slot counts as a call of each reader of that slot. The reader is walked with the stored value in the
// slot, and what it sends of that value rises from the store as it would from a callee:
//
//	c.Set("why", err.Error())             // the event ends here
//	...
//	c.Next()
//	c.String(500, c.GetString("why"))     // the reader

// A Reader is a function that reads a slot and may answer with it.
type Reader struct {
	Slot Slot
	Func *program.Function
	Args []*value.Value
	// Path holds Func and the functions below it that lead to the read.
	Path map[*program.Function]bool
	// Covers holds the functions whose deposits get to it. It is nil where all do.
	Covers map[*program.Function]bool
	// Early is set for middleware that reads only before the next handler runs.
	Early bool
	// HoldsList is set where errors are left in the slot as elements of a list.
	HoldsList bool

	serial int
	sum    digest.Sum
}

// print returns the print of what a run reads of r, which may be nil. Its path must be complete.
func (r *Reader) print() digest.Sum {
	if r == nil {
		return 0
	}
	if r.sum == 0 {
		for fn := range r.Path {
			r.sum += fn.Print()
		}
		r.sum = r.sum.With(r.Func.Print()).With(r.Slot.Field.Print()).Text(r.Slot.Key)
	}
	return r.sum
}

// NewReader returns the function of c as a reader. Of what it has captured it keeps only the functions that answer
// for it: the handlers behind it are judged on their own.
func (e *Interpreter) NewReader(slot Slot, c *Context) *Reader {
	e.candidates++
	r := &Reader{serial: e.candidates, Slot: slot, Func: c.Func, Args: e.SymbolicArgs(c.Func), Path: map[*program.Function]bool{c.Func: true}}
	for i, arg := range c.args {
		if a := arg.Single(); a != nil && (isRecovered(a) || mayAnswerFor(a)) {
			r.Args[i] = arg
		}
	}
	return r
}

func isRecovered(a *value.Atom) bool {
	return a.Kind() == value.Opaque && a.Source() == value.FromPanic
}

func mayAnswerFor(a *value.Atom) bool {
	return a.Kind() == value.Closure && a.Callee().Func != nil && (len(a.Callee().Func.ErrorParams()) > 0 || a.Callee().Func.TakesAny())
}

// Holding returns what is in the slot of r once errs have been left there.
func (e *Interpreter) Holding(r *Reader, errs *value.Value) *value.Value {
	if r.HoldsList {
		return e.dom.ListOf(errs)
	}
	return errs
}

// IsGivenPanic reports whether c is given a recovered value as an argument.
func (c *Context) IsGivenPanic() bool {
	return slices.ContainsFunc(c.args[:c.Func.Params], func(v *value.Value) bool { return v.Single() != nil && isRecovered(v.Single()) })
}

// SetsStatus reports whether c gives the response a status on some path.
func (c *Context) SetsStatus() bool { return c.Out().Reply.status != nil }

// TaskOf returns the walk of the reader r with left in its slot. To read the slot is, for r, what running the next
// handler is for middleware.
func TaskOf(r *Reader, left *value.Value) Task {
	task := Task{Func: r.Func, Args: slices.Clone(r.Args), OnlyAfter: true, Watches: true, under: setting{reader: r, left: left}}
	task.Exchange.RanNext = r.Slot.IsChannel()
	for i, arg := range task.Args {
		if r.Slot.IsPanic() && arg.Single() != nil && isRecovered(arg.Single()) {
			task.Args[i], task.Exchange.RanNext = left, true
		}
	}
	return task
}

// standsForNext reports whether in is where a reader runs the next handler. The value in its slot stands for all that
// the handler does.
func (f *Frame) standsForNext(in *ir.Instr) bool {
	r := f.setting().reader
	return r != nil && r.Func == f.fn && slices.Contains(f.prog.AftermathOf(f.fn).HandOns, in)
}

// SentBy returns what r sends of left, or puts in a coded error.
func (e *Interpreter) SentBy(r *Reader, left *value.Value) []Event {
	events := slices.DeleteFunc(e.eventsOf(r, left), func(ev Event) bool { return !ev.isAbout(left) })
	if len(events) == 0 {
		return nil
	}
	anything := e.dom.Top
	if r.Slot.IsPanic() {
		anything = e.dom.NewOpaqueError(value.FromPanic, value.Provenance{At: program.Site{Func: r.Func}}, 0).Value()
	}
	// The reader answers for what it sends in any case: its own errors, and whatever it has recovered.
	shown := e.eventsOf(r, anything)
	return slices.DeleteFunc(events, func(ev Event) bool {
		return slices.ContainsFunc(shown, func(other Event) bool {
			showsPanic := other.Subject.Source() == value.FromPanic && other.Subject.Conversion() == ev.Subject.Conversion()
			return showsPanic || other.Subject == ev.Subject && other.Write == ev.Write
		})
	})
}

func (e *Interpreter) eventsOf(r *Reader, left *value.Value) []Event {
	return slices.DeleteFunc(slices.Clone(e.Walk(TaskOf(r, left)).Events), func(ev Event) bool { return ev.Kind == LookupEvent })
}

// isAbout reports whether the text or the code of an event comes from v.
func (ev *Event) isAbout(v *value.Value) bool {
	t := ev.Subject
	if code := t.CodeSent(); code != nil {
		return v.Holds(value.HasConstant, func(x *value.Atom) bool {
			return x.Kind() == code.Kind() && x.Lo() == code.Lo() && x.Text() == code.Text()
		})
	}
	return v.Holds(value.HasTaint|value.HasError, func(x *value.Atom) bool {
		return (x.IsError() || x.Kind() == value.Taint) && x.Origin() == t.Origin() && (x.Origin().IsValid() || x.Label() == t.Label())
	})
}

// isReadBy reports whether r can run after this function has left something in its slot.
func (f *Frame) isReadBy(r *Reader) bool {
	if r.Covers != nil && !r.Covers[f.fn] || !program.LinkedWith(f.fn.Pkg, r.Func.Pkg) {
		return false
	}
	w := f.prog.Wiring()
	isLastHandler := w.Taken[f.fn.Name] && w.Calls[f.fn.Name] == 0 && !f.prog.RunsNext(f.fn)
	return !r.Early || !isLastHandler
}

// mostNestedReaders bounds the readers that run within one another, as where one calls what stores again.
const mostNestedReaders = 2

// followTo raises what the reader r does with a deposit.
func (f *Frame) followTo(r *Reader, d deposit) {
	f.leaveErrors(r, f.errorsOf(r, d), d.op)
	if f.interp.reading >= mostNestedReaders {
		return
	}
	f.interp.reading++
	defer func() { f.interp.reading-- }()
	events := f.interp.SentBy(r, d.Value)
	as := &call{in: d.in, args: []*value.Value{d.news}, ops: []ir.Operand{d.op}}
	for _, ev := range events {
		// The handler may yet set the status that the reader leaves out, so that is not taken for 200.
		hasNoStatus := ev.Kind == ReplyEvent && ev.Status == nil && f.st.reply.status == nil
		if hasNoStatus || !ev.isAbout(d.news) {
			continue
		}
		ev.Settled, ev.StatusSettled, ev.Reader = false, true, r
		if status := givenStatus(ev.Status, d.news); status != nil && ev.Kind == ReplyEvent {
			ev.Status, ev.StatusSettled = status, false
		}
		if ev.Kind == LeakEvent && ev.Subject.PutIn() != nil && !printsCause(events, ev.Subject) {
			ev.Subject = f.dom.Flagged(ev.Subject, 0, value.ViaError)
		}
		f.raise(ev, as, r.Func)
	}
}

// printsCause reports whether the text t of a coded error is sent only as a part of the whole error, cause and all.
func printsCause(events []Event, t *value.Atom) bool {
	return slices.ContainsFunc(events, func(ev Event) bool {
		return ev.Kind == LeakEvent && ev.Subject.PutIn() == nil && ev.Subject.Has(value.ViaError) && ev.Subject.Origin() == t.Origin()
	})
}

// givenStatus returns the status as it was given to v, if v holds it and did not look it up. Otherwise it returns nil.
func givenStatus(status, v *value.Value) (given *value.Value) {
	if status == nil || status.Single() == nil || !status.Single().IsExact() || len(v.Atoms()) != 1 || v.Single().Label() != "" {
		return nil
	}
	v.Holds(value.HasConstant, func(x *value.Atom) bool {
		if x.IsExact() && x.Lo() == status.Single().Lo() && !x.Has(value.Derived) {
			given = x.Value()
		}
		return given != nil
	})
	return given
}

// suppliesStatus reports whether the status of an event from a reader is a part of one of the parameters.
func (ev *Event) suppliesStatus(params []*value.Value) bool {
	return ev.Reader != nil && slices.ContainsFunc(params, func(v *value.Value) bool { return givenStatus(ev.Status, v) != nil })
}

// errorsOf returns the errors that a deposit is, or is a list of. An error in a struct is only its cause.
func (f *Frame) errorsOf(r *Reader, d deposit) *value.Value {
	v := d.news
	if r.HoldsList && d.Value == v {
		// The list may be an error itself, but the reader takes it apart.
		v = f.dom.ElementOf(v, f.prog.Elem)
	}
	return f.dom.ErrorsIn(f.dom.Filter(v, func(a *value.Atom) bool { return a.IsError() || a.Fields().Get(f.prog.Elem) != nil }))
}

// leaveErrors notes that errors leave for the reader r: here or, for those that a caller gave, in that caller.
// A panic is a way out only for a function that serves a request. Below that it is an accident.
func (f *Frame) leaveErrors(r *Reader, errs *value.Value, op ir.Operand) {
	if !r.Slot.IsPanic() || f.fn.Serves {
		f.noteExit(Exit{Kind: ToReader, Name: r.Func.Name, Reader: r, Err: errs}, op)
	}
	for _, a := range errs.Atoms() {
		if a.IsError() {
			f.record(Event{Kind: LeftEvent, Subject: a, Reader: r})
		}
	}
}

// raiseLeft takes up an error that a callee was given, and has left for a reader.
func (f *Frame) raiseLeft(ev Event, c *call) {
	if i := slices.IndexFunc(c.args, func(arg *value.Value) bool { return arg.PassesOn(ev.Subject) }); i >= 0 {
		f.leaveErrors(ev.Reader, ev.Subject.Value(), c.ops[i])
	}
}

// Follow has the stores to the slots of readers followed from now on. It forgets the contexts that this may change,
// which run again when they are next entered.
func (e *Interpreter) Follow(readers []*Reader) {
	for _, r := range readers {
		e.readers[r.Slot] = append(e.readers[r.Slot], r)
		for fn := range r.Path {
			if r.Slot.Field != nil {
				e.spends[fn] = append(e.spends[fn], r.Slot.Field)
			}
		}
	}
	isRead := func(slot Slot) bool { return e.readers[slot] != nil }
	e.forget(func(c *Context) bool {
		return e.spends[c.Func] != nil || slices.ContainsFunc(c.Lent, isRead) || slices.ContainsFunc(c.Stored, func(s Stored) bool { return isRead(s.Slot) })
	})
}
