package later_test

import (
	"testing"

	"golang.org/x/tools/go/analysis"

	"github.com/errlint/errlint/codeuniq"
	"github.com/errlint/errlint/httpmapping"
	"github.com/errlint/errlint/internal/testkit/suitetest"
	"github.com/errlint/errlint/leakcheck"
	"github.com/errlint/errlint/nakedreturn"
)

var analyzers = []*analysis.Analyzer{leakcheck.Analyzer, nakedreturn.Analyzer, httpmapping.Analyzer, codeuniq.Analyzer}

func TestProgram(t *testing.T) {
	suitetest.RunProgram(t, suitetest.Service(t, "left-for-later"), analyzers...)
}

func TestPackageByPackage(t *testing.T) {
	suitetest.Run(t, suitetest.Service(t, "left-for-later"), analyzers...)
}
