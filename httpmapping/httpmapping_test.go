package httpmapping_test

import (
	"testing"

	"github.com/errlint/errlint/codeuniq"
	"github.com/errlint/errlint/httpmapping"
	"github.com/errlint/errlint/internal/testkit/suitetest"
)

func TestDeclaredStatuses(t *testing.T) {
	dir := suitetest.Service(t, "statuses-declared")
	suitetest.RunProgram(t, dir, httpmapping.Analyzer)
	suitetest.Run(t, dir, httpmapping.Analyzer)
}

func TestSentStatuses(t *testing.T) {
	dir := suitetest.Service(t, "statuses-sent")
	suitetest.RunProgram(t, dir, httpmapping.Analyzer, codeuniq.Analyzer)
	suitetest.Run(t, dir, httpmapping.Analyzer, codeuniq.Analyzer)
}
