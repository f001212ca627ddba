package flow_test

import (
	"fmt"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/errlint/errlint/internal/driver"
	"github.com/errlint/errlint/internal/link"
	"github.com/errlint/errlint/internal/link/flow"
	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/testkit/linked"
)

func inputOf(prog *link.Program) flow.Input {
	in := flow.Input{Config: prog.Config, Modules: prog.Modules, Versions: prog.Versions, StatusOf: func(flow.Code) int { return 0 }}
	for _, pkg := range prog.Packages {
		in.Packages = append(in.Packages, program.Unit{
			Path: pkg.Path, Name: pkg.Name, Module: pkg.Module.Path, Own: prog.Own(pkg),
			Commands: prog.Graph().CommandsOf(pkg.Path), Height: prog.Graph().Height(pkg.Path), Flow: pkg.Flow,
		})
	}
	return in
}

// sameFlow compares two results, but for what depends on the order in which values were made.
func sameFlow(a, b flow.Result) bool {
	a.Origins, b.Origins, a.Redone, b.Redone = flow.Origins{}, flow.Origins{}, 0, 0
	return reflect.DeepEqual(a, b)
}

func TestAScoutSparesRunsAndChangesNothing(t *testing.T) {
	t.Parallel()
	modules, _ := filepath.Glob("../../../testdata/services/*/go.mod")
	if len(modules) == 0 {
		t.Fatal("found no services")
	}
	for _, goMod := range modules {
		dir, _ := filepath.Abs(filepath.Dir(goMod))
		t.Run(filepath.Base(dir), func(t *testing.T) {
			t.Parallel()
			prog, _, err := driver.New().Link(t.Context(), driver.Request{Dir: dir})
			if err != nil {
				t.Fatal(err)
			}
			got, borrowed := flow.FollowAfterScout(inputOf(prog))
			if want := flow.Follow(inputOf(prog)); borrowed == 0 || !sameFlow(*got, *want) {
				t.Errorf("with %d runs of the scout's:\n got %+v\nwant %+v", borrowed, got, want)
			}
		})
	}
}

// The scout enters this ring from the other side, so the same functions wait for different ones.
func TestAScoutBesideTheSurveyChangesNothingInARecursion(t *testing.T) {
	t.Parallel()
	const size = 600
	var src strings.Builder
	src.WriteString("-- a.go --\npackage m\nimport (\"fmt\"; \"net/http\"; \"os\")\n")
	for i := range size {
		fmt.Fprintf(&src, `func step%d(n int) error {
			if n == 0 { return os.Remove("x") }
			return fmt.Errorf("step: %%w", step%d(n - 1))
		}
		func Serve%[1]d(w http.ResponseWriter, r *http.Request) { http.Error(w, step%[1]d(len(r.Host)).Error(), 500) }
		`, i, i/6*6+(i+1)%6)
	}
	prog, memory := linked.Program(t, src.String()), new(shelf)
	want := (&link.Program{Packages: prog.Packages, Config: prog.Config, Modules: prog.Modules}).Flow()
	if got := memory.follow(prog); len(want.Exposures) < size || !sameFlow(*got, *want) {
		t.Errorf("got %d exposures, which differ from the %d of a survey alone", len(got.Exposures), len(want.Exposures))
	}
	if again := memory.follow(prog); again.Redone != 0 || !sameFlow(*again, *want) {
		t.Errorf("with the journal that both wrote, %d functions ran for %d exposures", again.Redone, len(again.Exposures))
	}
}
