package answer

import (
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/link/flow/interp"
	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
)

// An ErrorBody is a place that gives the body of error answers.
type ErrorBody struct {
	At      program.Site
	IsPlain bool
	Keys    []string // sorted
	Answers int      // how many error answers have it
}

// A sentBody is a body that a call of some function may lead to.
type sentBody struct {
	form
	at   program.Site // where the form is chosen
	call *ir.Instr    // the call in this function that writes it, or leads to the write
	// A body is a failure's by its status. Where it has none, or a 2xx, it takes an error that is known not to be nil.
	fails, hasStatus bool
}

// ErrorBodies returns the bodies of the program's error answers, where their form is known. handedOver is the number of
// places that return or attach an error, and so answer through a function that they do not call.
func (s *Study) ErrorBodies(handedOver int) (found []ErrorBody) {
	type use struct {
		body int
		call program.Site
	}
	type kind struct {
		at program.Site
		form
	}
	index, counted := map[kind]int{}, map[use]bool{}
	s.eachCourse(func(c *course) {
		for _, b := range s.bodiesOf(c) {
			if !b.fails || b.param >= 0 {
				continue
			}
			i, known := index[kind{b.at, b.form}]
			if !known {
				i = len(found)
				index[kind{b.at, b.form}] = i
				found = append(found, ErrorBody{At: b.at, IsPlain: b.isPlain, Keys: strings.FieldsFunc(b.keys, func(r rune) bool { return r == '\n' })})
			}
			if at := (use{i, c.site(b.call)}); !counted[at] && c.Pkg.Own && (c.at[b.call][0].Kind == interp.Writes || s.surelyAnswers(c.at[b.call][0])) {
				counted[at] = true
				found[i].Answers++
			}
			if !counted[use{body: i}] && s.answersForOthers(c, b.call) {
				counted[use{body: i}] = true
				found[i].Answers += handedOver
			}
		}
	})
	return found
}

// answersForOthers reports whether a call is in an error handler, or comes after the handler that middleware has run.
func (s *Study) answersForOthers(c *course, call *ir.Instr) bool {
	if c.TakesError && s.prog.Wiring().Calls[c.Name] == 0 {
		return true
	}
	ownHandOns := c.ownHandOns.get(func() *earlier {
		return c.earlierActs(func(a *interp.Act) bool { return a.Kind != interp.Calls && s.deedsOf(a)&runsNext != 0 })
	})
	return call.Mode&ir.Deferred == 0 && ownHandOns.mayPrecede(call)
}

// bodiesOf returns the bodies that a course writes. Those of a callee count if it is a helper that always answers.
func (s *Study) bodiesOf(c *course) []sentBody {
	return c.bodies.get(func() (bodies []sentBody) {
		for _, a := range c.acts {
			for _, b := range s.bodiesBy(c, a) {
				if before := a.Before.Status(); !b.hasStatus && before != nil && !before.Is(value.Unset) {
					b.fails, b.hasStatus = isFailure(before) || !isSuccess(before) && c.TakesError, true
				}
				b.fails = b.fails || isGivenError(a) && a.Kind == interp.Calls
				if b.call = a.In; !slices.Contains(bodies, b) {
					bodies = append(bodies, b)
				}
			}
		}
		return bodies
	})
}

func (s *Study) bodiesBy(c *course, a *interp.Act) (bodies []sentBody) {
	// A text that gives the status is the name of an error page.
	namesPage := a.Body != nil && a.Body.Role == framework.Text && a.Callee.Model.Status == framework.UnknownStatus
	if namesPage || a.Before.Sent&interp.SentStream != 0 {
		return nil
	}
	if isBody := a.Body != nil && (a.Callee.Model.Does == framework.Answer || a.Callee.Model.Does == framework.Write); isBody {
		// What follows the first write of a body is no body of its own, unless it is encoded.
		if a.Body.Role == framework.Rendered || a.Before.Sent&interp.SentBody != 0 && a.Status == nil && c.constant(a.Body.Op.Reg).Kind != ir.Unknown {
			return nil
		}
		fails := isFailure(a.Status) || a.Status != nil && !isSuccess(a.Status) && (a.Failing || c.TakesError)
		for _, f := range s.formsOf(c.graph, a.Body.Op.Reg, howWritten(a), a.Body.Value) {
			bodies = append(bodies, sentBody{form: f, at: c.site(a.In), fails: fails, hasStatus: a.Status != nil})
		}
	}
	if a.Kind != interp.Calls {
		return bodies
	}
	helper := s.courseOf(a.To)
	for _, b := range s.bodiesOf(helper) {
		args := arguments(a.In)
		switch {
		case s.followsFailedEncoding(helper, b.call) || s.followsFailedWrite(helper, b.call):
		case b.param < 0 && (helper.answers || helper.TakesError):
			b.fails = b.fails || a.Failing && helper.answers && !b.isPlain
			bodies = append(bodies, b)
		case b.param >= 0 && a.In.Op == ir.Call && int(b.param) < len(args):
			b.fails = b.fails || a.Failing && !isSuccess(a.To.Out().Reply.Status())
			for _, f := range s.formsOf(c.graph, args[b.param].Reg, b.how, nil) {
				bodies = append(bodies, sentBody{form: f, at: c.site(a.In), fails: b.fails, hasStatus: b.hasStatus})
			}
		}
	}
	return bodies
}

func howWritten(a *interp.Act) writing {
	switch {
	case a.Body.Role == framework.Encoded:
		return encoded
	case a.Callee.Name == "net/http.Error":
		return asText
	}
	return asIs
}
