package fix

import (
	"bytes"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/model/source"
)

// program stands in for the driver. It reports each word that starts with "old", and asks for "new" in its place.
// A file that holds "newBad" does not compile, and "oldStubborn" is reported however it is wrapped. Once "oldVague"
// is wrapped, only a check that the user has not switched on reports it.
type program struct {
	files []string
	cycle bool // a fault shows in a folder that was not changed
	// meanwhile is called after each analysis, if it is set.
	meanwhile func()
}

func newProgram(t *testing.T, words ...string) *program {
	p, dir := new(program), t.TempDir()
	for i, list := range words {
		file := filepath.Join(dir, string(rune('a'+i))+".go")
		if err := os.WriteFile(file, []byte("package p\n\nvar _ = []error{"+list+"}\n"), 0o666); err != nil {
			t.Fatal(err)
		}
		p.files = append(p.files, file)
	}
	return p
}

func (p *program) Findings(changed map[string][]byte) ([]check.Finding, error) {
	trial, err := p.Try(changed)
	return slices.DeleteFunc(trial.Findings, func(f check.Finding) bool { return f.Repair == nil }), err
}

func (p *program) Try(changed map[string][]byte) (trial Trial, err error) {
	if p.meanwhile != nil {
		defer p.meanwhile()
	}
	for _, file := range p.files {
		src := changed[file]
		if src == nil {
			if src, err = os.ReadFile(file); err != nil {
				return trial, err
			}
		}
		if bytes.Contains(src, []byte("newBad")) {
			trial.Broken = []string{map[bool]string{false: filepath.Dir(file), true: "elsewhere"}[p.cycle]}
		}
		for _, at := range regexp.MustCompile(`old\w*`).FindAllIndex(src, -1) {
			word, pos := string(src[at[0]:at[1]]), source.Pos{File: file, Parsed: file, Offset: at[0], End: at[1], Line: lineAt(src, at[0])}
			if word == "oldVague" && bytes.HasSuffix(src[:at[0]], []byte("wrap(")) {
				trial.Findings = append(trial.Findings, check.Finding{Check: check.NakedUnproven, Pos: pos})
				continue
			}
			repair := &check.Repair{Replace: &check.Replace{Old: pos, New: "new" + word[len("old"):]}}
			switch word {
			case "oldStubborn", "oldVague":
				repair = &check.Repair{Wrap: &check.Wrap{Err: pos, Wrapper: source.Ref{Name: "wrap"}, Args: []check.Arg{{}}}}
			case "oldTwice":
				repair.Replace.New = "oldOnce"
			}
			trial.Findings = append(trial.Findings, check.Finding{Check: check.NakedRaw, Pos: pos, Subject: word, Repair: repair})
		}
	}
	return trial, nil
}

func TestPlan(t *testing.T) {
	tests := []struct {
		name        string
		cycle       bool
		words, want []string
		applied     int
		rejected    string
	}{
		{"one fix clears the way for another", false, []string{"oldTwice"}, []string{"newOnce"}, 2, ""},
		{"a fix that does not compile costs only itself", false,
			[]string{"oldA", "oldB, oldC, oldBad, oldD, oldE", "oldF"}, []string{"newA", "newB, newC, oldBad, newD, newE", "newF"}, 6, "oldBad"},
		{"so does one that breaks another package", true, []string{"oldA, oldB", "oldC, oldBad"}, []string{"newA, newB", "newC, oldBad"}, 3, "oldBad"},
		{"a wrapping that mends nothing is not kept", false, []string{"oldStubborn, oldA"}, []string{"oldStubborn, newA"}, 1, "oldStubborn"},
		{"nor is one that only hides the fault", false, []string{"oldVague, oldA"}, []string{"oldVague, newA"}, 1, "oldVague"},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			p := newProgram(t, test.words...)
			p.cycle = test.cycle
			first, err := p.Try(nil)
			if err != nil {
				t.Fatal(err)
			}
			plan, err := NewPlan(first.Findings, p)
			if err != nil {
				t.Fatal(err)
			}
			for i, file := range p.files {
				if got := string(plan.New[file]); !strings.Contains(got, "{"+test.want[i]+"}") {
					t.Errorf("got %q, want %q in it", got, test.want[i])
				}
			}
			var rejected string
			for _, f := range plan.Rejected {
				rejected += f.Subject
			}
			if plan.Applied != test.applied || rejected != test.rejected {
				t.Errorf("applied %d and rejected %q, want %d and %q", plan.Applied, rejected, test.applied, test.rejected)
			}
		})
	}
}

// A save may follow any of the analyses. The plan must then be right for the text that it says it started from.
func TestPlanWithASaveMeanwhile(t *testing.T) {
	const saved = "package p\n\n// Saved by hand.\nvar _ = []error{oldTwice, oldC}\n"
	mend := strings.NewReplacer("oldTwice", "newOnce", "old", "new")
	for saveAfter, analyses := 1, 1; saveAfter <= analyses; saveAfter++ {
		p := newProgram(t, "oldA", "oldTwice")
		analyses = 0
		p.meanwhile = func() {
			analyses++
			if analyses != saveAfter {
				return
			}
			if err := os.WriteFile(p.files[1], []byte(saved), 0o666); err != nil {
				t.Fatal(err)
			}
		}
		first, err := p.Findings(nil)
		if err != nil {
			t.Fatal(err)
		}
		plan, err := NewPlan(first, p)
		if err != nil {
			t.Fatal(err)
		}
		for _, file := range p.files {
			if got, want := string(plan.New[file]), mend.Replace(string(plan.Old[file])); got != want || got == "" {
				t.Errorf("with a save after analysis %d, got %q, want %q", saveAfter, got, want)
			}
		}
	}
}

func TestFindingsAreFollowedThroughEdits(t *testing.T) {
	src, findings := unmark([]byte(`package api

import "net/http"

func get(w http.ResponseWriter, f func() error, err error) error {
	http.Error(w, «500|err.Error()», 500)
	if w == nil {
		return «wrap nil|f()»
	}
	return «wrap|err»
}
`), "")
	fixes := Suggest(src, findings)
	out := Apply(src, fixes)
	want := []string{"http.Error", "if err := f()", "return errs.Wrap"}
	for i, fixed := range follow(src, out, findings, fixes) {
		got := strings.Split(string(out), "\n")[fixed.after.from-1 : fixed.after.to]
		if !strings.HasPrefix(strings.TrimSpace(got[0]), want[i]) || len(got) != []int{1, 4, 1}[i] {
			t.Errorf("finding %d is now on the lines %q, want them to start with %q", i, got, want[i])
		}
	}
}
