package driver

import (
	"encoding/json"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"golang.org/x/tools/go/analysis/checker"
	"golang.org/x/tools/go/packages"
	"golang.org/x/tools/txtar"

	"github.com/errlint/errlint/analyzers"
)

// shopFiles is a service in which each «a|b» is a choice. Those that a handler's findings depend on lie up to three
// imports away, in bodies, constants, types and a replaced module. No fault needs the whole program to be seen.
const shopFiles = goMod + `require example.com/kit v0.0.0
replace example.com/kit => ./kit
-- kit/go.mod --
module example.com/kit
go 1.24
-- kit/kit.go --
package kit
import ("errors"; "fmt"; "net/http")
type Code struct {
	Code, Status int
	Message      string
}
func NewCode(code, status int, message string) Code { return Code{code, status, message} }
type Error struct {
	code  Code
	cause error
}
func (e *Error) Error() string { return e.code.Message }
func WrapC(code Code, cause error) error { return &Error{code, cause} }
func Respond(w http.ResponseWriter, err error) {
	var e *Error
	if !errors.As(err, &e) {
		http.Error(w, "Something went wrong", 500)
		return
	}
	http.Error(w, fmt.Sprint(e.code.Code, " ", e.code.Message), e.code.Status)
}
func Text(err error) string { return «err.Error()|"It failed"» }
-- base/base.go --
package base
const Orders = «40401000|40402000»
type Reply struct{ Detail string «|` + "`json:\"-\"`" + `» }
-- codes/codes.go --
package codes
import ("example.com/kit"; "example.com/m/base")
«|// The codes.|var Spare = kit.NewCode(40001009, 400, "Spare")»
var (
	NoUser  = kit.NewCode(40401001, 404, "No such user")
	NoOrder = kit.NewCode(base.Orders+1, 404, "No such order")
	Banned  = kit.NewCode(40301001, «500|403», "Banned")
	Busy    = kit.NewCode(50301001, 503, "Busy")
)
-- store/store.go --
package store
import ("os"; "example.com/kit"; "example.com/m/base"; "example.com/m/codes")
«|func helper() {}|func Helper() {}»
func Load() error {
	if err := os.Remove("x"); err != nil {
		return «err|kit.WrapC(codes.Busy, err)»
	}
	return kit.WrapC(codes.NoUser, nil)
}
func Describe() base.Reply { return base.Reply{Detail: os.Remove("x").Error()} }
-- store/extra.go --
//go:build «ignore|!plan9»

package store
import "example.com/kit"
var Extra = kit.NewCode(50301001, 503, "Extra")
-- api/api.go --
package api
import ("encoding/json"; "net/http"; "os"; "example.com/kit"; "example.com/m/store")
«|// The handlers.»
func Get(w http.ResponseWriter, r *http.Request) {
	if err := store.Load(); err != nil {
		kit.Respond(w, err) «|//errlint:ignore nakedreturn/raw it is known»
	}
}
func Delete(w http.ResponseWriter, r *http.Request) {
	if err := os.Remove("x"); err != nil {
		http.Error(w, kit.Text(err), 500)
	}
}
func Status(w http.ResponseWriter, r *http.Request) {
	w.WriteHeader(500)
	json.NewEncoder(w).Encode(store.Describe())
}
`

// shop holds a number for each choice in shopFiles.
type shop [16]int

// archive pads each choice to one width, so that no edit changes a file's size.
func (s *shop) archive() string {
	parts := strings.Split(shopFiles, "«")
	for i, part := range parts[1:] {
		choices, rest, _ := strings.Cut(part, "»")
		options := strings.Split(choices, "|")
		chosen := options[s[i]%len(options)]
		// A comment is followed by a further line, which moves what comes below.
		if strings.HasPrefix(chosen, "// ") {
			chosen += "\n"
		}
		parts[i+1] = fmt.Sprintf("%-*s%s", len(choices)+1, chosen, rest)
	}
	return strings.Join(parts, "")
}

// whole returns all of a result as text.
func whole(res *Result) string {
	data, err := json.Marshal(res)
	if err != nil {
		panic(err)
	}
	return string(data)
}

func TestAllWaysToRunAgreeAfterRandomEdits(t *testing.T) {
	for seed := range uint64(2) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			t.Parallel()
			var s shop
			p, random := newProject(t, s.archive()), rand.New(rand.NewPCG(seed, 0))
			disk, resident, editor := sharedCache, newDriver(nil), newDriver(nil)
			past, checks := time.Now().Add(-time.Hour), map[string]bool{}
			for step := range 11 {
				unsaved := p.request()
				unsaved.Overlay = map[string][]byte{}
				files := txtar.Parse([]byte(s.archive())).Files
				for _, file := range files {
					unsaved.Overlay[p.path(file.Name)] = file.Data
				}
				got := map[string]*Result{"unsaved": p.run(editor, unsaved)}
				for _, file := range files {
					p.write(file.Name, string(file.Data))
					// The go command itself would overlook a changed build constraint.
					if file.Name != "store/extra.go" {
						p.must(os.Chtimes(p.path(file.Name), past, past))
					}
				}
				got["disk"], got["memory"] = p.run(newDriver(disk), p.request()), p.run(resident, p.request())
				want := p.lintUncached()
				p.expectProblems(want)
				for way, res := range got {
					if whole(res) != whole(want) {
						t.Fatalf("step %d, %s:\n got %s\nwant %s", step, way, whole(res), whole(want))
					}
				}
				var lines []string
				for _, f := range want.Findings {
					checks[f.Check.Analyzer()] = true
					lines = append(lines, fmt.Sprintf("%s:%d:%d: %s", f.Pos.File, f.Pos.Line, f.Pos.Col, f.Message))
				}
				// The stock loader takes a second or two.
				if slices.Sort(lines); step%5 == 0 {
					if stock := p.analyzeWithChecker(); !slices.Equal(lines, stock) {
						t.Fatalf("step %d:\n driver %q\nchecker %q", step, lines, stock)
					}
				}
				for range 1 + random.IntN(3) {
					s[random.IntN(strings.Count(shopFiles, "«"))]++
				}
			}
			for _, a := range analyzers.All() {
				if !checks[a.Name] {
					t.Errorf("%s found nothing to compare; those that did: %q", a.Name, slices.Sorted(maps.Keys(checks)))
				}
			}
		})
	}
}

func (p project) analyzeWithChecker() (lines []string) {
	pkgs, err := packages.Load(&packages.Config{Dir: p.dir, Mode: packages.LoadAllSyntax | packages.NeedModule}, "./...")
	p.must(err)
	graph, err := checker.Analyze(analyzers.All(), pkgs, nil)
	p.must(err)
	for _, action := range graph.Roots {
		p.must(action.Err)
		for _, d := range action.Diagnostics {
			lines = append(lines, fmt.Sprintf("%s: %s", action.Package.Fset.Position(d.Pos), d.Message))
		}
	}
	slices.Sort(lines)
	return lines
}
