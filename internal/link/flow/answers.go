package flow

import (
	"cmp"
	"slices"

	"github.com/errlint/errlint/internal/link/flow/interp"
	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/respond"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/ir"
)

// This file follows handlers that return their answer as a value, which a dependency, generated code or a router with
// a table writes. The writer is run once for each answer, and what it sends is laid at the hand-written line that supplied it.

// An asking is a call by which such a writer gets an answer.
type asking struct {
	in     *interp.Context
	call   *ir.Instr
	result int // which of its results is the answer
}

// askings indexes the askings by what a handler has in common with them.
type askings struct {
	bySignature map[uint64]*asking
	byFunc      map[*program.Function]*asking
	byType      map[string]*asking // of the answer
}

// answers is what following the answers finds.
type answers struct {
	by       map[*program.Function]*asking // the functions that return an answer
	handlers map[*program.Function]bool    // those of them that a writer can call
}

// followAnswers adds a visit for each answer that gives something away or holds a code.
func (s *survey) followAnswers() answers {
	found := answers{by: map[*program.Function]*asking{}, handlers: map[*program.Function]bool{}}
	all := s.findAskings()
	if len(all.bySignature)+len(all.byFunc)+len(all.byType) == 0 {
		return found
	}
	var contexts []*interp.Context
	seen := map[*interp.Context]bool{}
	var add func(c *interp.Context, ask *asking)
	add = func(c *interp.Context, ask *asking) {
		if seen[c] {
			return
		}
		seen[c], found.by[c.Func], contexts = true, ask, append(contexts, c)
		for _, edge := range c.Callees {
			if _, helper := all.forType(edge.To.Func); helper != nil && !edge.Detached {
				add(edge.To, helper)
			}
		}
	}
	for _, v := range s.visits {
		if ask := s.askingOf(v.Func, all); ask != nil {
			found.handlers[v.Func] = all.byFunc[v.Func] != nil || s.isRegistered(v.Func)
			add(v.Context, ask)
		}
	}
	for _, c := range contexts {
		for _, answer := range c.Answers {
			if sent := s.sentFor(c, answer, all, found); len(sent) > 0 {
				s.addVisit(visit{Context: interp.Sending(c.Func, sent)})
			}
		}
	}
	return found
}

func (s *survey) findAskings() askings {
	all := askings{map[uint64]*asking{}, map[*program.Function]*asking{}, map[string]*asking{}}
	for _, c := range s.contextsSeen() {
		if !c.Wrote {
			continue
		}
		if c.Func.IsHandWritten() {
			s.indexLookUps(c, all)
			continue
		}
		for in := range c.Func.Instructions() {
			if s.asksForAnswer(c.Func, in) {
				s.index(&asking{in: c, call: in}, all)
			}
		}
	}
	return all
}

// indexLookUps adds the calls by which a writer of the project's gets the answer of a handler from a table.
func (s *survey) indexLookUps(c *interp.Context, all askings) {
	add := func(from *interp.Context, at program.Site) {
		for _, next := range from.Handed {
			handler, call := next.Handler(), callAt(next.Origin())
			if handler.Func != nil || handler.Sig == 0 || call == nil || call.Mode&ir.Adapted != 0 || call.N != 1 {
				continue
			}
			answer, site := next.Origin().Func.TypeOf(call.Dst), cmp.Or(at, next.Origin())
			asks := callAt(site)
			for i := 0; asks != nil && site.Func == c.Func && i < int(asks.N); i++ {
				if answer.Traits&ir.Error == 0 && answer.Name != "" && c.Func.TypeOf(asks.Dst+int32(i)).Name == answer.Name {
					keepFirst(all.bySignature, handler.Sig, &asking{in: c, call: asks, result: i})
				}
			}
		}
	}
	add(c, program.Site{})
	for _, edge := range c.Callees {
		add(edge.To, edge.From)
	}
}

// callAt returns the call at a site, or nil.
func callAt(at program.Site) *ir.Instr {
	if !at.IsValid() {
		return nil
	}
	for in := range at.Func.Instructions() {
		if (in.Op == ir.Call || in.Op == ir.CallFunc) && in.At == at.Span {
			return in
		}
	}
	return nil
}

