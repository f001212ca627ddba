package nakedreturn_test

import (
	"testing"

	"github.com/errlint/errlint/internal/testkit/suitetest"
	"github.com/errlint/errlint/nakedreturn"
)

func TestProgram(t *testing.T) {
	for _, name := range []string{"naked-exits", "naked-layers", "naked-paths", "naked-configured", "naked-shared", "naked-dropped"} {
		t.Run(name, func(t *testing.T) { suitetest.RunProgram(t, suitetest.Service(t, name), nakedreturn.Analyzer) })
	}
}

func TestPackageByPackage(t *testing.T) {
	for _, name := range []string{"naked-exits", "naked-configured", "naked-shared", "naked-dropped"} {
		t.Run(name, func(t *testing.T) { suitetest.Run(t, suitetest.Service(t, name), nakedreturn.Analyzer) })
	}
}
