package answer

import (
	"slices"

	"github.com/errlint/errlint/internal/link/flow/interp"
	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/route"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
)

// Study answers questions about the contexts of one program.
type Study struct {
	prog     *program.Program
	contexts []*interp.Context
	graphs   map[*program.Function]*graph
	courses  map[*interp.Context]*course
	logged   map[logging]bool
	places   route.Places
	// answersPanics is set where some function recovers from a panic and does something to the request.
	answersPanics bool
}

// New returns the study of the contexts that a program reaches.
func New(prog *program.Program, contexts []*interp.Context, places route.Places) *Study {
	answersPanic := func(c *interp.Context) bool {
		return len(c.Course.Acts) > 0 && slices.ContainsFunc(c.Recalled, interp.Slot.IsPanic)
	}
	return (&Study{prog: prog, places: places, answersPanics: slices.ContainsFunc(contexts, answersPanic)}).of(contexts)
}

// of returns a study of some of the contexts. It shares nothing with s that changes.
func (s *Study) of(contexts []*interp.Context) *Study {
	return &Study{
		prog: s.prog, contexts: contexts, places: s.places, answersPanics: s.answersPanics,
		graphs: map[*program.Function]*graph{}, courses: map[*interp.Context]*course{}, logged: map[logging]bool{},
	}
}

// Halves returns two studies that can be asked at the same time. Each answers for half of the contexts that do
// something, whatever the number of cores.
func (s *Study) Halves() [2]*Study {
	acting := slices.DeleteFunc(slices.Clone(s.contexts), func(c *interp.Context) bool { return len(c.Course.Acts) == 0 })
	return [2]*Study{s.of(acting[:len(acting)/2]), s.of(acting[len(acting)/2:])}
}

// A course is a context with its acts.
type course struct {
	*graph
	ctx  *interp.Context
	acts []*interp.Act
	at   map[*ir.Instr][]*interp.Act

	does deeds // on some path, itself or through its callees
	// unanswered says of each block whether some path enters it with nothing written.
	unanswered []bool
	// answers is set where every path that returns has written, and sends where it has also fixed the status.
	answers, sends bool

	// The acts that stop the chain, those that lead to the next handler, and those that run it themselves.
	stoppers, handOns, ownHandOns memo[*earlier]

	endsRequest memo[bool]

	fates   map[start]fate
	sequels memo[[]sequel]
	bodies  memo[[]sentBody]
}

// deeds is a set of kinds of act.
type deeds uint8

const (
	writes deeds = 1 << iota
	stops
	runsNext
)

// A memo is a result that recursion may ask for while it is being worked out, and then gets as a zero value.
type memo[T any] struct {
	begun  bool
	result T
}

func (m *memo[T]) get(work func() T) T {
	if !m.begun {
		m.begun = true
		m.result = work()
	}
	return m.result
}

func (s *Study) graphOf(fn *program.Function) *graph {
	if s.graphs[fn] == nil {
		s.prog.Prepare(fn)
		s.graphs[fn] = newGraph(fn)
	}
	return s.graphs[fn]
}

// eachCourse calls do for every context that does something to its request.
func (s *Study) eachCourse(do func(*course)) {
	for _, ctx := range s.contexts {
		if len(ctx.Course.Acts) > 0 {
			do(s.courseOf(ctx))
		}
	}
}

func (s *Study) courseOf(ctx *interp.Context) *course {
	if c := s.courses[ctx]; c != nil {
		return c
	}
	c := &course{graph: s.graphOf(ctx.Func), ctx: ctx, at: map[*ir.Instr][]*interp.Act{}, fates: map[start]fate{}}
	c.unanswered = make([]bool, len(c.Blocks))
	s.courses[ctx] = c
	for i := range ctx.Course.Acts {
		a := &ctx.Course.Acts[i]
		if _, isOwn := c.points[a.In]; isOwn && concernsAnswer(a) && !c.writesElsewhere(a.In) {
			c.acts, c.at[a.In] = append(c.acts, a), append(c.at[a.In], a)
			c.does |= s.deedsOf(a)
		}
	}
	c.answers = c.alwaysPasses(c.unanswered, s.surelyAnswers)
	c.sends = c.alwaysPasses(make([]bool, len(c.Blocks)), func(a *interp.Act) bool { return s.surelySends(c, a) })
	return c
}

// concernsAnswer leaves out the writes that are no part of an answer: to a socket, and of the data for a later one.
func concernsAnswer(a *interp.Act) bool {
	return a.Kind != interp.Writes || len(a.Callee.Model.Framework.Dialers) == 0 && framework.LinkOf(a.Callee.Name, "").Does != framework.Prepares
}

func (s *Study) deedsOf(a *interp.Act) deeds {
	switch {
	case a.Kind == interp.Calls:
		return s.courseOf(a.To).does
	case a.Kind == interp.HandsOn || a.Link.Does == framework.RunsNext:
		return runsNext
	case a.Link.Does == framework.Stops:
		return stops
	case a.Kind == interp.Writes:
		return writes
	}
	return 0
}

