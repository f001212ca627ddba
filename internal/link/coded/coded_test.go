package coded_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/errlint/errlint/internal/link"
	"github.com/errlint/errlint/internal/link/coded"
	"github.com/errlint/errlint/internal/testkit/linked"
)

// service answers with an error of the type E, in the way that a test puts for ANSWER.
const service = `-- m.go --
package m

import (
	"encoding/json"
	"errors"
	"log"
	"net/http"
	"os"
	"strings"
)

var _, _, _ = json.Marshal, log.Print, strings.HasPrefix

func (e *E) Error() string { return "failed" }

func fail(w http.ResponseWriter, err error) {
	var e *E
	if errors.As(err, &e) {
		ANSWER
		return
	}
	http.Error(w, "try again", 500)
}

func Serve(w http.ResponseWriter, r *http.Request) {
	if err := os.Remove(r.URL.Path); err != nil {
		fail(w, err)
		return
	}
	fail(w, work(r.URL.Path))
}
`

func TestTable(t *testing.T) {
	const state = `type E struct{ Code string }
func work(text string) error { return &E{Code: text} }
`
	const nameless = `type E struct{ Hoist, Wire int }
const NoBerth, NoCrane = 4101, 4102
func work(text string) error {
	if text == "" {
		return &E{Hoist: NoBerth, Wire: 404}
	}
	return &E{Hoist: NoCrane, Wire: 409}
}
`
	for _, test := range []struct {
		name, declared, answer string
		row                    string   // of E; empty for none
		codes                  []string // in the catalogue
		isRaw                  bool     // the error of os.Remove is reported for having no code
	}{
		{
			name: "a state that is compared", declared: state,
			answer: `if e.Code == "23505" { w.WriteHeader(409) } else { w.WriteHeader(400) }`,
			row:    "not coded, tests Code",
		},
		{
			name: "a state that is matched and logged", declared: state,
			answer: `log.Print(e.Code); if strings.HasPrefix(e.Code, "23") { w.WriteHeader(409) } else { w.WriteHeader(400) }`,
			row:    "not coded, tests Code",
		},
		{
			name: "an exit code behind a getter",
			declared: `type E struct{ n int }
func (e *E) Code() int { return e.n }
func work(text string) error { return &E{len(text)} }`,
			answer: `if e.Code() == 127 { w.WriteHeader(404) } else { w.WriteHeader(400) }`,
			row:    "not coded, tests n",
		},
		{
			name: "a state that is also sent", declared: state,
			answer: `if e.Code != "" { http.Error(w, e.Code, 409) }`,
			row:    "by names", isRaw: true,
		},
		{
			name: "a state that is encoded with the error", declared: state,
			answer: `if e.Code != "" { w.WriteHeader(409); json.NewEncoder(w).Encode(e) }`,
			row:    "by names", isRaw: true,
		},
		{
			name: "a status that a framework may ask for", declared: state + "func (e *E) StatusCode() int { return len(e.Code) }",
			answer: `if e.Code == "23505" { w.WriteHeader(409) }`,
			row:    "by names", isRaw: true,
		},
		{
			name: "a code and a status with no telling names", declared: nameless,
			answer: `w.WriteHeader(e.Wire); json.NewEncoder(w).Encode([]int{e.Hoist})`,
			row:    "by evidence, code Hoist, status Wire", codes: []string{"NoBerth", "NoCrane"}, isRaw: true,
		},
		{
			name: "small numbers that only evidence shows to be codes",
			declared: `type E struct{ Hoist int }
const NoBerth, NoCrane = 1, 2
var ErrBerth, ErrCrane = &E{Hoist: NoBerth}, &E{Hoist: NoCrane}
func work(string) error { return ErrBerth }`,
			answer: `w.WriteHeader(400); json.NewEncoder(w).Encode([]int{e.Hoist})`,
			row:    "by evidence, code Hoist", codes: []string{"NoBerth", "NoCrane"}, isRaw: true,
		},
		{
			name: "the program's own kinds, which no client gets",
			declared: `type Hoist int
type E struct{ Hoist Hoist }
const NoBerth, NoCrane Hoist = 1, 2
func work(string) error { return &E{NoBerth} }`,
			answer: `if e.Hoist == NoBerth { w.WriteHeader(404) } else { w.WriteHeader(409) }`,
			row:    "by evidence, tests Hoist", isRaw: true,
		},
		{
			name: "a kind that is only copied",
			declared: `type Hoist int
type E struct{ Hoist Hoist }
const NoBerth Hoist = 1
var last *E
func work(string) error { return &E{NoBerth} }`,
			answer: `last = &E{e.Hoist}; w.WriteHeader(404)`,
			row:    "by evidence, tests Hoist", isRaw: true,
		},
		{
			name: "a code that only declarations show",
			declared: `type E struct{ Hoist, Wire int }
var ErrBerth, ErrCrane = &E{4101, 404}, &E{4102, 409}
func work(string) error { return ErrBerth }`,
			answer: `w.WriteHeader(400)`,
			row:    "by names", codes: []string{"ErrBerth", "ErrCrane"}, isRaw: true,
		},
		{
			name: "the state of a record that the error holds",
			declared: `type Ship struct{ Stage string ` + "`json:\"stage\"`" + ` }
type E struct{ Ship *Ship }
const Docked = "docked"
func work(string) error { return &E{&Ship{Stage: Docked}} }`,
			answer: `w.WriteHeader(409)`,
		},
	} {
		t.Run(test.name, func(t *testing.T) {
			prog := linked.Program(t, strings.Replace(service, "ANSWER", test.answer, 1)+test.declared)
			if got := rowOf(prog); got != test.row {
				t.Errorf("the table says %q, want %q", got, test.row)
			}
			if got := codesOf(prog); !slices.Equal(got, test.codes) {
				t.Errorf("the catalogue has %q, want %q", got, test.codes)
			}
			if got := len(prog.Flow().Departures) > 0; got != test.isRaw {
				t.Errorf("that the flow finds a raw error is %t, want %t", got, test.isRaw)
			}
		})
	}
}

func rowOf(prog *link.Program) string {
	bases := map[coded.Basis]string{coded.ByNames: "by names", coded.ByEvidence: "by evidence", coded.OnlyTested: "not coded"}
	var words []string
	for _, e := range prog.CodedTypes().Errors() {
		words = append(words, bases[e.Basis])
		for i, part := range []string{e.Code.String(), e.Status.String(), e.Tested.String()} {
			if part != "" {
				words = append(words, fmt.Sprint([]string{"code ", "status ", "tests "}[i], part))
			}
		}
	}
	return strings.Join(words, ", ")
}

func codesOf(prog *link.Program) (names []string) {
	for _, cat := range prog.Catalog().Catalogues() {
		for _, c := range cat.All() {
			names = append(names, c.Subject())
		}
	}
	return names
}
