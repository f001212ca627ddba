package proofs_test

import (
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/errlint/errlint/internal/testkit/e2e"
)

var leakLine = regexp.MustCompile(`(?m)^programs[/\\]program\.go:(\d+):.*\(leakcheck/\w+\)$`)

// TestEchoWithoutItsModel lints the Echo programs with a build that has no model of Echo, and so reads it like any
// other dependency. It shows what to expect of a framework that nobody has modelled.
func TestEchoWithoutItsModel(t *testing.T) {
	command := filepath.Join(t.TempDir(), "errlint.exe")
	lint := newLinter(t)
	lint.dir.Must("go", "build", "-C", e2e.Checkout(t, "cmd/errlint"), "-buildvcs=false", "-tags=errlint_unmodelled", "-o", command)

	leaks, found := 0, 0
	for _, program := range programNames(t) {
		if !strings.HasPrefix(program, "echo") {
			continue
		}
		text := read(t, "programs/"+program+".go")
		lint.dir.Write("programs/program.go", text)
		outcome := lint.dir.Run(command, "-leakcheck", "./programs")
		if outcome.Status != 0 && outcome.Status != 3 {
			t.Errorf("%s: %s", program, outcome)
		}
		var reported []int
		for _, match := range leakLine.FindAllStringSubmatch(outcome.Stdout, -1) {
			line, err := strconv.Atoi(match[1])
			must(t, err)
			reported = append(reported, line)
		}
		for _, c := range parseClauses(t, text) {
			isReported := slices.ContainsFunc(reported, func(line int) bool { return slices.Contains(c.lines, line) })
			switch isSafe := strings.HasPrefix(c.name, "none/"); {
			case isSafe && isReported:
				t.Errorf("%s: a false alarm for %s", program, c.name)
			case isReported:
				leaks, found = leaks+1, found+1
			case !isSafe:
				leaks++
				t.Logf("%s: missed %s", program, c.name)
			}
		}
	}
	t.Logf("found %d of %d leaks", found, leaks)
	if leaks == 0 || 10*found < 9*leaks {
		t.Error("that is less than nine in ten")
	}
}
