package internal_test

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/errlint/errlint/"

// steps lists the folders in the order of the work. A package imports only from its own row and those above it.
// It belongs to the row that names the longest start of its path.
var steps = [][]string{
	{"internal/support"},
	{"internal/model"},
	{"internal/load"},
	{"internal/summarise"},
	{"internal/link/graph"},
	{"internal/link/flow/program"},
	{"internal/link/flow/value", "internal/link/flow/evidence"},
	{"internal/link/coded"},
	{"internal/link/flow/interp", "internal/link/flow/route"},
	{"internal/link/flow/answer", "internal/link/flow/models", "internal/link/flow/respond"},
	{"internal/link/flow", "internal/link/catalog"},
	{"internal/link"},
	{"internal/judge"},
	{"internal/report"},
	{"internal/driver"},
	{"codeuniq", "httpmapping", "leakcheck", "nakedreturn"}, // they judge, and register with the drivers
	{"analyzers"},
	{"internal/cli", "internal/lsp"},
	{"cmd", "internal/testkit"},
}

// stepOf returns the row of a package, or -1.
func stepOf(path string) int {
	step, longest := -1, 0
	for i, folders := range steps {
		for _, folder := range folders {
			if strings.HasPrefix(path+"/", module+folder+"/") && len(folder) > longest {
				step, longest = i, len(folder)
			}
		}
	}
	return step
}

func TestImportsFollowTheSteps(t *testing.T) {
	out, err := exec.CommandContext(t.Context(), "go", "list", "-f", `{{if .GoFiles}}{{.ImportPath}} {{join .Imports " "}}{{end}}`, module+"...").Output()
	if err != nil || len(out) == 0 {
		t.Fatalf("go list: %v", err)
	}
	for line := range strings.Lines(string(out)) {
		paths := slices.DeleteFunc(strings.Fields(line), func(path string) bool { return !strings.HasPrefix(path, module) })
		if stepOf(paths[0]) < 0 {
			t.Errorf("%s is in no step; move it into one, or add its folder to steps", paths[0])
			continue
		}
		for _, imported := range paths[1:] {
			if stepOf(imported) > stepOf(paths[0]) {
				t.Errorf("%s imports %s, which belongs to a later step", paths[0], imported)
			}
		}
	}
}