func (s *Study) surelyAnswers(a *interp.Act) bool {
	if a.Kind == interp.Calls {
		return s.courseOf(a.To).answers
	}
	return s.deedsOf(a)&writes != 0
}

// surelySends reports whether the status has gone out after an act.
func (s *Study) surelySends(c *course, a *interp.Act) bool {
	switch {
	case a.Kind == interp.Calls:
		return s.courseOf(a.To).sends
	case a.Kind != interp.Writes || a.Callee.Model.Framework.Buffered:
		return false
	case a.Body != nil:
		return true
	}
	receiver := a.In.Args[0].Reg
	return a.Status != nil && !a.Callee.Model.Provisional && (receiver < 0 || !framework.HoldsStatusBack(c.TypeOf(receiver).Name))
}

// isSure reports whether a call passes a test whichever of its targets runs.
func (c *course) isSure(in *ir.Instr, test func(*interp.Act) bool) bool {
	if in.Op != ir.Call && in.Op != ir.CallFunc {
		return false
	}
	acts := c.at[in]
	isExcused := func(a *interp.Act) bool { return a.Kind == interp.Chains || test(a) }
	return in.Mode&ir.Deferred == 0 && slices.ContainsFunc(acts, test) && all(acts, isExcused)
}

// alwaysPasses reports whether every path that returns has an act that passes a test. It marks in without the blocks
// that some path enters without one.
func (c *course) alwaysPasses(without []bool, test func(*interp.Act) bool) bool {
	always := true
	var visit func(b int32)
	visit = func(b int32) {
		if without[b] || !c.isReached(b) {
			return
		}
		without[b] = true
		for i := range c.Blocks[b].Instrs {
			in := &c.Blocks[b].Instrs[i]
			if c.isSure(in, test) || c.isDeadEnd(in) {
				return
			}
			always = always && in.Op != ir.Return
		}
		for _, succ := range c.Blocks[b].Succs {
			visit(succ)
		}
	}
	visit(0)
	return always && len(c.acts) > 0
}

// mayReturnAfter reports whether some path leads from a call to a return, and does not pass avoided, which may be nil.
func (c *course) mayReturnAfter(call, avoided *ir.Instr) bool {
	seen := map[int32]bool{}
	var search func(from point) bool
	search = func(from point) bool {
		block := &c.Blocks[from.block]
		for i := int(from.index); i < len(block.Instrs); i++ {
			switch in := &block.Instrs[i]; {
			case in == avoided || c.isDeadEnd(in):
				return false
			case in.Op == ir.Return:
				return true
			}
		}
		return slices.ContainsFunc(block.Succs, func(succ int32) bool {
			isNew := !seen[succ]
			seen[succ] = true
			return isNew && c.isReached(succ) && search(point{succ, 0})
		})
	}
	return search(c.points[call])
}

func (c *course) isReached(b int32) bool {
	return c.ctx.Course.Reached == nil || c.ctx.Course.Reached[b]
}

func (c *course) isDeadEnd(in *ir.Instr) bool {
	return slices.Contains(c.ctx.Course.DeadEnds, in)
}

// nameOf returns what a call is of, for a message.
func (s *Study) nameOf(a *interp.Act) string {
	switch {
	case a.Kind == interp.Calls && !a.To.Func.Literal:
		return s.prog.Display(a.To.Func.Pkg.Path, a.To.Func.Name)
	case a.Callee != nil:
		return a.Callee.Label
	}
	return ""
}

// handsError reports whether an act gives an error to the framework, to answer with.
func handsError(a *interp.Act) bool {
	return a.Kind == interp.Writes && a.Callee.Model.AnswersWithError()
}

// isWhole reports whether a write is an answer in itself, and not a part of a body that further writes may add to.
func isWhole(a *interp.Act) bool {
	model := a.Callee.Model
	if a.Body == nil {
		return handsError(a) || model.Status > 0 && !model.Provisional || isWithin(a.Status, 301, 308)
	}
	return a.Status != nil || model.Does == framework.Page || model.Does == framework.Answer && a.Body.Role == framework.Encoded
}

// isWithin reports whether a status is known to be in a range.
func isWithin(status *value.Value, from, to int64) bool {
	return status != nil && len(status.Atoms()) > 0 && all(status.Atoms(), func(a *value.Atom) bool {
		return a.Kind() == value.Integer && from <= a.Lo() && min(a.Hi(), 599) <= to
	})
}

func isFailure(status *value.Value) bool { return isWithin(status, 400, 599) }

func isSuccess(status *value.Value) bool { return isWithin(status, 200, 399) }

// exactly returns a status that is one constant, or 0.
func exactly(status *value.Value) int {
	if status == nil || status.Single() == nil || !status.Single().IsExact() {
		return 0
	}
	return int(status.Single().Lo())
}

// isGivenError reports whether an argument of an act is an error, and never nil.
func isGivenError(a *interp.Act) bool {
	return slices.ContainsFunc(a.Args, func(v *value.Value) bool {
		return len(v.Atoms()) > 0 && all(v.Atoms(), func(x *value.Atom) bool { return x.IsError() && !x.IsCoded() })
	})
}

func all[T any](items []T, test func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !test(item) })
}
