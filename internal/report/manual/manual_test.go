package manual_test

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/errlint/errlint/analyzers"
	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/report/manual"
)

var update = flag.Bool("update", false, "rewrite docs/checks.md")

const (
	checksPage = "../../../docs/checks.md"
	preface    = `<!-- Generated from the analyzers' doc.go files by: go test ./internal/report/manual -update -->

# Checks

A check is named ` + "`analyzer/check`, and `errlint help CHECK`" + ` prints its page. The
[configuration](configuration.md) switches checks on and off.

If several checks of one analyzer apply to a line, only the first in this table is reported. Two analyzers may report the
same line. Nothing is reported in test files, generated files or dependencies.

| check | default | level | reports |
|---|---|---|---|
`
)

func TestEveryCheckHasExamples(t *testing.T) {
	pages := manual.New(analyzers.All())
	for _, c := range check.All {
		text := pages[string(c.ID)].Markdown()
		if !strings.Contains(text, "Bad:\n\n```go\n") || !strings.Contains(text, "Good:\n\n```go\n") {
			t.Errorf("the page of %s lacks a bad or a good example", c.ID)
		}
	}
}

func TestChecksPageIsCurrent(t *testing.T) {
	want := document(manual.New(analyzers.All()))
	if *update {
		if err := os.WriteFile(checksPage, []byte(want), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	if got, err := os.ReadFile(checksPage); err != nil || strings.ReplaceAll(string(got), "\r", "") != want {
		t.Errorf("docs/checks.md is stale (%v); run: go test ./internal/report/manual -update", err)
	}
}

func document(pages manual.Manual) string {
	var table, body strings.Builder
	analyzer := ""
	for _, c := range check.All {
		fmt.Fprintf(&table, "| [`%s`](#%s) | %s | %s | %s |\n", c.ID, strings.ReplaceAll(string(c.ID), "/", ""), manual.State(c), c.Level, c.Summary)
		if analyzer != c.ID.Analyzer() {
			analyzer = c.ID.Analyzer()
			fmt.Fprintf(&body, "\n## %s\n", analyzer)
			if introduction := pages[analyzer].Markdown(); introduction != "" {
				body.WriteString("\n" + introduction)
			}
		}
		fmt.Fprintf(&body, "\n### %s\n\n%s", c.ID, pages[string(c.ID)].Markdown())
	}
	return preface + table.String() + body.String()
}