// asksForAnswer reports whether in gives a request to a function that is chosen at run time, and gets a value.
func (s *survey) asksForAnswer(fn *program.Function, in *ir.Instr) bool {
	isDynamic := in.Op == ir.CallFunc || in.Op == ir.Call && fn.Pkg.Flow.Callees[in.Index].Iface != 0
	if !isDynamic || in.N == 0 || fn.TypeOf(in.Dst).Traits&(ir.Error|ir.Serves) != 0 {
		return false
	}
	return slices.ContainsFunc(in.Args[1:], func(arg ir.Operand) bool {
		return arg.Reg >= 0 && (fn.TypeOf(arg.Reg).Traits&ir.Serves != 0 || fn.TypeOf(arg.Reg).Name == "context.Context")
	})
}

func (s *survey) index(ask *asking, all askings) {
	fn, types := ask.in.Func, ask.in.Func.Pkg.Flow.Types
	if ask.call.Op == ir.CallFunc {
		if sig, serves := s.prog.HandlerSignature(fn.Pkg, &types[ask.call.Args[0].At]); serves && sig != 0 {
			keepFirst(all.bySignature, sig, ask)
		}
	}
	for _, next := range ask.in.Handed {
		if handler := next.Handler().Func; handler != nil && len(handler.Results) == int(ask.call.N) {
			keepFirst(all.byFunc, handler, ask)
		}
	}
	answerTypes := []*ir.Type{fn.TypeOf(ask.call.Dst)}
	for in := range fn.Instructions() {
		if in.Op == ir.Assert && in.Args[0].Reg == ask.call.Dst {
			answerTypes = append(answerTypes, &types[in.Index])
		}
	}
	for _, t := range answerTypes {
		// A type of the writer's own is made for answers, unless it is only the data of one operation.
		isOfWriter := t.Name != "" && s.prog.PackageAt(program.PackageOf(t.Name)) != nil && t.Traits&ir.Error == 0
		if isOfWriter && (t.Kind == ir.Interface || t.Kind == ir.Struct && ask.call.N == 1) {
			keepFirst(all.byType, t.Name, ask)
		}
	}
}

func keepFirst[K comparable](index map[K]*asking, key K, ask *asking) {
	if index[key] == nil {
		index[key] = ask
	}
}

// forType returns the asking for a type that a hand-written function returns, with the index of that result.
func (all askings) forType(fn *program.Function) (int, *asking) {
	for i := range fn.Results {
		if ask := all.byType[fn.ResultType(i).Name]; ask != nil && fn.IsHandWritten() {
			return i, ask
		}
	}
	return 0, nil
}

// askingOf returns the asking that gets the results of a handler, or nil if fn is none.
func (s *survey) askingOf(fn *program.Function, all askings) *asking {
	if !fn.IsHandWritten() || len(fn.Results) == 0 {
		return nil
	}
	if ask := all.byFunc[fn]; ask != nil || !fn.TakesRequest() {
		return ask
	}
	if _, ask := all.forType(fn); ask != nil {
		return ask
	}
	for _, sig := range s.prog.SignaturesOf(fn) {
		if ask := all.bySignature[sig]; ask != nil && s.isRegistered(fn) {
			return ask
		}
	}
	return nil
}

// sentFor returns the events of writing one answer of the context c, as far as c is where they belong.
func (s *survey) sentFor(c *interp.Context, answer interp.Answer, all askings, found answers) (sent []interp.Event) {
	var anyway []interp.Event // what the writer has to say of any error
	if s.fails(c.Func, answer) {
		anyway = s.runWriter(found.by[c.Func], s.dom.Top, true)
	}
	for _, ev := range s.write(c.Func, answer, all, found.by[c.Func]) {
		t := ev.Subject
		switch supply := supplyOf(answer, t); {
		case ev.Kind != interp.LeakEvent && ev.Kind != interp.ReplyEvent, slices.Contains(anyway, ev):
			continue
		case t.Source() == value.FromCode:
			// Only here is a code sure to go with its own status.
			if !pairsStatus(c, answer, found) {
				continue
			}
		case supply == nil || comesInAnswer(c, supply.Atom, found):
			continue
		default:
			ev.At = supply.At
			if !t.Conversion().Func.IsHandWritten() {
				ev.Subject = s.dom.Converted(t, supply.At, value.Indirect)
			}
		}
		if ev.Kind == interp.ReplyEvent {
			ev.At = answer.At
		}
		ev.Write, ev.Through = ev.At, declaredName(found.by[c.Func].in.Func)
		ev.Settled, ev.StatusSettled, ev.Failing = true, true, answer.Failing
		sent = append(sent, ev)
	}
	return sent
}

