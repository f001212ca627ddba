//go:build unix

package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// standIn writes a program that answers like errlint -json. $PWD in tree stands for the module's folder.
func standIn(t *testing.T, tree, rest string) string {
	t.Helper()
	name := filepath.Join(t.TempDir(), "errlint")
	if tree != "" {
		tree = "cat <<END\n" + tree + "\nEND\n"
	}
	if err := os.WriteFile(name, []byte("#!/bin/sh\n"+tree+rest+"\n"), 0o777); err != nil {
		t.Fatal(err)
	}
	return name
}

func compared(t *testing.T, before, after string) string {
	t.Helper()
	var out strings.Builder
	module := t.TempDir()
	if err := compare(t.Context(), []string{before, after, module}, &out); err != nil {
		t.Fatal(err)
	}
	return regexp.MustCompile(`\d+\.\d\d s`).ReplaceAllString(strings.ReplaceAll(out.String(), module, "MODULE"), "T")
}

func TestCompare(t *testing.T) {
	before := standIn(t, `{"m": {"leakcheck": [
		{"category": "error", "posn": "$PWD/a.go:1:2", "message": "stays"},
		{"category": "error", "posn": "$PWD/a.go:9:2", "message": "goes"},
		{"category": "error", "posn": "$PWD/a.go:10:2", "message": "old words"},
		{"category": "error", "posn": "$PWD/a.go:11:2", "message": "milder"}]}}`, "")
	after := standIn(t, `{"m/broken": {"leakcheck": {"error": "does not compile"}}, "m": {"leakcheck": [
		{"category": "error", "posn": "$PWD/a.go:1:2", "message": "stays"},
		{"category": "error", "posn": "$PWD/a.go:10:2", "message": "new words"},
		{"category": "input", "posn": "$PWD/a.go:11:2", "message": "milder"}],
		"nakedreturn": [{"category": "raw", "posn": "$PWD/a.go:9:2", "message": "comes"}]}}`,
		"echo errlint: m/broken: does not compile >&2; exit 1")
	const want = `## MODULE
old: 4 findings, T, T of CPU
new: 4 findings, T, T of CPU, exit status 1
new says: m/broken: does not compile
leakcheck/error: 0 came, 1 went, 1 changed
  - a.go:9:2: goes
  ~ a.go:10:2: new words
    was a.go:10:2: old words (leakcheck/error)
leakcheck/input: 0 came, 0 went, 1 changed
  ~ a.go:11:2: milder
    was a.go:11:2: milder (leakcheck/error)
nakedreturn/raw: 1 came, 0 went, 0 changed
  + a.go:9:2: comes

| check | came | went | changed |
|---|---|---|---|
| leakcheck/error | 0 | 1 | 1 |
| leakcheck/input | 0 | 0 | 1 |
| nakedreturn/raw | 1 | 0 | 0 |
`
	if got := compared(t, before, after); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestCompareShowsAFailureOfBothSides(t *testing.T) {
	failing := standIn(t, "", "echo errlint: no module here >&2; exit 1")
	if got := compared(t, failing, failing); !strings.Contains(got, "both say: no module here") {
		t.Errorf("the failure is not shown:\n%s", got)
	}
}

func TestCompareRefusesAnUnknownVersion(t *testing.T) {
	err := compare(t.Context(), []string{"no-such-commit", workingTree, t.TempDir()}, new(strings.Builder))
	if err == nil || !strings.Contains(err.Error(), "no-such-commit is neither a program nor a commit") {
		t.Errorf("got %v", err)
	}
}
