package leakcheck_test

import (
	"testing"

	"github.com/errlint/errlint/internal/testkit/suitetest"
	"github.com/errlint/errlint/leakcheck"
)

func TestProgram(t *testing.T) {
	for _, name := range []string{"leaks-direct", "leaks-helpers", "leaks-paths", "by-name", "leaks-configured", "leaks-refusals", "leaks-details"} {
		t.Run(name, func(t *testing.T) { suitetest.RunProgram(t, suitetest.Service(t, name), leakcheck.Analyzer) })
	}
}

func TestPackageByPackage(t *testing.T) {
	for _, name := range []string{"leaks-direct", "leaks-paths", "by-name", "leaks-configured", "leaks-refusals", "leaks-details"} {
		t.Run(name, func(t *testing.T) { suitetest.Run(t, suitetest.Service(t, name), leakcheck.Analyzer) })
	}
}