// write runs a writer on an answer of fn, and returns its events.
func (s *survey) write(fn *program.Function, answer interp.Answer, all askings, ask *asking) []interp.Event {
	i, byType := all.forType(fn)
	if byType == nil && len(fn.Results) > 1 && !fn.ReturnsError() {
		return s.runAsking(ask, &interp.Path{Results: answer.Results})
	}
	return s.runWriter(ask, s.dom.NonZero(answer.Results[i]), s.fails(fn, answer))
}

func (s *survey) runAsking(ask *asking, given *interp.Path) []interp.Event {
	stage := s.runner.Around(ask.in, program.Site{Func: ask.in.Func, Span: ask.call.At}, nil)
	return eventsOfRun(s.runner.Down([]*respond.Stage{stage}, given))
}

// fails reports whether an answer of fn always comes with an error.
func (s *survey) fails(fn *program.Function, answer interp.Answer) bool {
	err := answer.Results[len(answer.Results)-1]
	return fn.ReturnsError() && s.dom.NonZero(err) == err && err.Contents()&value.HasError != 0
}

// runWriter runs a writer on one value, with which an error may be sure to come.
func (s *survey) runWriter(ask *asking, answer *value.Value, fails bool) []interp.Event {
	given := &interp.Path{Results: slices.Repeat([]*value.Value{s.dom.Top}, int(ask.call.N))}
	if given.Results[ask.result] = answer; fails {
		// What becomes of the error itself is judged with the handler's other errors.
		given.Err = s.dom.NewOpaqueError(value.FromConstructor, value.Provenance{}, value.Sanitized).Value()
	}
	return s.runAsking(ask, given)
}

// supplyOf returns the part of an answer that the text t was made of, or nil.
func supplyOf(answer interp.Answer, t *value.Atom) (found *interp.Supply) {
	for i, supply := range answer.Supplies {
		a := supply.Atom
		switch {
		case a.Origin() != t.Origin() || a.Label() != t.Label():
		case a.Kind() == value.Taint && a.Conversion() == t.Conversion():
			return &answer.Supplies[i]
		case found == nil && !t.Conversion().Func.IsHandWritten():
			found = &answer.Supplies[i]
		}
	}
	return found
}

// comesInAnswer reports whether the context c has a from a helper that returns it in an answer of its own.
func comesInAnswer(c *interp.Context, a *value.Atom, found answers) bool {
	if a.Conversion().Func == c.Func {
		return false
	}
	return slices.ContainsFunc(c.Callees, func(edge interp.Edge) bool {
		return found.by[edge.To.Func] != nil && slices.ContainsFunc(edge.To.Answers, func(answer interp.Answer) bool {
			return slices.ContainsFunc(answer.Supplies, func(supply interp.Supply) bool {
				sameText := a.Kind() == value.Taint && a.Conversion().IsValid() && supply.Atom.Conversion() == a.Conversion()
				return sameText || a.IsError() && supply.Atom.Kind() == a.Kind() && supply.Atom.Origin() == a.Origin()
			})
		})
	})
}

// pairsStatus reports whether an answer with a code is put together in c, and is not one that a helper has returned.
func pairsStatus(c *interp.Context, answer interp.Answer, found answers) bool {
	return !slices.ContainsFunc(c.Callees, func(edge interp.Edge) bool {
		return found.by[edge.To.Func] != nil && slices.ContainsFunc(edge.To.Out().Results, func(v *value.Value) bool {
			return slices.ContainsFunc(answer.Results, func(result *value.Value) bool {
				return slices.ContainsFunc(result.Atoms(), func(a *value.Atom) bool { return a.Kind() == value.Object && slices.Contains(v.Atoms(), a) })
			})
		})
	})
}

// sentStatuses holds the statuses under which the texts in coded errors are written. An error that has a code but no status gets one
// from the answer around it.
type sentStatuses map[placedText]*value.Value

func (s *survey) sentStatusesOf(leaks []ended) sentStatuses {
	all := sentStatuses{}
	for _, ev := range leaks {
		if t := ev.Subject; t.PutIn() != nil && ev.At.Func.IsHandWritten() {
			key := placedTextOf(t)
			all[key] = s.dom.Join(cmp.Or(all[key], s.dom.Bottom), cmp.Or(ev.Status, s.dom.Top))
		}
	}
	return all
}

// of returns the status that goes with a put: its own, if that is known.
func (all sentStatuses) of(put ended) *value.Value {
	sent := all[placedTextOf(put.Subject)]
	if sent == nil || sent.Is(value.Unset) || !put.Status.Is(value.Unknown) {
		return put.Status
	}
	return sent
}
