package analyzers_test

import (
	"testing"

	"github.com/errlint/errlint/analyzers"
	"github.com/errlint/errlint/internal/testkit/suitetest"
)

// Each example is a small program that shows one shape of code. Those that need a real framework are in proofs/testdata.
func TestExamples(t *testing.T) {
	suitetest.RunExamples(t, "../testdata/examples", analyzers.All(), func(_ *testing.T, module string) string { return module })
}
