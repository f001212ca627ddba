package flow_test

import (
	"testing"

	"github.com/errlint/errlint/internal/testkit/suitetest"
	"github.com/errlint/errlint/leakcheck"
	"github.com/errlint/errlint/nakedreturn"
)

func TestErrorsAreJudgedOnTheirWayOut(t *testing.T) {
	suitetest.RunProgram(t, suitetest.Service(t, "ways"), leakcheck.Analyzer, nakedreturn.Analyzer)
}
