package render

import (
	"io"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/model/source"
)

func TestGitHub(t *testing.T) {
	r := sample(t)
	r.Root, r.Problems = filepath.Dir(r.Dir), []check.Problem{{Pkg: "q", Cause: "does not\ncompile"}}
	expect(t, r.GitHub, "::error title=errlint::q: does not%0Acompile\n"+
		"::error file="+filepath.Base(r.Dir)+"/a b%2Cc%25.go,line=4,col=15,endLine=4,endColumn=18,title=leakcheck/error"+
		`::100%25%0A::stop \x1b[2J (leakcheck/error)`+"\n")
}

func TestGitHubShowsTenOfALevel(t *testing.T) {
	r := service(t)
	for line := range 53 {
		pos := source.Pos{File: filepath.Join(r.Dir, "e.go"), Line: line + 1, Col: 1}
		r.Findings = append(r.Findings, check.Finding{Check: check.LeakError, Pos: pos, Message: "Query"})
	}
	r.Problems = []check.Problem{{Pkg: "q", Cause: "does not compile"}}
	byCommand := map[string][]string{}
	for line := range strings.Lines(output(t, r.GitHub)) {
		command, _, _ := strings.Cut(line, " ")
		byCommand[command] = append(byCommand[command], line)
	}
	errors := byCommand["::error"]
	if len(errors) != 58+2 || len(byCommand["::warning"]) != 1 || len(byCommand["::notice"]) != 40+1 {
		t.Fatalf("got %q", byCommand)
	}
	shown := strings.Join(errors[:10], "")
	for _, want := range []string{"does not compile", "file=z.go", "file=h.go", "file=g.go", "file=d.go", "::50 more errors"} {
		if !strings.Contains(shown, want) {
			t.Errorf("no %q in:\n%s", want, shown)
		}
	}
	if last := errors[len(errors)-1]; !strings.Contains(last, "::e.go:53:1: Query") {
		t.Errorf("the log would not show the place of %s", last)
	}
}

func TestSARIFDoublesBracesInMessagesOnly(t *testing.T) {
	r := sample(t)
	f := &r.Findings[0]
	f.Message, f.Steps[0].Text, f.Repair.Replace.New = "no user {0}", "from gin.H{}", "T{}"
	r.Problems = []check.Problem{{Pkg: "q", Cause: "expected }"}}
	got := output(t, func(w io.Writer) error { return r.SARIF(w, "v1", nil) })
	for _, want := range []string{`"no user {{0}}"`, `"from gin.H{{}}"`, `"q: expected }}"`, `"Change to T{{}}"`, `"T{}"`} {
		if !strings.Contains(got, want) {
			t.Errorf("no %s in the log", want)
		}
	}
}

func TestLineHashes(t *testing.T) {
	hashes := func(src string) []string { return (&text{bytes: []byte(src)}).lineHashes() }
	const body = "if err != nil {\n\treturn \"失败😀\"\n}\n"
	want := hashes(body)
	if got := hashes("package p\r\n" + strings.NewReplacer("\n", "\r\n", "\t", "  ").Replace(body))[1:]; !slices.Equal(got, want) {
		t.Errorf("moved and respaced: got %q, want %q", got, want)
	}
	// After the last line come only the end mark and zeros: 0xFFFF * 37^99, modulo 2^64.
	if want[3] != "c129715d7a2bc9a3:1" || want[0] == want[1] {
		t.Errorf("got %q", want)
	}
	if got := hashes(strings.Repeat(body, 9)); got[3] != strings.TrimSuffix(got[0], "1")+"2" {
		t.Errorf("equal lines are not numbered: %q", got)
	}
}

func TestPrintableLines(t *testing.T) {
	if got, want := PrintableLines("+\ta\x1b[2J\r\n-b\rc\n\u202ed\r"), "+\ta\\x1b[2J\r\n-b\\rc\n\\u202ed\\r"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
