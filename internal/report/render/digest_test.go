package render

import (
	"fmt"
	"io"
	"path/filepath"
	"strings"
	"testing"

	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/model/source"
)

// service has many findings with few causes, and the gravest in the file that sorts last.
func service(t *testing.T) *Report {
	r := &Report{Dir: t.TempDir()}
	add := func(n int, file string, id check.ID, subject, origin string) {
		for range n {
			pos := source.Pos{File: filepath.Join(r.Dir, file), Line: len(r.Findings) + 1, Col: 1}
			r.Findings = append(r.Findings, check.Finding{Check: id, Pos: pos, Subject: subject, Origin: origin, Message: strings.TrimSpace(origin + " " + subject)})
		}
	}
	add(40, "a.go", check.LeakInput, "web.Fail", "Bind")
	add(3, "b.go", check.NakedRaw, "web.Respond", "Find")
	add(1, "c.go", check.LeakError, "web.Fail", "Open")
	add(20, "d.go", check.LeakError, "web.Fail", "Query")
	add(30, "e.go", check.LeakError, "web.Fail", "Query")
	add(1, "f.go", check.LeakError, "http.Error", "Open")
	add(1, "g.go", check.LeakError, "parameter", "")
	add(4, "h.go", check.CodeDuplicate, "ErrGone", "")
	add(1, "z.go", check.LeakStack, "fmt.Fprint", "Stack")
	return r
}

func digest(r *Report, rows int) func(io.Writer) error {
	return func(w io.Writer) error { return r.Digest(w, Style{}, rows) }
}

func TestDigest(t *testing.T) {
	r := service(t)
	const top = `z.go:101:1: error: Stack fmt.Fprint (leakcheck/stack)

d.go:45:1: error: Query web.Fail (leakcheck/error)
    + 50 more through web.Fail in 3 files, with 30 in e.go

`
	expect(t, digest(r, 40), top+`h.go:97:1: error: ErrGone (codeuniq/duplicate)
    + 3 more in h.go

g.go:96:1: error: parameter (leakcheck/error)

f.go:95:1: error: Open http.Error (leakcheck/error)

b.go:41:1: warning: Find web.Respond (nakedreturn/raw)
    + 2 more through web.Respond at b.go:42 and b.go:43

Not shown: 40 notes.
`)
	expect(t, digest(r, 0), top+"Not shown: 6 errors, 3 warnings and 40 notes.\n")
	for rows := 6; rows < 20; rows++ {
		if got := output(t, digest(r, rows)); strings.Count(got, "\n") > rows {
			t.Errorf("more than %d rows:\n%s", rows, got)
		}
	}
	r.Findings = r.Findings[:40]
	expect(t, digest(r, 40), "a.go:1:1: note: Bind web.Fail (leakcheck/input)\n    + 39 more through web.Fail in a.go\n\n")
}

func TestAdvice(t *testing.T) {
	r := sample(t)
	r.Findings = append(r.Findings, check.Finding{Check: check.NakedRaw}, check.Finding{Check: check.NakedRaw})
	const want = `    1  error    leakcheck/error  the text of an error in a response
    2  warning  nakedreturn/raw  an error that leaves a handler with no code

Next:
  errlint -fix                  mends 1 of them; -diff shows how
  errlint baseline              parks them, so that only new ones fail
  errlint help leakcheck/error  explains the check
  disable: [nakedreturn/raw]    in .errlint.yml switches it off
`
	if got := r.Advice(Style{}, Run{CanPark: true}); got != want {
		t.Errorf("got:\n%s", got)
	}
	if got := service(t).Advice(Style{}, Run{}); !strings.Contains(got, "level: warning") || strings.Contains(got, "disable") {
		t.Errorf("with notes, got:\n%s", got)
	}
}

func TestAdviceKeepsToWhatWillWork(t *testing.T) {
	if _, got, _ := strings.Cut(sample(t).Advice(Style{}, Run{Fixed: true}), "Next:\n"); got != "  errlint help leakcheck/error  explains the check\n" {
		t.Errorf("got:\n%s", got)
	}
}

func TestAdviceRepeatsTheArguments(t *testing.T) {
	run := Run{Flags: []string{"-C", "Ann's"}, Selection: []string{"-leakcheck"}, Patterns: []string{"./a"}, CanPark: true, Digested: true}
	const want = `  errlint -C 'Ann'\''s' -all -leakcheck ./a
                                      shows every finding in full
  errlint -C 'Ann'\''s' -fix -leakcheck ./a
                                      mends 1 of them; -diff shows how
  errlint -C 'Ann'\''s' baseline ./a  parks them, so that only new ones fail
`
	if _, got, _ := strings.Cut(sample(t).Advice(Style{}, run), "Next:\n"); got != want {
		t.Errorf("got:\n%s", got)
	}
}

func TestFoldedPlacesAreShown(t *testing.T) {
	r := sample(t)
	for line := range 8 {
		pos := source.Pos{File: filepath.Join(r.Dir, "api.go"), Line: line + 1, Col: 2}
		r.Findings[0].Folded = append(r.Findings[0].Folded, check.Finding{Pos: pos, Message: "an exit", Decl: check.Decl{Name: fmt.Sprint("get", line)}})
	}
	if got := output(t, func(w io.Writer) error { return r.Terminal(w, Style{}) }); !strings.Contains(got, "api.go:5:2  get4\n       (3 more places") {
		t.Errorf("got:\n%s", got)
	}
	for _, write := range []func(io.Writer) error{r.JSON, func(w io.Writer) error { return r.SARIF(w, "v1", nil) }} {
		if got := output(t, write); strings.Count(got, "an exit") != 8 {
			t.Errorf("got:\n%s", got)
		}
	}
}
