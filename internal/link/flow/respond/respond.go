// Package respond works out what the clients of a route get when a request fails.
//
// It walks the route's handler, and gets a path for each error and each answer. It then takes every path that leaves
// something behind through the stages of the chain, from the inside out. A stage has one operation: it is walked with
// that path in the place of its next handler (stage.go). What is written in the end is a response (response.go).
package respond

import (
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/link/flow/interp"
	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/route"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/support/digest"
)

// Answers is all that a route, or a server for any route, can answer a failure with.
type Answers struct {
	Responses []Response
	Doubts    []interp.Doubt // why there may be more
}

// A Responder gives the answers of the routes of one program.
type Responder struct {
	interp  *interp.Interpreter
	dom     *value.Domain
	prog    *program.Program
	catalog Catalog

	rpcs    []*route.Route
	answers map[*route.Route]*Answers
}

// Catalog says what the source declares of a code. Its results are zero where it declares nothing.
type Catalog interface {
	Describe(code *value.Atom) Declared
}

// Declared is what the source says of one code.
type Declared struct {
	Name, Message string
	Status        int
	IsSuccess     bool
}

// New returns a responder for some servers. A call from one of them to an RPC of another gets that RPC's failures.
func New(e *interp.Interpreter, dom *value.Domain, prog *program.Program, catalog Catalog, servers []*route.Server) *Responder {
	r := &Responder{interp: e, dom: dom, prog: prog, catalog: catalog, answers: map[*route.Route]*Answers{}}
	for _, server := range servers {
		for _, rt := range server.Routes {
			if rt.Method == framework.RPCMethod {
				r.rpcs = append(r.rpcs, rt)
			}
		}
	}
	e.Upstream = r.errorsOfRPC
	return r
}

// Of returns the answers of a route.
func (r *Responder) Of(rt *route.Route) *Answers {
	if known := r.answers[rt]; known != nil {
		return known
	}
	answers := new(Answers)
	r.answers[rt] = answers // for RPCs that call one another
	var paths []*interp.Path
	switch {
	case rt.Handler.Func != nil:
		paths = r.walk(rt.Handler, nil, nil).paths
	case !rt.Handler.IsLibrary:
		answers.Doubts = []interp.Doubt{{Why: interp.UnknownHandler, At: rt.At}}
	}
	for _, stage := range slices.Backward(rt.Chain) {
		paths = r.through(stage, paths, true)
	}
	r.collect(answers, paths, rt)
	return answers
}

// OfServer returns what any route of a server can answer: a panic, a limit on size or time, and the routers' own refusals.
func (r *Responder) OfServer(server *route.Server) *Answers {
	answers := new(Answers)
	for _, rt := range server.Routes {
		paths := []*interp.Path{{Exchange: interp.Exchange{Panic: r.interp.AnyPanic()}}}
		for _, stage := range slices.Backward(rt.Chain) {
			paths = r.through(stage, paths, false)
			if stage.Stock != nil && stage.Stock.IsGeneral {
				answers.addStatuses(stage.Stock.Refuses)
			}
		}
		r.collect(answers, paths, rt)
	}
	for _, router := range server.Routers {
		answers.addStatuses(router.General)
	}
	return answers
}

// distinct returns paths without repeats.
func distinct(paths []*interp.Path) []*interp.Path {
	seen := make(map[digest.Sum]bool, len(paths))
	return slices.DeleteFunc(paths, func(p *interp.Path) bool {
		isRepeat := seen[p.Print()]
		seen[p.Print()] = true
		return isRepeat
	})
}

// errorsOfRPC returns the errors that a method of a gRPC client gives, if the program has the service, and otherwise nil.
func (r *Responder) errorsOfRPC(client *program.Callee) *value.Value {
	owner := program.PackageOf(client.Name)
	service := strings.TrimSuffix(owner[strings.LastIndexByte(owner, '.')+1:], "Client")
	i := slices.IndexFunc(r.rpcs, func(rt *route.Route) bool {
		name := rt.Path[strings.LastIndexAny(rt.Path[:strings.LastIndexByte(rt.Path, '/')], "./")+1:]
		return strings.EqualFold(name, service+"/"+client.Method)
	})
	if i < 0 {
		return nil
	}
	answers := r.Of(r.rpcs[i])
	if len(answers.Doubts) > 0 {
		return nil
	}
	errs := r.rpcError(Response{RPCCode: framework.UnavailableRPCCode})
	for _, response := range answers.Responses {
		if response.RPCCode != 0 {
			errs = r.dom.Join(errs, r.rpcError(response))
		}
	}
	return errs
}

func (r *Responder) rpcError(response Response) *value.Value {
	n := r.prog.ModelType(framework.RPCError)
	a := r.dom.NewErrorObject(n, value.FromConstructor, value.Provenance{At: response.At}, 0)
	a = r.dom.WithField(a, r.prog.ModelField(n, n.Model.Code), r.dom.NewInteger(response.RPCCode, response.Name).Value())
	return r.dom.WithField(a, r.prog.ModelField(n, n.Model.Message), r.dom.NewString(response.Message, "").Value()).Value()
}
