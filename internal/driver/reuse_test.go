package driver

import (
	"bytes"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/errlint/errlint/internal/link"
	"github.com/errlint/errlint/internal/load/golist"
	"github.com/errlint/errlint/internal/load/serving"
	"github.com/errlint/errlint/internal/model/config"
	"github.com/errlint/errlint/internal/support/cache"
	"github.com/errlint/errlint/internal/support/plain"
)

var (
	moduleFlag = flag.String("module", "", "the absolute path of a module for TestReuseChangesNothing to edit, in memory only")
	editsFlag  = flag.Int("edits", 8, "how many edits TestReuseChangesNothing makes to each module")
	seedFlag   = flag.Uint64("seed", 1, "the seed of those edits")
)

// This fails when a run of a function, or the part of a file, depends on something that is not kept with it.
func TestReuseChangesNothing(t *testing.T) {
	t.Parallel()
	dirs := services(t)
	if *moduleFlag != "" {
		dirs = []string{*moduleFlag}
	}
	for i, dir := range dirs {
		t.Run(filepath.Base(dir), func(t *testing.T) {
			t.Parallel()
			b := newBench(project{t, dir})
			m := &mutator{Rand: rand.New(rand.NewPCG(*seedFlag, uint64(i)))}
			for step := range *editsFlag {
				name := b.files[m.IntN(len(b.files))]
				before := b.text(name)
				after, what := m.mutate(before)
				b.req.Overlay[name] = after
				if compiles := b.compare(fmt.Sprintf("step %d, %s of %s", step, what, name)); !compiles || m.IntN(4) == 0 {
					b.req.Overlay[name] = before
				}
			}
			if b.redone >= b.runs {
				t.Errorf("all %d runs were redone, so the test showed nothing", b.runs)
			}
			t.Logf("%d of %d runs were redone", b.redone, b.runs)
		})
	}
}

func services(t *testing.T) (dirs []string) {
	modules, err := filepath.Glob("../../testdata/services/*/go.mod")
	if err != nil || len(modules) == 0 {
		t.Fatalf("found no services: %v", err)
	}
	for _, goMod := range modules {
		dir, _ := filepath.Abs(filepath.Dir(goMod))
		dirs = append(dirs, dir)
	}
	return dirs
}

// A bench has one driver that reuses all it can, and one that keeps nothing of the module.
type bench struct {
	project
	req            Request
	files          []string // the hand-written ones
	reusing, fresh *Driver
	runs, redone   int // of functions, after edits
}

func newBench(p project) *bench {
	b := &bench{project: p, req: p.request(), reusing: newDriver(sharedCache), fresh: newDriver(sharedCache)}
	var err error
	b.req.Config, err = config.Find(p.dir)
	p.must(err)
	b.req.Overlay = map[string][]byte{}
	graph, err := b.fresh.lister.List(p.Context(), golist.Query{Dir: p.dir})
	p.must(err)
	for _, pkg := range graph.Packages {
		if !pkg.Main || len(pkg.Files) == 0 {
			continue
		}
		b.req.Overlay[filepath.Join(pkg.Dir, "padding.go")] = []byte("package " + pkg.Name + padding)
		b.files = append(b.files, slices.DeleteFunc(slices.Clone(pkg.Files), func(name string) bool {
			return bytes.Contains(b.text(name), []byte("DO NOT EDIT"))
		})...)
	}
	b.compare("no edit")
	b.runs, b.redone = 0, 0
	return b
}

func (b *bench) text(name string) []byte {
	data, err := golist.Query{Overlay: b.req.Overlay}.ReadFile(name)
	b.must(err)
	return data
}

// compare checks that both drivers come to the same summaries, flow and findings, and reports whether all compiles.
func (b *bench) compare(edit string) (compiles bool) {
	b.fresh.typing = new(typing)
	b.fresh.store.memory.Range(func(at, _ any) bool {
		if at := at.(place); at.kind != "outline" && strings.HasPrefix(at.dir, b.dir) {
			b.fresh.store.memory.Delete(at)
		}
		return true
	})
	got, gotResult, err := b.reusing.Link(b.Context(), b.req)
	b.must(err)
	want, wantResult, err := b.fresh.Link(b.Context(), b.req)
	b.must(err)
	b.expectSame(edit+": the problems", gotResult, wantResult)
	b.expectSameSummaries(edit, got, want)
	judged := func(prog *link.Program) *verdict {
		return judge(prog, b.req.Analyzers, func(string, []string) serving.Service { return serving.None })
	}
	b.expectSame(edit+": the verdict", judged(got), judged(want))
	gotFlow, wantFlow := *got.Flow(), *want.Flow()
	b.redone, b.runs, gotFlow.Redone, wantFlow.Redone = b.redone+gotFlow.Redone, b.runs+wantFlow.Redone, 0, 0
	b.expectSame(edit+": the flow", gotFlow, wantFlow)
	return !want.Incomplete
}

func (p project) expectSameSummaries(what string, got, want *link.Program) {
	p.Helper()

	x, errX := plain.Encode(&got.Packages)
	y, errY := plain.Encode(&want.Packages)
	if p.must(errors.Join(errX, errY)); !bytes.Equal(x, y) {
		p.expectSame(what+": the summaries", got.Packages, want.Packages)
		p.Fatalf("%s: the instructions or the spans differ", what) // JSON shows neither
	}
}

func (p project) expectSame(what string, got, want any) {
	p.Helper()
	x, errX := json.Marshal(got)
	y, errY := json.Marshal(want)
	if p.must(errors.Join(errX, errY)); bytes.Equal(x, y) {
		return
	}
	at := 0
	for at < min(len(x), len(y)) && x[at] == y[at] {
		at++
	}
	from := max(0, at-300)
	p.Fatalf("%s:\nreused %.700s\nfresh  %.700s", what, x[from:], y[from:])
}

func TestOnlyTheFunctionsThatAnEditAffectsRunAgain(t *testing.T) {
	t.Parallel()
	p := newProject(t, goMod+`-- a.go --
package m
import ("net/http"; "os")
type desk struct{}
func Serve(w http.ResponseWriter, r *http.Request) {
	if err := load(); err != nil {
		http.Error(w, err.Error(), 500) // leak
	}
}
func load() error { return desk{}.open() }
func (desk) open() error { println(1); return os.Remove("x") }
func Other() error { return os.Chdir("x") }
`)
	disk := cache.Open(t.TempDir())
	for _, edit := range []struct {
		name, old, replacement string
		want                   int
	}{
		{"the first run", "", "", 5}, // with the package's initialiser
		{"lines before all", "type desk", "\n\ntype desk", 0},
		{"a new function", "func load", "func Extra() {}\nfunc load", 1},
		{"a new method", "func load", "func (desk) Shut() {}\nfunc load", 1},
		{"a body with the same outcome", `Remove("x")`, `Remove("y")`, 1},
		{"a body with another outcome", `os.Remove("y")`, `os.RemoveAll("y")`, 3},
		{"the handler", "500", "502", 1},
	} {
		p.replace("a.go", edit.old, edit.replacement)
		d := newDriver(disk)
		prog, _, err := d.Link(t.Context(), p.request())
		p.must(err)
		if got := prog.Flow().Redone; got != edit.want {
			t.Errorf("%s: %d functions ran, want %d", edit.name, got, edit.want)
		}
		d.store.writing.Wait()
	}
	p.expectOnly(p.run(newDriver(disk), p.request()), "a.go")
}
