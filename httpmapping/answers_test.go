package httpmapping_test

import (
	"testing"

	"github.com/errlint/errlint/httpmapping"
	"github.com/errlint/errlint/internal/testkit/suitetest"
)

func TestAnswers(t *testing.T) {
	for _, name := range []string{"answers-order", "answers-chain", "answers-shape", "answers-shape-configured"} {
		t.Run(name, func(t *testing.T) {
			dir := suitetest.Service(t, name)
			suitetest.RunProgram(t, dir, httpmapping.Analyzer)
			suitetest.Run(t, dir, httpmapping.Analyzer)
		})
	}
}
