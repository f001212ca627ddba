package interp

import (
	"fmt"
	"strings"

	"github.com/errlint/errlint/internal/link/flow/program"
)

var eventNames = [...]string{LeakEvent: "sends", PutEvent: "puts", ReplyEvent: "replies", StatusEvent: "sets status", LookupEvent: "looks up", LeftEvent: "leaves"}

// Dump returns the IR of fn, and what running it on its own gives, for people to read.
func (e *Interpreter) Dump(fn *program.Function) string {
	var b strings.Builder
	b.WriteString(fn.Pkg.Flow.Dump(fn.Func))
	c := e.RootOf(fn)
	for i, v := range c.Out().Results {
		fmt.Fprintf(&b, "result %d: %s\n", i, v)
	}
	for _, ev := range c.Closed {
		fmt.Fprintf(&b, "%s\n", ev.describe())
	}
	for _, ev := range c.Out().Open {
		fmt.Fprintf(&b, "%s, for a caller to settle\n", ev.describe())
	}
	return b.String()
}

func (ev Event) describe() string {
	text := eventNames[ev.Kind] + " "
	if l := ev.Lookup; l.Type != nil {
		text += l.Type.Name + " in "
	} else if l.Sentinel != "" {
		text += l.Sentinel + " in "
	}
	text += ev.Subject.String()
	if ev.Status != nil {
		text += " under " + ev.Status.String()
	}
	if ev.At.IsValid() {
		text += " at " + ev.At.Pos().String()
	}
	return text
}
