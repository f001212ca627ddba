package codeuniq_test

import (
	"testing"

	"golang.org/x/tools/go/analysis"

	"github.com/errlint/errlint/codeuniq"
	"github.com/errlint/errlint/httpmapping"
	"github.com/errlint/errlint/internal/driver"
	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/model/config"
	"github.com/errlint/errlint/internal/testkit/suitetest"
)

func TestServices(t *testing.T) {
	for _, name := range []string{"codes-declared", "codes-numbering", "codes-configured"} {
		t.Run(name, func(t *testing.T) {
			dir := suitetest.Service(t, name)
			suitetest.RunProgram(t, dir, codeuniq.Analyzer, httpmapping.Analyzer)
			suitetest.Run(t, dir, codeuniq.Analyzer, httpmapping.Analyzer)
		})
	}
}

func findings(t *testing.T, service string) []check.Finding {
	t.Helper()
	result, err := driver.New().Run(t.Context(), driver.Request{
		Dir: suitetest.Service(t, service), Patterns: []string{"./..."}, Config: &config.Config{},
		Analyzers: []*analysis.Analyzer{codeuniq.Analyzer},
	})
	if err != nil {
		t.Fatal(err)
	}
	return result.Findings
}

func TestPackagesThatDoNotImportEachOther(t *testing.T) {
	t.Run("one package at a time, at the import", func(t *testing.T) {
		suitetest.Run(t, suitetest.Service(t, "codes-siblings"), codeuniq.Analyzer)
	})
	t.Run("whole program, at the declaration", func(t *testing.T) {
		found := findings(t, "codes-siblings")
		if len(found) != 1 || found[0].Pos.String() != "shipping/shipping.go:5" {
			t.Errorf("got %v, want one finding at shipping/shipping.go:5", found)
		}
	})
}

func TestCommentRepair(t *testing.T) {
	for _, f := range findings(t, "codes-numbering") {
		if f.Subject != "ErrKeyLost" {
			continue
		}
		old := f.Repair.Replace.Old
		if f.Repair.Replace.New != "ErrKeyLost" || old.Line != f.Pos.Line-1 || old.Col != len("\t// ")+1 || old.End-old.Offset != len("ErrNoKey") {
			t.Errorf("got %+v, want the name in the comment above replaced", f.Repair.Replace)
		}
		return
	}
	t.Error("ErrKeyLost has no finding")
}
