package suitetest

import (
	"slices"
	"testing"

	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/model/source"
)

func TestCompareNamesEveryMismatch(t *testing.T) {
	var w wants
	for i, line := range []string{"a() // want `leakcheck/error` \"missing\"", "// want +1 `^next`", "b()", "c() // we want more"} {
		var err error
		if w, err = w.appendLine("a.go", i+1, line); err != nil {
			t.Fatal(err)
		}
	}
	at := func(line int, message string) check.Finding {
		return check.Finding{Check: check.LeakError, Pos: source.Pos{File: "a.go", Line: line}, Message: message}
	}
	got := w.compare([]check.Finding{at(1, "first"), at(3, "next"), at(4, "stray")})
	want := []string{"a.go:4: unexpected: stray (leakcheck/error)", "a.go:1: no finding matches `missing`"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
