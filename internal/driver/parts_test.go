package driver

import (
	"bytes"
	"go/parser"
	"slices"
	"strings"
	"testing"

	"github.com/errlint/errlint/internal/model/source"
	"github.com/errlint/errlint/internal/summarise/summary"
	"github.com/errlint/errlint/internal/support/cache"
)

// padding makes a package large enough to be summarised in parts.
var padding = "//" + strings.Repeat(" large", summary.LargePackage/len(" large"))

// This fails when lowering puts something in the IR that ir.Join does not move.
func TestLoweringInPartsGivesTheSameBytes(t *testing.T) {
	t.Parallel()
	flowOf := func(pkg *source.Package) []byte {
		data, _ := summary.New(pkg).Flow.AppendBinary(nil) // it cannot fail
		return data
	}
	for _, dir := range services(t) {
		d := newDriver(sharedCache)
		d.summarise = func(pkg *source.Package, parts []*summary.Part, keep summary.Keep) (*summary.Package, []int) {
			pad, err := parser.ParseFile(pkg.Fset, "padding.go", "package "+pkg.Types.Name()+padding, 0)
			large := *pkg
			large.Files, large.Hollow = append(slices.Clone(pkg.Files), pad), nil
			if err != nil || !bytes.Equal(flowOf(&large), flowOf(pkg)) {
				t.Errorf("%s differs in parts (%v)", pkg.Types.Path(), err)
			}
			return summary.FromParts(pkg, parts, keep)
		}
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

const fourFiles = goMod + `-- low/low.go --
package low
const Status = 400
-- a.go --
package m
import "errors"
const limit = 1
type fault struct{ text string }
var gone = errors.New("gone")
var first, second = size(), 2
func load() error { return gone }
func leading(code int) int { return code }
-- b.go --
package m
import "example.com/m/low"
func init() { _ = load() }
func save() (any, int) { return fault{}, min(limit, low.Status) }
func size() int { return 1 }
-- c.go --
package m
func init() { println(len(gone.Error())) }
func HTTPStatus(code int) int { return code }
-- d.go --
package m
`

func TestOnlyTheFilesThatAnEditAffectsAreChecked(t *testing.T) {
	t.Parallel()
	p, disk := newProject(t, fourFiles+padding), cache.Open(t.TempDir())
	for _, edit := range []struct{ name, file, old, replacement, want string }{
		{"the first run", "a.go", "", "", "abcd"},
		{"a body", "a.go", "return gone", "return nil", "a"},
		{"the value of a variable", "a.go", `"gone"`, `"lost"`, "a"},
		{"a new function", "a.go", "func load", "func extra() {}\nfunc load", "a"},
		{"a new type", "a.go", "func load", "type spare int\nfunc load", "a"},
		{"a signature", "a.go", "load() error", "load() any", "ab"},
		{"a constant", "a.go", "limit = 1", "limit = 2", "ab"},
		{"the type of a variable", "a.go", "var gone =", "var gone interface{ Error() string } =", "ac"},
		{"a hidden built-in", "a.go", "func load", "func min(a, b int) int { return a }\nfunc load", "ab"},
		{"a new init function", "b.go", "func init", "func init() {}\nfunc init", "bcd"},
		{"a new method", "a.go", "func load", "func (f fault) Error() string { return f.text }\nfunc load", "ab"},
		{"the order of variables", "b.go", "return 1", "return second", "b"},
		{"a helper that is read from another file", "c.go", "return code", "return leading(code)", "ac"},
		{"that helper", "a.go", "{ return code }", "{ for code > 999 { code /= 10 }; return code }", "ac"},

		{"a cycle of variables through a body that is skipped", "a.go", "size(), 2", "size(), size()", "abcd"},
		{"its end", "a.go", "size(), size()", "size(), 3", "ac"},
		{"a fault in a body", "b.go", "_ = load()", "_ = unknown()", "b"},
		{"its end", "b.go", "_ = unknown()", "_ = load(); _ = 1", "b"},
		{"a new function in an import", "low/low.go", "const", "func Spare() {}\nconst", ""},
		{"a constant of an import", "low/low.go", "400", "500", "b"},
		{"a type of an import", "low/low.go", "const", "type Spare2 int\nconst", "abcd"},
	} {
		p.replace(edit.file, edit.old, edit.replacement)
		d, got := newDriver(disk), ""
		d.summarise = func(pkg *source.Package, parts []*summary.Part, keep summary.Keep) (*summary.Package, []int) {
			if pkg.Types.Name() == "m" {
				got = filesWithBodies(pkg)
			}
			return summary.FromParts(pkg, parts, keep)
		}
		reused, reusedResult, err := d.Link(t.Context(), p.request())
		p.must(err)
		fresh, freshResult, err := newDriver(nil).Link(t.Context(), p.request())
		p.must(err)
		p.expectSameSummaries(edit.name, reused, fresh)
		p.expectSame(edit.name, reusedResult, freshResult)

		if got != edit.want {
			t.Errorf("%s: checked the bodies of %q, want %q", edit.name, got, edit.want)
		}
	}
}

func filesWithBodies(pkg *source.Package) (letters string) {
	for i := range pkg.Files {
		if !pkg.IsHollow(i) {
			letters += string(rune('a' + i))
		}
	}
	return letters
}
