package analyzers_test

import (
	"testing"

	"github.com/errlint/errlint/analyzers"
	"github.com/errlint/errlint/internal/testkit/suitetest"
)

// The service answers through dependencies that have no model, generated code and routers of its own.
func TestLibraries(t *testing.T) {
	service := suitetest.Service(t, "libraries")
	t.Run("program", func(t *testing.T) { suitetest.RunProgram(t, service, analyzers.All()...) })
	t.Run("package by package", func(t *testing.T) { suitetest.Run(t, service, analyzers.All()...) })
}
