package render

import (
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/model/source"
)

// service has causes of all sizes and levels, and the gravest in the file that sorts last.
func service(t *testing.T) *Report {
	r := &Report{Dir: t.TempDir()}
	add := func(n, places int, file string, id check.ID, subject string) {
		for range n {
			pos := source.Pos{File: filepath.Join(r.Dir, file), Line: len(r.Findings) + 1, Col: 1}
			f := check.Finding{Check: id, Pos: pos, Subject: subject, Message: subject}
			if places > 1 {
				f.Folded = slices.Repeat([]check.Finding{f}, places)
			}
			r.Findings = append(r.Findings, f)
		}
	}
	add(40, 1, "a.go", check.LeakInput, "web.Fail")
	add(1, 3, "b.go", check.NakedRaw, "web.Respond")
	add(1, 1, "c.go", check.LeakError, "http.Error")
	add(1, 50, "d.go", check.LeakError, "web.Fail")
	add(1, 1, "g.go", check.LeakError, "parameter")
	add(1, 1, "h.go", check.CodeDuplicate, "ErrGone")
	add(1, 1, "z.go", check.LeakStack, "fmt.Fprint")
	return r
}

func digest(r *Report, rows int) func(io.Writer) error {
	return func(w io.Writer) error { return r.Digest(w, Style{}, rows) }
}

func TestDigest(t *testing.T) {
	r := service(t)
	const top = `d.go:43:1: error: web.Fail (leakcheck/error)

z.go:46:1: error: fmt.Fprint (leakcheck/stack)

`
	expect(t, digest(r, 40), top+`h.go:45:1: error: ErrGone (codeuniq/duplicate)

g.go:44:1: error: parameter (leakcheck/error)

c.go:42:1: error: http.Error (leakcheck/error)

b.go:41:1: warning: web.Respond (nakedreturn/raw)

Not shown: 40 notes.
`)
	expect(t, digest(r, 0), top+"Not shown: 3 errors, 1 warning and 40 notes.\n")
	for rows := 6; rows < 20; rows++ {
		if got := output(t, digest(r, rows)); strings.Count(got, "\n") > rows {
			t.Errorf("more than %d rows:\n%s", rows, got)
		}
	}
	r.Findings = r.Findings[:40]
	expect(t, digest(r, 5), "a.go:1:1: note: web.Fail (leakcheck/input)\n\na.go:2:1: note: web.Fail (leakcheck/input)\n\nNot shown: 38 notes.\n")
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
                                      shows every place in full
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
