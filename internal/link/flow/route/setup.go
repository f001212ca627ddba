package route

import (
	"slices"

	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
)

// setup is the state of one command while it sets its servers up.
type setup struct {
	prog     *program.Program
	packages []*program.Package

	initialised map[*program.Package]bool
	globals     map[string]*cell
	// Where the flow of a value is lost, as through a container of dependencies, the latest of its kind stands for it.
	anyField map[*program.Field]*cell
	latest   map[string]thing // by the name of its type

	roots    []*node
	defaults map[*framework.Router]*node
	served   []thing // the handlers that are given to servers

	later     []*function            // what libraries will call
	providers map[string][]*function // those of them that have not run, by the types that they give
	called    map[*program.Function]bool

	clock   int // orders the making of nodes, middleware and closures
	changes int // counts the calls of routers
	steps   int
	// stepsAtChange is what steps was at the latest call of a router.
	stepsAtChange int
	work          map[*program.Function]*work
	stack         []*program.Function
	probe         *probe // set while a handler is run to see which other it calls

	stages   map[stagesKey][]Stage         // the memo of stagesOf
	services map[*program.Callee]*function // the memo of unknownService
	written  map[*program.Function][]bool  // the memo of isWritten
}

// work is what the runs of one function have taken.
type work struct {
	steps     int
	addsRoute bool // one of them has called a router
}

const (
	// shareOfSteps is how many instructions, its callees' included, a function that calls no router may take over all
	// its runs. Its further results are unknown.
	shareOfSteps = 30_000
	// mostSteps bounds the instructions of one command's set-up.
	mostSteps = 20_000_000
	// mostNested bounds the runs of one function within one another, and deepest those of all.
	mostNested, deepest = 6, 100
)

func newSetup(prog *program.Program, packages []*program.Package) *setup {
	return &setup{
		prog: prog, packages: packages, initialised: map[*program.Package]bool{}, globals: map[string]*cell{},
		anyField: map[*program.Field]*cell{}, latest: map[string]thing{}, defaults: map[*framework.Router]*node{},
		providers: map[string][]*function{}, called: map[*program.Function]bool{},
		work: map[*program.Function]*work{}, stages: map[stagesKey][]Stage{}, services: map[*program.Callee]*function{}, written: map[*program.Function][]bool{},
	}
}

func (s *setup) now() int {
	s.clock++
	return s.clock
}

func (s *setup) hasSteps() bool { return s.steps < mostSteps }

// runCommand runs the initialisers, the given functions, and then all that libraries have been given to call.
func (s *setup) runCommand(functions []*program.Function) {
	for _, k := range s.packages {
		if k.Own && slices.ContainsFunc(k.Functions(), (*program.Function).IsHandWritten) {
			s.initialise(k)
		}
	}
	for _, fn := range functions {
		s.run(fn, nil)
	}
	for i := 0; i < len(s.later); i++ {
		s.callBack(s.later[i])
	}
}

func (s *setup) initialise(k *program.Package) {
	if s.initialised[k] {
		return
	}
	s.initialised[k] = true
	probe := s.probe
	s.probe = nil
	variables := s.prog.Function(k.Path, k.Path+".init")
	if variables != nil {
		s.run(variables, nil)
	}
	for _, fn := range k.Functions() {
		if fn.Initialises() && fn != variables && s.work[fn] == nil && !fn.IsGenerated() {
			s.run(fn, nil)
		}
	}
	s.probe = probe
}

// run runs a function, unless it has had its share of work.
func (s *setup) run(fn *program.Function, args []thing) []thing {
	if s.work[fn] == nil {
		s.work[fn] = new(work)
	}
	w := s.work[fn]
	if w.steps > shareOfSteps && !w.addsRoute || !s.hasSteps() || s.isNestedTooDeep(fn) {
		for _, arg := range args {
			forget(arg, depthOfForgetting)
		}
		return nil
	}
	s.prog.Prepare(fn)
	steps, changes := s.steps, s.changes
	s.stack = append(s.stack, fn)
	results := s.runBody(fn, args)
	s.stack = s.stack[:len(s.stack)-1]
	w.steps, w.addsRoute = w.steps+s.steps-steps, w.addsRoute || s.changes > changes
	return results
}

// depthOfForgetting is how many levels of fields code that is not followed is taken to change.
const depthOfForgetting = 5

// isNestedTooDeep lets a function run within itself only to add routes, as one for nested groups does.
func (s *setup) isNestedTooDeep(fn *program.Function) bool {
	nested := 0
	for _, running := range s.stack {
		nested += program.Order(running == fn)
	}
	return len(s.stack) >= deepest || nested >= mostNested || nested >= 2 && s.steps-s.stepsAtChange > shareOfSteps
}

// callLater notes a function that a library may call, with arguments of its own choice.
func (s *setup) callLater(fn *function) {
	body := fn.callee.Func
	if body == nil || body.TakesRequest() || len(body.ErrorParams()) > 0 {
		return
	}
	s.later = append(s.later, fn)
	for i := range body.Results {
		if t := body.ResultType(i); t.Name != "" && t.Traits&ir.Error == 0 {
			s.providers[t.Name] = append(s.providers[t.Name], fn)
		}
	}
}

// callBack calls such a function once. As in a container of dependencies, it is given what the others give.
func (s *setup) callBack(fn *function) {
	body := fn.callee.Func
	if s.called[body] {
		return
	}
	s.called[body] = true
	var args []thing
	for i := body.FirstParam(); i < body.Params; i++ {
		args = append(args, s.provide(body.TypeOf(i)))
	}
	for i, result := range s.callFunction(fn, callSite{args: args, isSpread: true}) {
		if name := body.ResultType(i).Name; name != "" && result != nil {
			s.latest[name] = result
		}
	}
}

func (s *setup) provide(t *ir.Type) thing {
	for _, provider := range s.providers[t.Name] {
		s.callBack(provider)
	}
	return s.latest[t.Name]
}
