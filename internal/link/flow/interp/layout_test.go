package interp

import (
	"slices"
	"strings"
	"testing"

	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/config"
	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
	"github.com/errlint/errlint/internal/testkit/leaves"
)

// These tests find the fields of what a journal keeps by reflection. One that layout.go forgets would be there in a first
// analysis, and gone after an edit.

// notKept gives the reason for each field that a journal may leave out, by the end of its name.
var notKept = map[string]string{
	".Reader":       "a run that meets a reader is not kept",
	".under.reader": "it is the asker's own",
	".under.left":   "it is the asker's own",
	".Open.block":   "it is cleared when a run ends",
	".Closed.block": "it is cleared when a run ends",
	".Acts.Link":    "it is looked up from the callee",
	".yield.unread": "it is the record itself",
	".yield.from":   "it is the journal itself",
	"Walked.unread": "it is the record itself",
	"Walked.from":   "it is the journal itself",
	"Walked.isDone": "it is set when a walk ends",
	".Events.block": "it is cleared when a walk keeps the event",
	".readsRoute":   "a list of routes has no journal",
	".Served.Name":  "a list of routes has no journal",
	".Served.Path":  "a list of routes has no journal",
	".Served.IsRPC": "a list of routes has no journal",
}

func isKept(name string) bool {
	for end := range notKept {
		if strings.HasSuffix(name, end) {
			return false
		}
	}
	return true
}

// A bench is a journal for a program of one function, with a sample of each thing that a run can refer to.
type bench struct {
	*Journal
	leaves.Samples
	context *Context
	walking *Task // what the asker of a question walks
}

func newBench() bench {
	flow := ir.New()
	flow.Types = append(flow.Types, ir.Type{Name: "m.Fault", Kind: ir.Struct, Traits: ir.Error})
	flow.Callees = append(flow.Callees, ir.Callee{Pkg: "os", Name: "os.Remove"})
	flow.Files = []ir.File{{Name: "m.go"}}
	flow.Spans.Add(ir.Span{Line: 1})
	flow.Funcs = []ir.Func{{Name: "m.F", At: 1, Params: 2, Regs: []int32{1, 1}}}
	flow.Funcs[0].SetBody([]ir.Block{{Instrs: []ir.Instr{{Op: ir.Call, Index: 1, Args: []ir.Operand{{Reg: 1}}}}}})
	prog := program.New([]program.Unit{{Path: "m", Own: true, Flow: flow}}, nil, "", new(config.Config))
	k, dom := prog.Packages[0], value.NewDomain(prog)
	e, fn := New(prog, dom, nil, false), k.Functions()[0]
	prog.Prepare(fn)

	b := bench{e.KeepJournal(nil), leaves.Samples{}, e.contextOf(fn, nil, setting{}), nil}
	leaves.Add(b.Samples, fn)
	leaves.Add(b.Samples, fn.Calls[0])
	leaves.Add(b.Samples, prog.Callee(k, 1))
	leaves.Add(b.Samples, prog.NamedType(k, 1))
	leaves.Add(b.Samples, prog.Elem)
	leaves.Add(b.Samples, dom.Request)
	leaves.Add(b.Samples, dom.Request.Single())
	leaves.Add(b.Samples, e.AssertableOf(k, 1))
	leaves.Add(b.Samples, b.context)
	leaves.Add(b.Samples, framework.HTTP)
	leaves.Add(b.Samples, framework.Linked{})
	leaves.Add(b.Samples, (*Reader)(nil))
	leaves.Add(b.Samples, (*Journal)(nil))
	// These are the kinds that have most fields.
	leaves.Add(b.Samples, LookupEvent)
	leaves.Add(b.Samples, Calls)
	leaves.Add(b.Samples, &Lead{})
	return b
}

// roundTrip writes something, and then reads it.
func (b bench) roundTrip(t *testing.T, write, read func(*coder)) {
	t.Helper()
	c := &coder{Coder: b.archive.Writer(nil), interp: b.interp, fn: b.context.Func, entered: []*Context{b.context}, walking: b.walking}
	write(c)
	wasWritten := !c.Failed
	c.Coder = b.archive.Reader(c.Data)
	read(c)
	if !wasWritten || c.Failed || len(c.Data) > 0 {
		t.Fatalf("written: %t, read: %t, with %d bytes left", wasWritten, !c.Failed, len(c.Data))
	}
}

func TestEveryFieldOfAnEndingSurvivesTheJournal(t *testing.T) {
	b := newBench()
	written, read := leaves.Filled[ending](t, b.Samples), new(ending)
	b.roundTrip(t, func(c *coder) { c.ending(written) }, func(c *coder) { c.ending(read) })
	read.read(read.print)
	for _, name := range leaves.Differing(t, written, read, b.Samples) {
		if isKept(name) {
			t.Errorf("the journal loses %s; code it in layout.go", name)
		}
	}
}

func TestEveryFieldOfAWalkSurvivesTheJournal(t *testing.T) {
	b := newBench()
	written, read := leaves.Filled[Walked](t, b.Samples), new(Walked)
	b.roundTrip(t, func(c *coder) { c.walked(written) }, func(c *coder) { c.walked(read) })
	read.read()
	for _, name := range leaves.Differing(t, written, read, b.Samples) {
		if isKept(name) {
			t.Errorf("the journal loses %s; code it in walklayout.go", name)
		}
	}
}

// A caller is taken from the journal as long as the prints of its callees' endings stay.
func TestEveryFieldOfAnOutcomeIsInItsPrint(t *testing.T) {
	b := newBench()
	out := leaves.Filled[Outcome](t, b.Samples)
	end := &ending{yield: yield{out: out}}
	whole := b.printOfEnding(end)
	for _, leaf := range leaves.Of(t, out, b.Samples) {
		leaf.SetZero()
		if isKept(leaf.Name) && b.printOfEnding(end) == whole {
			t.Errorf("a caller would not notice a change of %s; code it in layout.go", leaf.Name)
		}
		b.Fill(leaf)
	}
}

// Each kind of question has only some of the fields.
func TestEveryFieldOfAQuestionSurvivesTheJournal(t *testing.T) {
	b := newBench()
	lost := leaves.Differing(t, leaves.Filled[question](t, b.Samples), new(question), b.Samples)
	for kind := noQuestion + 1; kind < questionKinds; kind++ {
		written, read := leaves.Filled[question](t, b.Samples), new(question)
		written.kind, b.walking = kind, written.task
		b.roundTrip(t, func(c *coder) { c.question(written) }, func(c *coder) { c.question(read) })
		if kind != askSettled && kind != askManySteps && len(leaves.Differing(t, read, &question{kind: kind}, b.Samples)) == 0 {
			t.Errorf("the journal keeps nothing of a question of kind %d; code it in layout.go", kind)
		}
		lostHere := leaves.Differing(t, written, read, b.Samples)
		lost = slices.DeleteFunc(lost, func(name string) bool { return !slices.Contains(lostHere, name) })
	}
	for _, name := range lost {
		if isKept(name) {
			t.Errorf("the journal loses %s; code it in layout.go", name)
		}
	}
}
