package graph

import (
	"fmt"
	"testing"

	"github.com/errlint/errlint/internal/summarise/summary"
)

func TestImportsAndCommands(t *testing.T) {
	packages := []*summary.Package{{Path: "base"}, {Path: "store", Imports: []string{"base", "fmt"}}, {Path: "unused"}}
	packages = append(packages, &summary.Package{Path: "server", Name: "main", Imports: []string{"store"}})
	// More commands than one byte has bits.
	for i := range 9 {
		packages = append(packages, &summary.Package{Path: fmt.Sprint("tool", i), Name: "main", Imports: []string{"base"}})
	}
	g := New(packages)
	if !g.Imports("server", "base") || g.Imports("base", "server") || g.Imports("base", "base") || g.Imports("server", "absent") {
		t.Error("Imports is not the transitive closure of the imports")
	}
	store := g.CommandsOf("store")
	if store != g.CommandsOf("server") || !store.Meets(g.CommandsOf("base")) || store.Meets(g.CommandsOf("tool0")) {
		t.Error("store is not linked by server alone")
	}
	if store.IsEmpty() || !g.CommandsOf("unused").IsEmpty() {
		t.Error("only unused is in no command")
	}
}
