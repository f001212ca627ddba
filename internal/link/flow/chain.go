package flow

import (
	"slices"

	"github.com/errlint/errlint/internal/link/flow/interp"
	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/respond"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/framework"
)

// A chain is all that stands between some exits and the client. Chains form a tree, so that equal ones are one.
type chain struct {
	stages []*respond.Stage // outermost first
	// isGuess is set where the set-up does not show it, so that it is only one that its exits may have.
	isGuess bool

	longer   map[*respond.Stage]*chain
	acting   *chain
	conducts []*conduct
	policy   *policy
	runs     map[*value.Value]respond.Run
}

// with returns the chain that has some further stages on the inside.
func (ch *chain) with(stages ...*respond.Stage) *chain {
	for _, stage := range stages {
		if ch.longer == nil {
			ch.longer = map[*respond.Stage]*chain{}
		}
		if ch.longer[stage] == nil {
			ch.longer[stage] = &chain{stages: append(slices.Clip(ch.stages), stage), isGuess: ch.isGuess}
		}
		ch = ch.longer[stage]
	}
	return ch
}

// eachWith returns some chains, each with further stages on the inside.
func eachWith(chains []*chain, stages ...*respond.Stage) []*chain {
	longer := make([]*chain, len(chains))
	for i, ch := range chains {
		longer[i] = ch.with(stages...)
	}
	return longer
}

// framework returns the innermost framework of a chain, or nil.
func (ch *chain) framework() *framework.Framework {
	for _, stage := range slices.Backward(ch.stages) {
		if stage.Role == respond.Default {
			return stage.Framework
		}
	}
	return nil
}

// has reports whether a chain has a stage with a role in a framework.
func (ch *chain) has(role respond.Role, served *framework.Framework) bool {
	return slices.ContainsFunc(ch.stages, func(stage *respond.Stage) bool { return stage.Role == role && stage.Framework == served })
}

// run takes some errors down a chain. Its result is shared, and must not be changed.
func (s *survey) run(ch *chain, errs *value.Value) respond.Run {
	acting := s.actingPartOf(ch)
	run, isKnown := acting.runs[errs]
	if !isKnown {
		if run = s.runner.Down(acting.stages, respond.Failing(errs)); acting.runs == nil {
			acting.runs = map[*value.Value]respond.Run{}
		}
		acting.runs[errs] = run
	}
	return run
}

// actingPartOf returns a chain without the stages that do nothing with errors. Most chains of a server have the same.
func (s *survey) actingPartOf(ch *chain) *chain {
	if ch.acting == nil {
		ch.acting = s.known
		for _, c := range slices.Backward(s.conductsOn(ch)) {
			ch.acting = ch.acting.with(c.Stage)
		}
	}
	return ch.acting
}

// eventsOfRun returns the events of all the steps of a run.
func eventsOfRun(run respond.Run) (events []interp.Event) {
	for _, step := range run.Steps {
		events = append(events, step.Events...)
	}
	return events
}

// nowhere returns an origin that no real error has. It is the same for all exits, so that they share their runs.
func nowhere(prog *program.Program, number int32) program.Site {
	for _, k := range prog.Packages {
		for _, fn := range k.Functions() {
			// An error that arises in an Error method is left out of the text that it gives.
			if !fn.DescribesItself() {
				return fn.ParamSite(noParameter + number)
			}
		}
	}
	return program.Site{}
}

// isProbe reports whether a is the text of the raw error that no code of the program makes.
func (s *survey) isProbe(a *value.Atom) bool {
	return a.Kind() == value.Taint && a.Origin() == s.probe.Origin()
}

// sendsRawText reports whether a chain gives the client the text of an error that it does not know.
func (s *survey) sendsRawText(ch *chain) bool { return s.sendsProbe(ch, s.probe) }

// fallbackSendsText is sendsRawText, but for the arms that pick some errors by their text and blame the client for them.
func (s *survey) fallbackSendsText(ch *chain) bool {
	run := s.run(ch, s.probe.Value())
	isServersFault := func(p *interp.Path) bool { return exactNumber(p.Status()) >= 500 }
	var statuses []int // that go with the text
	for _, ev := range eventsOfRun(run) {
		switch {
		case ev.Kind == interp.PutEvent && s.isProbe(ev.Subject):
			statuses = append(statuses, s.exactStatusOf(ev.Holder))
		case ev.Kind == interp.LeakEvent && s.isProbe(ev.Subject) && ev.Subject.PutIn() == nil:
			statuses = append(statuses, exactNumber(ev.Status))
		}
	}
	if len(statuses) > 0 && slices.ContainsFunc(run.Paths, isServersFault) {
		return slices.ContainsFunc(statuses, func(status int) bool { return status/100 != 4 })
	}
	return s.sendsRawText(ch)
}

// sendsProbe reports whether a chain gives the client the text of the probe, which is the error a or is in it.
func (s *survey) sendsProbe(ch *chain, a *value.Atom) bool {
	run := s.run(ch, a.Value())
	isSent := func(ev interp.Event) bool {
		return (ev.Kind == interp.LeakEvent || ev.Kind == interp.PutEvent) && s.isProbe(ev.Subject)
	}
	return slices.ContainsFunc(eventsOfRun(run), isSent) || s.builtTexts(ch, run).Holds(value.HasTaint, s.isProbe)
}

// hasOwnStatus reports whether a chain answers the error a with a status that a raw error does not get.
func (s *survey) hasOwnStatus(ch *chain, a *value.Atom) bool {
	own, fallback := s.statusFor(ch, a), s.statusFor(ch, s.probe)
	return slices.ContainsFunc(own.Atoms(), func(x *value.Atom) bool {
		return x.IsExact() && !slices.ContainsFunc(fallback.Atoms(), x.MayEqual)
	})
}

// statusFor returns the statuses with which a chain answers the error a.
func (s *survey) statusFor(ch *chain, a *value.Atom) *value.Value {
	return s.runner.StatusOf(s.run(ch, a.Value()).Paths)
}
