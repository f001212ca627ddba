package flow_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/errlint/errlint/internal/link/flow"
	"github.com/errlint/errlint/internal/testkit/linked"
)

// These tests count steps of work, which do not depend on the machine.

const leakingHandler = `-- m.go --
package m

import ("errors"; "fmt"; "net/http"; "os")

var _, _ = errors.New, fmt.Errorf

func Serve(w http.ResponseWriter, r *http.Request) {
	if err := Do(len(r.Host)); err != nil {
		http.Error(w, err.Error(), 500)
	}
}

type noted struct{ cause error }

func (n *noted) Error() string { return "noted: " + n.cause.Error() }
`

// leaksIn reports whether the text of an error from os.Remove is sent in a function.
func leaksIn(r *flow.Result, function string) bool {
	return slices.ContainsFunc(r.Exposures, func(x flow.Exposure) bool { return x.Func == function && x.Origin.What == "os.Remove" })
}

func TestLargeShapesTakeLittleWork(t *testing.T) {
	tests := []struct {
		name   string
		most   int
		source string
	}{
		{"layers that call their dispatcher with nested arguments", 1_000_000, `
			type Item interface{ Check() error }
			type Args struct { Parent Item; Done func(error) error }
			type Backend interface{ Open(Args) error }
			var mounts []Backend
			func Do(int) error { return Open(Args{}) }
			func Open(a Args) error {
				err := mounts[len(os.Args)].Open(a)
				if a.Done != nil { return a.Done(err) }
				return err
			}
			type disk struct{}
			func (disk) Open(Args) error { return os.Remove("") }
			` + lines(6, `
			type view%[1]d struct{ inner Item }
			func (v *view%[1]d) Check() error { return v.inner.Check() }
			type layer%[1]d struct{}
			func (layer%[1]d) Open(a Args) error {
				return Open(Args{&view%[1]d{a.Parent}, func(err error) error { return &noted{a.Done(err)} }})
			}`)},
		{"nodes that wrap one another's errors", 500_000, `
			type Scope struct{ Failed error }
			type Node interface{ Render(*Scope) error }
			var root Node
			func Do(int) error { return root.Render(&Scope{}) }
			type leaf struct{}
			func (leaf) Render(*Scope) error { return os.Remove("") }
			` + lines(20, `
			type node%[1]d struct{ child Node }
			func (n *node%[1]d) Render(s *Scope) error {
				s.Failed = n.child.Render(&Scope{})
				switch len(os.Args) {
				case 1: return &noted{s.Failed}
				case 2: return fmt.Errorf("node: %%v", s.Failed)
				}
				return fmt.Errorf("node: %%w", s.Failed)
			}`)},
		{"a responder that prints the error in each of many cases", 200_000, `
			func Do(int) error { return os.Remove("") }
			` + lines(250, `var e%[1]d = errors.New("")`) + `
			func Fail(w http.ResponseWriter, err error) {
			` + lines(250, `if errors.Is(err, e%[1]d) { http.Error(w, err.Error(), 404); return }`) + `}`},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			t.Parallel()
			r := linked.Program(t, leakingHandler+test.source).Flow()
			if r.Work > test.most || !leaksIn(r, "Serve") || len(r.Limits) > 0 {
				t.Errorf("it takes %d steps, want at most %d; the leak is found: %t; warnings: %q", r.Work, test.most, leaksIn(r, "Serve"), r.Limits)
			}
		})
	}
}

// Each function calls the next twice, and adds another error to a struct, so the last one would have 2^30 contexts.
func TestTheBudgetEndsWhatNoOtherBoundDoes(t *testing.T) {
	t.Parallel()
	const depth = 30
	source := leakingHandler + "func Do(int) error { return os.Remove(``) }\ntype All struct {\n" + lines(depth, "E%[1]d error") + "}\n" +
		lines(depth, "func f%[1]d(a All) { b := a; b.E%[1]d = os.Remove(``); f%[2]d(a); f%[2]d(b) }") + fmt.Sprintf("func f%d(All) {}", depth)
	prog, memory := linked.Program(t, source), new(shelf)
	r := memory.follow(prog)
	if !leaksIn(r, "Serve") {
		t.Error("the leak elsewhere is not found")
	}
	if len(r.Limits) != 1 || !strings.Contains(r.Limits[0], "more than its share of work: m.f") {
		t.Errorf("the warnings are %q", r.Limits)
	}
	if again := memory.follow(prog); again.Work != r.Work || !slices.Equal(again.Limits, r.Limits) {
		t.Errorf("with the journal it takes %d steps for %d, and the warnings are %q", again.Work, r.Work, again.Limits)
	}
}

// Printing goes down every path of a tree, and this one has 24^6 of them.
func TestOneRunThatTakesTooLongIsStopped(t *testing.T) {
	t.Parallel()
	const width, depth = 24, 5
	source := leakingHandler + "func Do(int) error { return os.Remove(``) }\ntype T struct {\n" + lines(width, "F%[1]d any") + "}\n" +
		"func wide(v any) T { return T{" + strings.Repeat("v, ", width) + "} }\n" +
		"func Show() string { return fmt.Sprint(" + strings.Repeat("wide(", depth+1) + "Do(0).Error()" + strings.Repeat(")", depth+1) + ") }"
	r := linked.Program(t, source).Flow()
	if !leaksIn(r, "Serve") || len(r.Limits) != 1 || !strings.Contains(r.Limits[0], "more than its share of work: m.Show ") {
		t.Errorf("the leak elsewhere is found: %t; the warnings are %q", leaksIn(r, "Serve"), r.Limits)
	}
}
