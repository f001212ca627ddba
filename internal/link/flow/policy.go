package flow

import (
	"cmp"
	"slices"

	"github.com/errlint/errlint/internal/link/flow/interp"
	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/respond"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
)

// A policy is how a chain tells errors apart. It comes of running a symbolic error down the chain.
type policy struct {
	// stages are those that do anything with an error, from the inside out.
	stages []*conduct
	// lookups are the questions that choose the answer. They are nil where an error has no code to give.
	lookups *lookups
	// returnsTo is the framework that gets the errors as a handler returns them. It is nil behind an adapter.
	returnsTo *framework.Framework
	// endsIn is the framework that gets them in the end, in whatever way, or nil.
	endsIn *framework.Framework
	// leftFor holds the coded types that are seen to be left for a reader. It needs no lookup to get them: its slot may
	// have their very type.
	leftFor []*program.Named
}

// name returns that of the code which answers, or "" if there is none in sight.
func (p *policy) name() string {
	if p.lookups != nil {
		return p.lookups.name
	}
	if p.endsIn != nil {
		return p.endsIn.Name
	}
	return ""
}

// A conduct is all that one stage does with a symbolic error.
type conduct struct {
	respond.Step
	asked *lookups
}

// writes reports whether the stage answers the request on some path.
func (c *conduct) writes() bool {
	return slices.ContainsFunc(c.Paths, (*interp.Path).IsAnswered)
}

// handsTo returns the framework that the stage gives an error to, or nil.
func (c *conduct) handsTo() *framework.Framework {
	for _, p := range c.Paths {
		if served := p.Handover.Framework(); served != nil && p.Handover != c.From.Handover && cmp.Or(p.Handed, p.Attached) != nil {
			return served
		}
	}
	return nil
}

// changes reports whether the stage does more with the error than to ask what it is, as a log does.
func (s *survey) changes(c *conduct) bool {
	isOther := func(a *value.Atom) bool { return a.Origin() != s.runner.Symbolic.Origin() }
	return c.Stage.Role != respond.Middleware || slices.ContainsFunc(c.Paths, func(p *interp.Path) bool {
		left := cmp.Or(p.Err, p.Handed, p.Attached)
		return p.IsAnswered() || left == nil || slices.ContainsFunc(left.Atoms(), isOther)
	})
}

// conductsOn returns what each stage of a chain does with a symbolic error.
func (s *survey) conductsOn(ch *chain) []*conduct {
	if ch.conducts == nil {
		ch.conducts = s.findConducts(ch)
	}
	return ch.conducts
}

func (s *survey) findConducts(ch *chain) (all []*conduct) {
	for _, step := range s.runner.Probe(ch.stages) {
		if len(all) == 0 || all[len(all)-1].Stage != step.Stage {
			all = append(all, &conduct{Step: respond.Step{Stage: step.Stage, From: step.From}})
		}
		c := all[len(all)-1]
		c.Paths, c.Events, c.Given = append(c.Paths, step.Paths...), append(c.Events, step.Events...), append(c.Given, step.Given...)
		c.Adapts = c.Adapts || step.Adapts
	}
	for _, c := range all {
		c.asked = lookupsOf(c.Events, func(a *value.Atom) bool { return a.Origin() == s.runner.Symbolic.Origin() })
		if fn := c.Stage.Func; fn != nil {
			c.asked.name = s.prog.Display(fn.Pkg.Path, fn.Name)
		}
	}
	return all
}

// policyOf returns the policy of a chain. The responders must be known.
func (s *survey) policyOf(ch *chain) *policy {
	if ch.policy != nil {
		return ch.policy
	}
	p := &policy{stages: s.conductsOn(ch), returnsTo: ch.framework()}
	ch.policy = p
	served, asked := ch.framework(), new(lookups)
	for _, c := range p.stages {
		responder := s.responderOf(c)
		switch handedTo := c.handsTo(); {
		case !s.answersForHandler(c, responder):
			s.addLookups(asked, c, served)
		case handedTo == nil:
			p.returnsTo, p.lookups = nil, s.lookupsOfAdapter(ch, c, responder).andAlso(asked)
			return p
		default:
			p.returnsTo, served = nil, handedTo
			asked.add(c.asked.all...)
			if responder != nil {
				asked.name = responder.name
			}
		}
	}
	if p.returnsTo != nil && p.returnsTo.Returns == nil {
		p.returnsTo = nil
	} else if served != nil {
		p.endsIn, p.lookups = served, s.lookupsOfFramework(ch, served, asked, p.returnsTo != nil)
	}
	return p
}

// answersForHandler reports whether a stage takes a handler's errors in the place of a framework: it is an adapter, or
// the handler passes them to it.
func (s *survey) answersForHandler(c *conduct, responder *lookups) bool {
	switch c.Stage.Role {
	case respond.Responder, respond.Reader, respond.Handing:
		return true
	case respond.Middleware:
		return c.Adapts && (!c.Stage.Func.ReturnsError() || responder != nil || c.writes() && len(c.asked.all) > 0)
	}
	return false
}

// responderOf returns the lookups of the responder that a stage is or passes its error to, or nil.
func (s *survey) responderOf(c *conduct) *lookups {
	for _, param := range c.Given {
		if l := s.responders.byParam[param]; l != nil && !l.typed && (!l.builds || c.writes() || c.Stage.Role == respond.Responder) {
			return l
		}
	}
	return nil
}

