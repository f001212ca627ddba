package flow

import (
	"slices"

	"github.com/errlint/errlint/internal/link/flow/interp"
	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
	"github.com/errlint/errlint/internal/model/source"
)

// Mistakes holds the answers that do not fit the errors which they are for.
type Mistakes struct {
	Unmapped   []Unmapped
	Misblamed  []Misblamed
	Unanswered []Unanswered
	Nils       []NilAnswer
	// Codes holds the codes that leave a handler or are sent.
	Codes []Code
}

// Unmapped is an error that gets a 4xx status elsewhere, or has one, and gets a 5xx here.
type Unmapped struct {
	At, Answer source.Pos // the two differ where At is a test that never holds
	Error      string     // the sentinel, or the type
	IsType     bool
	From       Origin // the call that gives it, if that is known
	Status     int
	// Proper is its 4xx status, and Evidence where it gets that. Evidence is not valid where the status is its own.
	Proper   int
	Evidence source.Pos
	// Stage is the project's function that turns a framework's own error into a 5xx.
	Stage    string
	StagePos source.Pos
	Reach    check.Reach
	Test     DeadTest
	Tested   string // the sentinel that a test for another error asks for
}

// DeadTest says why a test never holds.
type DeadTest uint8

// The reasons.
const (
	NoDeadTest DeadTest = iota
	MissesWrapped
	SwapsArguments
	AsksForOther
)

// Misblamed is a malformed request under a 5xx status, or a database's or the network's failure under 404.
type Misblamed struct {
	At     source.Pos
	Origin Origin
	Status int
}

// Unanswered is a return by which a handler gives up on an error, with nothing written.
type Unanswered struct {
	At      source.Pos
	Handler string
	Origin  Origin
}

// NilAnswer is a failure that is answered with an error which is nil there.
type NilAnswer struct {
	At, Test            source.Pos
	Through             string // what is given the error; empty where the handler returns it, or calls its method
	Panics, IsSometimes bool
}

func (s *survey) findMistakes() Mistakes {
	reactions := s.findReactions()
	unmapped := s.findUnmapped(reactions)
	return Mistakes{
		Unmapped: unmapped, Misblamed: s.findMisblamed(reactions, unmapped),
		Unanswered: s.findSilences(), Nils: s.findNilAnswers(), Codes: s.findLeavingCodes(),
	}
}

func (s *survey) findSilences() (found []Unanswered) {
	for _, v := range s.telling {
		if !v.ends || len(v.Failures) == 0 || !s.prog.InSight(v.Func.Pkg) || !s.isEntry(v.Func) || !s.answersOnlyItself(v.Func) {
			continue
		}
		for _, silence := range s.study().Silences(v.Context) {
			if i := slices.IndexFunc(silence.Cause.Atoms(), needsAnswer); i >= 0 && !silence.Cause.Holds(value.HasError, isOfWrite) {
				found = append(found, Unanswered{silence.At.Pos(), s.prog.ShortName(v.Func), s.originOf(silence.Cause.Atoms()[i])})
			}
		}
	}
	return found
}

func isOfWrite(a *value.Atom) bool { return a.Source() == value.FromWrite }

// needsAnswer reports whether a client waits to hear of an error: it has not gone, and the code has not singled the error out.
func needsAnswer(a *value.Atom) bool {
	isOfReading := a.Source() == value.FromInput && !isOfMalformedRequest(a)
	return a.IsError() && !a.IsFrom(value.FromContext, value.FromPanic) && !a.Source().IsSymbolic() && !a.Has(value.Chosen|value.Sanitized) && !isOfReading
}

// answersOnlyItself reports whether the client of a handler that writes nothing gets an empty 200. Some frameworks
// render a page then, and some middleware writes an answer after every handler.
func (s *survey) answersOnlyItself(fn *program.Function) bool {
	if !fn.TakesRequest() || len(fn.Results) > program.Order(fn.ReturnsError()) || contextFramework(fn).View != "" {
		return false
	}
	h := s.handlers.byFunc[fn]
	if h == nil {
		first := fn.TypeOf(fn.FirstParam())
		isWrittenAsHandler := first.Traits&ir.Writer != 0 || framework.OfContext(first.Name) != nil
		return isWrittenAsHandler && len(fn.Results) == 0 && s.prog.Wiring().Calls[fn.Name] == 0
	}
	return !slices.ContainsFunc(h.chains, func(ch *chain) bool { return slices.ContainsFunc(ch.stages, s.runner.AnswersSuccess) })
}

func (s *survey) findNilAnswers() (found []NilAnswer) {
	isResponder := func(param interp.Param) bool { return s.responders.byParam[param] != nil }
	done := map[*program.Function]bool{}
	for _, v := range s.telling {
		isHandler := s.handlers.byFunc[v.Func] != nil && v.Func.ReturnsError()
		if !v.ends || done[v.Func] || !v.Func.IsHandWritten() || !s.prog.InSight(v.Func.Pkg) || !v.Func.Serves && !isHandler {
			continue
		}
		done[v.Func] = true
		for _, a := range s.study().NilAnswers(v.Context, isHandler, isResponder) {
			found = append(found, NilAnswer{a.At.Pos(), a.Test.Pos(), a.Through, a.Panics, a.IsSometimes})
		}
	}
	return found
}

func (s *survey) findLeavingCodes() (codes []Code) {
	seen := map[*value.Atom]bool{}
	add := func(code *value.Atom) {
		if code.IsSpelt() && !seen[code] {
			seen[code], codes = true, append(codes, codeOf(code, code.Label()))
		}
	}
	s.eachEvent(interp.ReplyEvent, func(ev interp.Event, _ visit, _ bool) {
		if ev.Subject.Source() == value.FromCode {
			add(ev.Subject.CodeSent())
		}
	})
	for _, x := range s.exits {
		for _, a := range x.err.Atoms() {
			if code := a.Fields().WithRole(ir.CodeRole); a.IsCoded() && !a.IsModelled() && code != nil {
				for _, one := range code.Atoms() {
					add(one)
				}
			}
		}
	}
	return codes
}
