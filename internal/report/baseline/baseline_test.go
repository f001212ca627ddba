package baseline

import (
	"bytes"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/model/config"
	"github.com/errlint/errlint/internal/model/source"
)

// released was written by the first release, and later ones must go on reading it as it is.
const released = "testdata/version1.json"

func TestReleasedFile(t *testing.T) {
	got, err := Read(released)
	want := Baseline{
		{Key{"example.com/shop/api", "Orders.Get", check.LeakError, "http.Error"}, "sql.DB.QueryRow"}: 2,
		{Key{"example.com/shop/codes", "ErrGone", check.CodeDuplicate, "ErrGone <已删除>"}, ""}:          1,
	}
	if err != nil || !maps.Equal(got, want) {
		t.Fatalf("got %v, %v", got, err)
	}
	text, _ := os.ReadFile(released)
	if again, err := got.Encode(); err != nil || !bytes.Equal(again, bytes.ReplaceAll(text, []byte("\r"), nil)) {
		t.Errorf("written again, it is\n%s%v", again, err)
	}
}

func write(t *testing.T, path, text string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}

func TestBadFileIsNeverEmpty(t *testing.T) {
	path := filepath.Join(t.TempDir(), FileName)
	if _, err := Read(path); err == nil || !strings.Contains(err.Error(), "run 'errlint baseline'") {
		t.Errorf("a missing file: got %v", err)
	}
	for text, want := range map[string]string{
		"":                                   "damaged: it is empty",
		"null":                               `no valid "version"`,
		`{"version": 1}`:                     `no "findings"`,
		"{\"version\": 1,\n\"findings\": [{": "damaged: line 2",
		`{"version": 1, "findings": {}}`:     `unexpected object for "findings"`,
		`{"version": 1, "findings": [{"count": "1"}]}`: `unexpected string for "count"`,
		`{"version": 1, "findings": [{}]}`:             "entry 1 lacks",
		"{\n<<<<<<< HEAD\n":                            "line 2 starts a merge conflict; take either side, and run 'errlint baseline -prune'",
		`{"version": 2, "findings": {"a": 1}}`:         "upgrade errlint",
	} {
		write(t, path, text)
		if _, err := Read(path); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

func TestMergeConflict(t *testing.T) {
	entry := func(decl string, count int) string {
		return fmt.Sprintf(`{"package":"p","in":%q,"check":"leakcheck/error","subject":"s","count":%d}`, decl, count)
	}
	path := filepath.Join(t.TempDir(), FileName)
	write(t, path, strings.Join([]string{
		`{"version": 1, "findings": [`, entry("both", 1) + ",",
		"<<<<<<< HEAD", entry("ours", 1) + ",", entry("twice", 2),
		"||||||| base", entry("ancestor", 1),
		"=======", entry("theirs", 1) + ",", entry("twice", 1),
		">>>>>>> branch", "]}",
	}, "\r\n"))
	if _, err := Read(path); err == nil || !strings.Contains(err.Error(), "line 3 starts a merge conflict; run 'errlint baseline -prune'") {
		t.Errorf("got %v", err)
	}
	want := Of([]check.Finding{finding(1, "both", "s"), finding(2, "ours", "s"), finding(3, "theirs", "s"), finding(4, "twice", "s"), finding(5, "twice", "s")})
	if got, line, err := ReadToRewrite(path); err != nil || line != 3 || !maps.Equal(got, want) {
		t.Errorf("got %v, %d, %v", got, line, err)
	}
}

func TestEmptyBaselineCanBeRead(t *testing.T) {
	text, err := Baseline{}.Encode()
	if got, readErr := decode(text); err != nil || readErr != nil || len(got) != 0 {
		t.Errorf("got %v, %v, %v", got, err, readErr)
	}
}

func finding(line int, decl, subject string) check.Finding {
	return check.Finding{Check: check.LeakError, Pos: source.Pos{Line: line}, Decl: check.Decl{Pkg: "p", Name: decl}, Subject: subject}
}

func lines(findings []check.Finding) (lines []int) {
	for _, f := range findings {
		lines = append(lines, f.Pos.Line)
	}
	return lines
}

func TestNew(t *testing.T) {
	b := Of([]check.Finding{finding(1, "get", "Query"), finding(2, "put", "Exec")})
	now := []check.Finding{finding(10, "get", "Query"), finding(11, "get", "Query"), finding(12, "put", "Open"), finding(13, "list", "Exec")}
	if got := lines(b.New(now)); !slices.Equal(got, []int{11, 12, 13}) {
		t.Errorf("in the whole program: got %v", got)
	}
	if got := lines(b.NewInUnit(now)); !slices.Equal(got, []int{11, 13}) {
		t.Errorf("in one package: got %v", got)
	}
	if got := Baseline(nil).New(now); len(got) != len(now) {
		t.Errorf("with no baseline: got %v", lines(got))
	}
	if got := b.Match(now).Used; !maps.Equal(got, Of(now[:1])) {
		t.Errorf("pruned: got %v", got)
	}
}

func TestDigestFollowsTheFile(t *testing.T) {
	cfg := &config.Config{Baseline: filepath.Join(t.TempDir(), FileName)}
	digests := map[string]bool{Digest(cfg): true}
	for _, text := range []string{"", "a", "b", "b"} {
		write(t, cfg.Baseline, text)
		digests[Digest(cfg)] = true
	}
	if len(digests) != 4 {
		t.Errorf("got %d digests for 4 states", len(digests))
	}
}
