package analyzers_test

import (
	"testing"

	"github.com/errlint/errlint/internal/testkit/suitetest"
	"github.com/errlint/errlint/leakcheck"
	"github.com/errlint/errlint/nakedreturn"
)

// The service answers through dependencies that have no model, generated code and routers of its own.
func TestLibraries(t *testing.T) {
	service := suitetest.Service(t, "libraries")
	t.Run("program", func(t *testing.T) { suitetest.RunProgram(t, service, leakcheck.Analyzer, nakedreturn.Analyzer) })
	t.Run("package by package", func(t *testing.T) { suitetest.Run(t, service, leakcheck.Analyzer, nakedreturn.Analyzer) })
}
