package flow

import (
	"cmp"
	"fmt"
	"net/http"
	"slices"

	"github.com/errlint/errlint/internal/link/flow/interp"
	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/respond"
	"github.com/errlint/errlint/internal/link/flow/route"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/source"
)

// Server is one tree of routes that a command serves.
type Server struct {
	Name     string
	Failures []Failure // those that any of its routes can give
	Routes   []Endpoint
}

// Endpoint is a route, with all that it can answer when a request fails.
type Endpoint struct {
	Method, Path string
	Handler      string
	Pos          source.Pos // of the handler, or else of the registration
	Chain        []string   // outermost first
	Open         string     // why the failures may be incomplete; empty if they are not
	Failures     []Failure
}

// Failure is one error response of a route.
type Failure struct {
	Status    int    // 0 for an RPC
	RPCStatus string // the name of its RPC code
	Code      Code   // zero where it has no business code
	Message   string // empty where it is not constant
	Positions []source.Pos
	// IsForListed says that only the routes in some table get it, and that it is not known whether this is one.
	IsForListed bool
}

// Declared is what the source says of one code.
type Declared = respond.Declared

// Servers returns the servers of a program, with their routes. describe gives what is declared of a code, and numberOf the code of a sentinel.
func Servers(in Input, describe func(Code) Declared, numberOf func(name string) (int64, bool)) (all []Server, err error) {
	s := newSurvey(in)
	err = s.interp.Guarded(func() {
		servers := route.Find(s.prog, s.dom, s.interp)
		lister := respond.NewLister(s.runner, describer{describe, numberOf}, servers)
		all = describeServers(servers)
		for i, server := range servers {
			for j, rt := range server.Routes {
				all[i].Routes[j].addAnswers(lister.Of(rt))
			}
			all[i].Failures = describeFailures(lister.OfServer(server).Responses)
		}
	})
	return all, err
}

type describer struct {
	describe func(Code) Declared
	numberOf func(name string) (int64, bool)
}

func (d describer) Describe(code *value.Atom) Declared { return d.describe(codeOf(code, "")) }

func (d describer) NumberOf(sentinel string) (int64, bool) { return d.numberOf(sentinel) }

// describeServers returns some servers with their routes, and no failures.
func describeServers(servers []*route.Server) []Server {
	all := make([]Server, len(servers))
	for i, server := range servers {
		all[i].Name = server.Name
		for _, rt := range server.Routes {
			all[i].Routes = append(all[i].Routes, describeRoute(rt))
		}
	}
	return all
}

func describeRoute(rt *route.Route) Endpoint {
	e := Endpoint{Method: rt.Method, Path: rt.Path, Handler: rt.Handler.Name, Pos: rt.At.Pos()}
	if rt.Handler.Func.IsHandWritten() {
		e.Pos = program.Site{Func: rt.Handler.Func}.Pos()
	}
	for _, stage := range rt.Chain {
		if stage.Role != route.Default {
			e.Chain = append(e.Chain, stage.Name)
		}
	}
	return e
}

func (e *Endpoint) addAnswers(answers *respond.Answers) {
	e.Failures = describeFailures(answers.Responses)
	for i := range e.Failures {
		if f := &e.Failures[i]; e.Method == framework.RPCMethod && f.Status == http.StatusOK {
			f.Status, f.RPCStatus = 0, "OK"
		}
	}
	if len(answers.Doubts) > 0 {
		e.Open = describeDoubt(answers.Doubts[0])
	}
}

var doubts = map[interp.Reason]string{
	interp.UnknownHandler: "the request goes to code that is not known",
	interp.UnknownError:   "an error comes from code that is not known",
	interp.UnknownStatus:  "a status is not constant",
	interp.UnknownCode:    "a code is not constant",
	interp.UpstreamError:  "another service's error is passed on",
	interp.TooMuchWork:    "a function takes more than its share of work",
}

func describeDoubt(d interp.Doubt) string {
	if pos := d.At.Pos(); pos.IsValid() {
		return fmt.Sprintf("%s (%s)", doubts[d.Why], pos)
	}
	return doubts[d.Why]
}

// describeFailures returns one failure for the responses that a client cannot tell apart, in the order of status and code.
func describeFailures(responses []respond.Response) (failures []Failure) {
	type key struct {
		status             int
		rpc, code, message string
	}
	index := map[key]int{}
	for _, response := range responses {
		f := Failure{Status: response.Status, Message: response.Message, IsForListed: response.IsForListed}
		if response.RPCCode != 0 {
			f.RPCStatus = cmp.Or(framework.RPCName(response.RPCCode), fmt.Sprintf("Code(%d)", response.RPCCode))
		}
		if response.Code != nil {
			f.Code = codeOf(response.Code, response.Name)
		}
		k := key{f.Status, f.RPCStatus, f.Code.Value, f.Message}
		i, isKnown := index[k]
		if !isKnown {
			i, index[k], failures = len(failures), len(failures), append(failures, f)
		}
		known := &failures[i]
		known.Code.Name, known.IsForListed = cmp.Or(known.Code.Name, f.Code.Name), known.IsForListed && response.IsForListed
		if pos := response.At.Pos(); pos.IsValid() && !slices.ContainsFunc(known.Positions, func(p source.Pos) bool { return p.String() == pos.String() }) {
			known.Positions = append(known.Positions, pos)
		}
	}
	for _, f := range failures {
		slices.SortFunc(f.Positions, func(a, b source.Pos) int { return cmp.Or(cmp.Compare(a.Rel, b.Rel), cmp.Compare(a.Line, b.Line)) })
	}
	slices.SortFunc(failures, func(a, b Failure) int {
		return cmp.Or(
			cmp.Compare(a.Status, b.Status), cmp.Compare(a.RPCStatus, b.RPCStatus),
			cmp.Compare(len(a.Code.Value)*program.Order(a.Code.IsInt), len(b.Code.Value)*program.Order(b.Code.IsInt)),
			cmp.Compare(a.Code.Value, b.Code.Value), cmp.Compare(a.Message, b.Message),
		)
	})
	return failures
}
