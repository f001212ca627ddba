package driver

import (
	"bytes"
	"fmt"
	"go/parser"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/errlint/errlint/internal/model/source"
	"github.com/errlint/errlint/internal/summarise/lower"
	"github.com/errlint/errlint/internal/summarise/summary"
	"github.com/errlint/errlint/internal/support/cache"
)

// padding makes a package large enough to be lowered in parts, by several workers.
var padding = "//" + strings.Repeat(" large", 120_000)

func flowBytes(t *testing.T, pkg *source.Package) []byte {
	data, err := lower.Package(pkg).AppendBinary(nil)
	if err != nil {
		t.Error(err)
	}
	return data
}

// This fails when lowering puts something in the IR that ir.Join does not move.
func TestLoweringInPartsGivesTheSameBytes(t *testing.T) {
	t.Parallel()
	services, err := filepath.Glob("../../testdata/services/*/go.mod")
	if err != nil || len(services) == 0 {
		t.Fatalf("found no services: %v", err)
	}
	for _, goMod := range services {
		d := newDriver(sharedCache)
		d.summarise = func(pkg *source.Package) *summary.Package {
			want := flowBytes(t, pkg)
			pad, err := parser.ParseFile(pkg.Fset, "padding.go", "package "+pkg.Types.Name()+padding, 0)
			large := *pkg
			large.Files, large.Memory = append(slices.Clone(pkg.Files), pad), nil
			if err != nil || !bytes.Equal(flowBytes(t, &large), want) {
				t.Errorf("%s differs in parts (%v)", pkg.Types.Path(), err)
			}
			return summary.New(pkg)
		}
		dir, _ := filepath.Abs(filepath.Dir(goMod))
		_, res, err := d.Link(t.Context(), Request{Dir: dir})
		if err != nil {
			t.Fatal(err)
		}
		for _, problem := range res.Problems {
			if strings.HasPrefix(problem.Cause, "was not analysed") {
				t.Errorf("%s %s", problem.Pkg, problem.Cause)
			}
		}
	}
}

// spy notes the files whose parts are made anew.
type spy struct {
	source.Memory
	mu     sync.Mutex
	missed []int
}

func (s *spy) Recall(file int, surroundings []byte) []byte {
	data := s.Memory.Recall(file, surroundings)
	s.mu.Lock()
	defer s.mu.Unlock()
	if data == nil {
		s.missed = append(s.missed, file)
	}
	return data
}

func TestOnlyTheFilesThatAnEditAffectsAreLowered(t *testing.T) {
	t.Parallel()
	p := newProject(t, goMod+`-- low/low.go --
package low
const Status = 400
-- a.go --
package m
import "errors"
const limit = 1
type fault struct{ text string }
var gone = errors.New("gone")
func load() error { return gone }
-- b.go --
package m
import "example.com/m/low"
func init() { _ = load() }
func save() (any, int) { return fault{}, min(limit, low.Status) }
-- c.go --
package m
func init() { println(len(gone.Error())) }
-- d.go --
package m
`+padding)
	disk := cache.Open(t.TempDir())
	for _, edit := range []struct{ name, file, old, replacement, want string }{
		{"the first run", "a.go", "", "", "[0 1 2 3]"},
		{"a body", "a.go", "return gone", "return nil", "[0]"},
		{"the value of a variable", "a.go", `"gone"`, `"lost"`, "[0]"},
		{"a new function", "a.go", "func load", "func extra() {}\nfunc load", "[0]"},
		{"a signature", "a.go", "load() error", "load() any", "[0 1]"},
		{"a constant", "a.go", "limit = 1", "limit = 2", "[0 1]"},
		{"the type of a variable", "a.go", "var gone =", "var gone interface{ Error() string } =", "[0 2]"},
		{"a hidden built-in", "a.go", "func load", "func min(a, b int) int { return a }\nfunc load", "[0 1]"},
		{"a new init function", "b.go", "func init", "func init() {}\nfunc init", "[1 2 3]"},
		{"a new method", "a.go", "func load", "func (f fault) Error() string { return f.text }\nfunc load", "[0 1 2 3]"},
		{"a constant of an import", "low/low.go", "400", "500", "[0 1 2 3]"},
	} {
		p.replace(edit.file, edit.old, edit.replacement)
		d, got := newDriver(disk), ""
		d.summarise = func(pkg *source.Package) *summary.Package {
			if pkg.Types.Name() != "m" {
				return summary.New(pkg)
			}
			memory, fresh := &spy{Memory: pkg.Memory}, *pkg
			pkg.Memory, fresh.Memory = memory, nil
			s := summary.New(pkg)
			if reused, _ := s.Flow.AppendBinary(nil); !bytes.Equal(reused, flowBytes(t, &fresh)) {
				t.Errorf("%s: reused parts differ from fresh ones", edit.name)
			}
			got = fmt.Sprint(memory.missed)
			return s
		}
		if p.expectProblems(p.run(d, p.request())); got != edit.want {
			t.Errorf("%s: lowered the files %s, want %s", edit.name, got, edit.want)
		}
	}
}