// addLookups adds what a stage before a framework asks, where that has an effect.
func (s *survey) addLookups(asked *lookups, c *conduct, served *framework.Framework) {
	if s.changes(c) {
		asked.add(c.asked.all...)
	}
	answersAttached := served != nil && served.Attached != "" && c.writes() && len(c.asked.all) > 0
	if c.Stage.Func != nil && (c.Stage.Role == respond.ErrorHandler && len(c.Stage.Func.ErrorParams()) > 0 || answersAttached) {
		asked.name = cmp.Or(asked.name, c.asked.name)
	}
}

// lookupsOfAdapter returns the lookups of the stage that has the last word on a chain, or nil if its answer does not
// depend on the error.
func (s *survey) lookupsOfAdapter(ch *chain, c *conduct, responder *lookups) *lookups {
	if responder != nil && c.Stage.Role == respond.Responder {
		return responder
	}
	if responder != nil {
		return responder.andAlso(c.asked)
	}
	if c.writes() && s.answersByError(c.asked, c) {
		c.asked.by = ch
		return c.asked
	}
	return nil
}

// lookupsOfFramework adds what a framework itself asks of an error to what the stages before it do. It returns nil if
// a handler has no way to give a code.
func (s *survey) lookupsOfFramework(ch *chain, served *framework.Framework, l *lookups, isReturned bool) *lookups {
	l.name = cmp.Or(l.name, served.Name)
	isKnown := func(stage *respond.Stage) bool {
		return stage.Role == respond.ErrorHandler && stage.Framework == served && stage.Func != nil && len(stage.Func.ErrorParams()) > 0
	}
	returns, hasKnownHandler := s.prog.ReturnsOf(served), slices.ContainsFunc(ch.stages, isKnown)
	if returns != nil && (!hasKnownHandler || !l.findsCodes()) {
		isLeftToIt := !ch.has(respond.ErrorHandler, served) && (len(served.Senders) == 0 || s.prog.Uses(served.Senders))
		s.addOwnLookups(l, served, isLeftToIt, returns.Unwraps || !isLeftToIt && !hasKnownHandler)
	}
	if hasCodes := returns == nil || returns.Maker != "" || l.findsOwnCodes(); !hasCodes || !isReturned && !l.findsCodes() {
		return nil
	}
	return l
}

// addOwnLookups adds a framework's own error types and, if its own code answers, the method by which it asks the project's.
func (s *survey) addOwnLookups(l *lookups, served *framework.Framework, answers, unwraps bool) {
	through := value.Flags(0)
	if unwraps {
		through = value.AnyWrap
	}
	for _, own := range served.Errors {
		l.add(interp.Lookup{Type: s.modelTarget(own.Name), Through: through})
	}
	isError := func(n *program.Named) bool { return n.Traits&ir.Error != 0 && n.Pkg.Own }
	if method := s.prog.ReturnsOf(served).Asks; answers && slices.ContainsFunc(s.prog.Implementers().ByMethod[method], isError) {
		l.add(interp.Lookup{Type: interp.Asking(method), Through: through})
	}
}

func (s *survey) modelTarget(name string) *interp.Assertable {
	if s.targets[name] == nil {
		s.targets[name] = &interp.Assertable{Type: &ir.Type{Name: name, Traits: ir.Error | ir.Coded}, Named: s.prog.ModelType(name)}
	}
	return s.targets[name]
}

// knows reports whether some stage of a chain asks for the error a, or a framework on it does.
func (s *survey) knows(ch *chain, a *value.Atom) bool {
	p, bare := s.policyOf(ch), s.dom.Flagged(a, 0, value.AnyWrap)
	if served := ch.framework(); a.IsModelled() && served != nil && served.Knows(a.Type().Name) || slices.Contains(p.leftFor, a.Type()) {
		return true
	}
	finds := func(l *lookups) bool {
		_, found := l.finds(bare)
		return found
	}
	return slices.ContainsFunc(p.stages, func(c *conduct) bool {
		return finds(c.asked) || slices.ContainsFunc(c.Given, func(param interp.Param) bool {
			l := s.responders.byParam[param]
			return l != nil && finds(l)
		})
	})
}

// A writer is a stage that answers errors with code that is read.
type writer struct {
	fn      *program.Function
	lookups *lookups
}

// writersOn returns the stages of a chain that write the answer, or build it.
func (s *survey) writersOn(ch *chain) (writers []writer) {
	for _, c := range s.policyOf(ch).stages {
		switch fn := c.Stage.Func; {
		case fn == nil || c.Stage.Role == respond.Presenter || c.Stage.Role == respond.Middleware && !c.writes():
		case c.Stage.Role == respond.Responder:
			writers = append(writers, writer{fn, cmp.Or(s.responders.byParam[c.Given[0]], c.asked)})
		default:
			writers = append(writers, writer{fn, c.asked})
		}
	}
	return writers
}

// builtTexts returns the texts of the body that a run ends with, if its chain builds one for its caller to write.
func (s *survey) builtTexts(ch *chain, run respond.Run) *value.Value {
	texts := s.dom.Bottom
	for _, w := range s.writersOn(ch) {
		for _, p := range run.Paths {
			for i := 0; w.lookups.builds && i < len(p.Results); i++ {
				texts = s.dom.Join(texts, s.interp.Printer(w.fn).Print(p.Results[i], interp.Encoded, ir.Operand{}))
			}
		}
	}
	return s.dom.TaintsIn(texts)
}
