package interp

import (
	"fmt"
	"slices"

	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
	"github.com/errlint/errlint/internal/support/digest"
)

// Interpreter runs the functions of one program, and remembers each context.
type Interpreter struct {
	dom             *value.Domain
	prog            *program.Program
	models          Models
	followsUpstream bool
	followsDetails  bool

	runs      []runs   // by function
	frames    []*Frame // to use again
	stack     []*Context
	queue     []*Context
	unsettled []*Context
	waits     map[waiting]bool
	started   int // how many contexts have
	oldest    int // the order of the first context that the one being solved waits for
	contexts  digest.Table[Context]
	numbered  []*Context
	room      []Context
	journal   *Journal // may be nil

	consts       [][]*value.Value // by package
	initialised  []bool           // by package
	initialising int              // how many initialisers are running
	globals      map[string]*value.Value
	wraps        map[string]string     // the sentinel that each sentinel wraps
	showsCoded   map[program.Site]bool // the places where a coded error becomes text
	assertables  map[*ir.Type]*Assertable

	assertableModels map[*program.Named]*Assertable
	candidates       int // how many readers have been made
	readers          map[Slot][]*Reader
	reading          int                                    // how many are running
	spends           map[*program.Function][]*program.Field // the slots that each function reads for a reader

	texts map[styled]*value.Value
	// provisional counts the times that a context was entered whose outcome may yet change, or was cut short.
	provisional int

	behind, askedLinks map[Link]bool // those that the set-up shows, and those that runs have asked about
	forgettings        int           // how often contexts have been forgotten

	walks      map[digest.Sum]*Walked // by the print of the task
	readsRoute map[digest.Sum]bool    // the tasks whose walks differ by route
	listing    *listing               // nil for the checks
	walking    []*program.Function
	stepsBelow int                  // taken by the walks under the outermost that is running
	leaves     map[*Context]bool    // the memo of leavesUnderKey
	throws     map[*Context][]throw // the memo of throwsOf

	budget budget
	limits []limited
}

// runs is what is known of one function from running it.
type runs struct {
	root     *Context             // the function on its own
	servedBy *framework.Framework // the one that it was seen to be given to as a handler
	steps    int                  // the work that all its runs have taken
	contexts int32

	unsettled int32      // how many of its contexts wait for a recursion to settle
	recursive int32      // how many have ever done so
	recursion *recursion // see recursionOf

	called    bool // something was seen to call it with arguments of its own
	isTooLong bool // a walk of it was stopped
	debugOnly bool // it is a literal that was handed on from the debug side of a test
}

// New returns an interpreter over the lattice dom. followsUpstream makes other services' answers a source.
func New(prog *program.Program, dom *value.Domain, models Models, followsUpstream bool) *Interpreter {
	return &Interpreter{
		dom: dom, prog: prog, models: models, followsUpstream: followsUpstream, runs: make([]runs, prog.FuncCount), budget: newBudget(prog),
		consts: make([][]*value.Value, len(prog.Packages)), initialised: make([]bool, len(prog.Packages)),
		assertableModels: map[*program.Named]*Assertable{}, readers: map[Slot][]*Reader{}, spends: map[*program.Function][]*program.Field{},
		walks: map[digest.Sum]*Walked{}, readsRoute: map[digest.Sum]bool{}, throws: map[*Context][]throw{}, leaves: map[*Context]bool{}, askedLinks: map[Link]bool{},
		waits:   map[waiting]bool{},
		texts:   map[styled]*value.Value{},
		globals: map[string]*value.Value{}, wraps: map[string]string{}, showsCoded: map[program.Site]bool{}, assertables: map[*ir.Type]*Assertable{},
	}
}

// A Link is a stage, with a function that is its next handler in some chain.
type Link struct{ Stage, Next *program.Function }

// PutBehind says that some stages call their next handlers, whose errors are therefore not the stages' own. It forgets the
// contexts that have taken them for that, and reports whether there were any.
func (e *Interpreter) PutBehind(links map[Link]bool) bool {
	isWrong := map[*program.Function]bool{}
	for link := range e.askedLinks {
		if links[link] {
			isWrong[link.Stage] = true
		}
	}
	if e.behind = links; len(isWrong) > 0 {
		e.forget(func(c *Context) bool { return isWrong[c.Func] })
	}
	return len(isWrong) > 0
}

// forget has the contexts that are stale, and their callers, run again when they are next entered.
func (e *Interpreter) forget(isStale func(*Context) bool) {
	e.forgettings++
	clear(e.texts)
	clear(e.walks)
	stale := slices.DeleteFunc(slices.Clone(e.numbered), func(c *Context) bool { return !isStale(c) })
	callers := FindCallers(e.numbered, func(Edge) bool { return true })
	for ; len(stale) > 0; stale = stale[1:] {
		if c := stale[0]; c.runs > 0 {
			fresh := newContext(c.Func, c.args, c.setting)
			fresh.Number = c.Number
			*c = fresh
			e.runs[c.Func.ID].root = nil
			stale = append(stale, callers.Of(c)...)
		}
	}
}

// WasCalled reports whether some context has called fn.
func (e *Interpreter) WasCalled(fn *program.Function) bool { return e.runs[fn.ID].called }

// EscapedInDebug reports whether fn is a literal that was handed on from the debug side of a test.
func (e *Interpreter) EscapedInDebug(fn *program.Function) bool { return e.runs[fn.ID].debugOnly }

// ShowsCodedAt reports whether a coded error becomes text at a site.
func (e *Interpreter) ShowsCodedAt(at program.Site) bool { return e.showsCoded[at] }

// Guarded runs work. A panic in it becomes the error, and leaves the interpreter fit for more work.
func (e *Interpreter) Guarded(work func()) (err error) {
	defer func() {
		cause := recover()
		if cause == nil {
			return
		}
		where := "the program's errors"
		for _, c := range e.stack {
			where = c.Func.Name
			c.running, c.yield, c.Wrote, c.HasOpen, c.unprintable = false, yield{out: &Outcome{Returns: true}}, false, false, true
		}
		e.stack, e.queue, e.initialising = e.stack[:0], nil, 0
		e.release(0)
		err = fmt.Errorf("errlint panicked while following %s: %v", where, cause)
	}()
	work()
	return nil
}
