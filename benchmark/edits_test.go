//go:build unix

package main

import (
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestChangeHandlerKeepsOneLineInTheHandler(t *testing.T) {
	name := filepath.Join(t.TempDir(), "a.go")
	if err := os.WriteFile(name, []byte("package a\nfunc helper() {}\nfunc serve(w http.ResponseWriter) { helper() }\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	for serial := range 2 {
		if err := changeHandler(name, serial); err != nil {
			t.Fatal(err)
		}
	}
	src, err := os.ReadFile(name)
	if err == nil {
		_, err = parser.ParseFile(token.NewFileSet(), name, src, 0)
	}
	_, handler, _ := strings.Cut(string(src), "func serve")
	if err != nil || strings.Count(string(src), "benchmark") != 1 || !strings.Contains(handler, "benchmark 1") {
		t.Errorf("got %v and\n%s", err, src)
	}
}

func TestSituationsAreChosenByName(t *testing.T) {
	chosen, err := chooseSituations([]string{"plugin", "cold", "added"}, false)
	if err != nil || len(chosen) != 2 || chosen[0].name != "added" || chosen[1].name != "plugin" {
		t.Errorf("got %v, %v", chosen, err)
	}
	for _, names := range [][]string{{"warm"}, {"cold"}} {
		if _, err := chooseSituations(names, false); err == nil {
			t.Errorf("%q was accepted", names)
		}
	}
}
