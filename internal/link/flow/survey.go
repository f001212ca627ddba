package flow

import (
	"strings"

	"github.com/errlint/errlint/internal/model/ir"
)

// survey draws the result from the contexts that the program reaches.
type survey struct {
	*engine
	result *Result

	visits  []visit
	visited map[*context]bool
	ended   map[*context]bool
	// plumbing holds the contexts, out of sight, that may show how errors are answered.
	plumbing []*context

	responders map[paramKey]*lookups
	responding []paramKey // in a fixed order
	handlers   map[*function]*handler
	handling   []*handler
	literals   map[*function][]returned
	frameworks map[servedBy]*answering
}

// A visit is a context that counts.
type visit struct {
	*context
	via   site // the last call on the way here that is in sight
	again bool // it has been visited before, and only what is open is news
	ends  bool // it has no caller, so its open events end with it
}

func newSurvey(e *engine, result *Result) *survey {
	return &survey{
		engine: e, result: result, visited: map[*context]bool{}, ended: map[*context]bool{},
		responders: map[paramKey]*lookups{}, handlers: map[*function]*handler{}, frameworks: map[servedBy]*answering{},
	}
}

// walkProgram runs every function in sight. One whose callers say what it is given is run on its own only if nothing
// else leads to it.
func (s *survey) walkProgram() {
	for _, turn := range []int{0, 1, 2} {
		for _, k := range s.packages {
			if !s.inSight(k) {
				continue
			}
			for _, fn := range k.functions() {
				if s.turnOf(fn) == turn && (turn == 0 || !fn.reached) && s.isWorthRunning(fn) {
					s.guarded(fn, func() { s.walk(s.rootOf(fn)) })
				}
			}
		}
	}
	for _, k := range s.packages {
		if s.inSight(k) {
			continue
		}
		for _, fn := range k.functions() {
			if s.isPlumbing(fn) {
				s.guarded(fn, func() { s.plumbing = append(s.plumbing, s.rootOf(fn)) })
			}
		}
	}
}

func (s *survey) turnOf(fn *function) int {
	switch w := s.wiring(); {
	case fn.Literal:
		return 2
	case !fn.Exported && w.calls[fn.Name] > 0 && !w.taken[fn.Name] && len(fn.errorParams()) > 0:
		return 1
	}
	return 0
}

// isWorthRunning leaves out what is only for debugging, and the generated functions that have nothing to do with requests.
func (s *survey) isWorthRunning(fn *function) bool {
	if s.wiring().onlyDebugs(fn.Name) {
		return false
	}
	if !fn.generated() || s.wiring().served[fn.Name] != nil {
		return true
	}
	for i := range fn.Regs {
		if fn.typeOf(int32(i)).Traits&ir.Serves != 0 {
			return true
		}
	}
	return false
}

// isPlumbing reports whether a function may be a responder, an adapter or middleware that answers for others.
func (s *survey) isPlumbing(fn *function) bool {
	if s.nextOf(fn) != nil {
		return true
	}
	if !fn.takesContext() {
		return false
	}
	if len(fn.errorParams()) > 0 {
		return true
	}
	for _, block := range fn.Blocks {
		for _, in := range block.Instrs {
			switch {
			case in.Op == ir.CallFunc && in.N > 0,
				in.Op == ir.FieldRef && fn.pkg.Flow.Fields[in.Index].Name == "Errors",
				in.Op == ir.Call && fn.pkg.Flow.Callees[in.Index].Method == "Next" && in.N > 0:
				return true
			}
		}
	}
	return false
}

func (s *survey) walk(root *context) {
	work := []visit{{context: root, ends: true}}
	for len(work) > 0 {
		v := work[len(work)-1]
		work = work[:len(work)-1]
		v.again = s.visited[v.context]
		if v.again && (!v.ends || s.ended[v.context]) {
			continue
		}
		s.visited[v.context], v.fn.reached = true, true
		s.ended[v.context] = s.ended[v.context] || v.ends
		s.visits = append(s.visits, v)
		if v.again {
			continue
		}
		for _, edge := range v.callees {
			via := v.via
			if s.inSight(v.fn.pkg) && edge.from.valid() {
				via = edge.from
			}
			work = append(work, visit{context: edge.to, via: via, ends: edge.detached})
		}
	}
}

// eachEvent calls do for every event of a kind that has ended. open marks one that a caller could have had a part in.
func (s *survey) eachEvent(kind eventKind, do func(ev event, v visit, open bool)) {
	for _, v := range s.visits {
		if !v.again {
			for _, ev := range v.closed {
				if ev.kind == kind {
					do(ev, v, false)
				}
			}
		}
		if v.ends {
			for _, ev := range v.out.open {
				if ev.kind == kind {
					do(ev, v, true)
				}
			}
		}
	}
}

// hasCallers reports whether anything is seen to call fn.
func (s *survey) hasCallers(fn *function) bool { return fn.called || s.wiring().calls[fn.Name] > 0 }

// callersInSight reports whether fn has callers, and can have none that the program does not show.
func (s *survey) callersInSight(fn *function) bool {
	if fn.Literal {
		return fn.called
	}
	internal := strings.Contains(fn.pkg.Path+"/", "/internal/") && s.input.Unit == "" && !s.input.Incomplete
	return (!fn.Exported || fn.pkg.Name == "main" || internal) && s.hasCallers(fn) && !s.wiring().taken[fn.Name]
}

// isEntry reports whether fn is where the serving of a request begins.
func (s *survey) isEntry(fn *function) bool {
	return s.handlers[fn] != nil || fn.takesRequest() && len(fn.errorParams()) == 0 && s.isRegistered(fn)
}

// isRegistered reports whether fn may be called by a framework: it is used as a value, or nothing else calls it.
func (s *survey) isRegistered(fn *function) bool {
	w := s.wiring()
	return w.taken[fn.Name] && (!fn.Literal || s.ended[fn.root] || s.isDetached(fn)) || !s.hasCallers(fn) || fn.Method && fn.shortName() == "ServeHTTP"
}

func (s *survey) isDetached(fn *function) bool {
	for _, c := range s.contexts[fn] {
		if s.ended[c] {
			return true
		}
	}
	return false
}

// name returns the name of a function for a message.
func (s *survey) name(fn *function) string {
	name, _, isLiteral := strings.Cut(fn.Name[len(fn.pkg.Path)+1:], "$")
	if isLiteral {
		return "in " + name
	}
	return name
}

// shorten returns the form of a full name that messages use.
func (s *survey) shorten(name string) string {
	name, _, _ = strings.Cut(name, "$")
	path := packageOf(name)
	if slash := strings.LastIndexByte(name, '/'); s.byPath[path] == nil && strings.Contains(name[slash+1:len(path)], ".") && len(path) > slash {
		path = packageOf(path) // a method
	}
	return s.display(path, name)
}

// originOf describes where an error or its text comes from.
func (s *survey) originOf(a *atom) Origin {
	o := Origin{Pos: a.origin.pos()}
	switch {
	case a.label != "":
		o.What = s.shorten(a.label)
	case a.callee != nil:
		o.What = a.callee.Label
	case a.cause == library && a.str != "":
		o.What = s.shorten(a.str)
	case a.typ != nil && a.typ != s.anyCoded:
		o.What = s.shorten(a.typ.name)
	}
	return o
}

// scratch returns a frame in which to work out texts outside any context.
func (s *survey) scratch(fn *function) *frame {
	s.prepare(fn)
	f := &frame{engine: s.engine, fn: fn, in: &ir.Instr{}}
	f.regs = s.unknownArgs(fn)
	return f
}
