package interp

import (
	"slices"

	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
)

// A Course is what a context does to its request, call by call. Running a context joins its paths, so the order of
// these acts on one path is for package answer to work out.
type Course struct {
	Acts []Act
	// Reached says of each block whether it runs. It is nil where there are no acts and no failures.
	Reached []bool
	// DeadEnds holds the calls that do not return.
	DeadEnds []*ir.Instr
}

// An Act is what one target of a call does to the request.
type Act struct {
	Kind    ActKind
	In      *ir.Instr
	To      *Context        // of Calls
	Callee  *program.Callee // of Writes, Chains, Attaches and Refuses
	Link    framework.Linked
	Args    []*value.Value
	Before  Reply // what the function has sent so far
	Failing bool  // an error is known not to be nil

	// Of Writes:
	Status *value.Value // nil where the call sets none
	Body   *Body        // nil where it writes none
}

// ActKind tells acts apart.
type ActKind uint8

// The kinds of act.
const (
	Idles    ActKind = iota // it does nothing, though another target of the call does
	Calls                   // it runs a context that has acts
	Writes                  // it sets the status, writes to the body, or has the framework answer with an error
	HandsOn                 // it runs a handler that is not known
	Chains                  // it is a link of a framework's chain
	Attaches                // it keeps an error on the request, and sets no status
	Refuses                 // it has written a whole answer if it returns an error, and otherwise nothing
)

// Body is what one call writes.
type Body struct {
	Op    ir.Operand // the first argument that is written, if any
	Value *value.Value
	Role  framework.Role
	Code  *value.Atom // the taint of a constant code in it, or nil
}

// Status returns the status that has been set, or nil.
func (r Reply) Status() *value.Value { return r.status }

// actMark is how much a frame had recorded when a call began.
type actMark struct{ acts, edges, handed int }

func (f *Frame) markActs() actMark { return actMark{len(f.Course.Acts), len(f.Callees), len(f.Handed)} }

func (f *Frame) act(c *call, a Act) {
	a.In, a.Args, a.Before, a.Failing = c.in, c.args, f.st.reply, f.st.failing
	f.Course.Acts = append(f.Course.Acts, a)
}

// noteCall records what the targets of a call have done since it began.
func (f *Frame) noteCall(c *call, began actMark) {
	if !c.returns {
		f.Course.DeadEnds = append(f.Course.DeadEnds, c.in)
	}
	direct, followed := len(f.Course.Acts) > began.acts, 0
	callee := f.calleeOf(c)
	if asksAfterwards := callee != nil && callee.Model.Row != nil && callee.Model.Does == framework.Outcome; len(f.Handed) > began.handed && !asksAfterwards {
		f.act(c, Act{Kind: HandsOn})
		return
	}
	// A library may run its callbacks at any time, or never.
	if callee != nil && callee.Func == nil && f.prog.PackageAt(callee.Pkg) == nil {
		return
	}
	for _, edge := range f.Callees[began.edges:] {
		// A literal that has captured its response may well have captured that of another request.
		isOfOtherRequest := c.isGuess && edge.To.Func.Captured > 0 && !edge.To.Func.TakesRequest()
		if !edge.Detached && !isOfOtherRequest && len(edge.To.Course.Acts) > 0 {
			f.act(c, Act{Kind: Calls, To: edge.To})
			followed++
		}
	}
	if !direct && followed > 0 && followed < c.targets {
		f.act(c, Act{Kind: Idles})
	}
}

// noteLink records a call of a library's function that moves the request along its chain, or hands it an error.
func (f *Frame) noteLink(c *call, callee *program.Callee) {
	if callee.Func != nil || c.in != f.in {
		return
	}
	if link := framework.LinkOf(callee.Name, callee.Method); link.Does != framework.NoLink {
		f.act(c, Act{Kind: Chains, Callee: callee, Link: link})
	}
	if callee.Model.Row != nil && callee.Model.AnswersWithError() {
		f.act(c, Act{Kind: Writes, Callee: callee})
	}
	if callee.Model.Row != nil && callee.Model.Does == framework.Attach && !slices.Contains(callee.Model.Args, framework.Status) {
		f.act(c, Act{Kind: Attaches, Callee: callee})
	}
}

// writing returns the act of a call that sets the status or writes to the body.
func (m *LibraryCall) writing() *Act {
	f := m.frame
	if n := len(f.Course.Acts); n == 0 || f.Course.Acts[n-1].In != m.in || f.Course.Acts[n-1].Kind != Writes {
		callee := m.Callee
		if callee.Model.Row == nil {
			callee = f.prog.CalleeOfVariable(framework.PlainWrite)
		}
		f.act(m.call, Act{Kind: Writes, Callee: callee})
	}
	return &f.Course.Acts[len(f.Course.Acts)-1]
}

// noteBody records that a call writes pieces, which hold codes, to the body.
func (m *LibraryCall) noteBody(pieces []Piece, codes *value.Value) {
	f := m.frame
	body := &Body{Op: nowhere, Value: f.dom.Top, Code: codes.Single()}
	if i := slices.IndexFunc(pieces, func(p Piece) bool { return p.Role != framework.HeaderValue }); i >= 0 {
		body.Op, body.Value, body.Role = pieces[i].Op, pieces[i].Value, pieces[i].Role
	}
	m.writing().Body = body
}

// closeCourse notes which blocks the last pass ran.
func (f *Frame) closeCourse() {
	f.dropIdleFailures()
	if len(f.Course.Acts)+len(f.Failures) == 0 {
		f.Course = Course{}
		return
	}
	f.Course.Reached = make([]bool, len(f.entry))
	for b := range f.entry {
		f.Course.Reached[b] = f.entry[b].live
	}
}
