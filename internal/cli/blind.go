package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/report/render"
)

// beStrict makes the analysis incomplete if it has a blind spot, or has passed over code that could change a finding.
func (o *outcome) beStrict() {
	o.Problems = slices.Clip(o.Problems)
	if n := len(o.BlindSpots); n > 0 {
		cause := fmt.Sprintf("the analysis has %s, and none is allowed", render.Count(n, "blind spot"))
		o.Problems = append(o.Problems, check.Problem{Pkg: "-strict", Cause: cause, Analysed: true})
	}
	for _, gap := range o.Gaps {
		cause := fmt.Sprintf("%s could change a finding, and %s", gap.Pkg, gap.Cause)
		o.Problems = append(o.Problems, check.Problem{Pkg: "-strict", Cause: cause, Analysed: true})
	}
}

// idle names the analyzers that had nothing to judge, and why. It is empty if all had something.
func (o *outcome) idle() string {
	var parts []string
	for _, idle := range o.Idle {
		parts = append(parts, fmt.Sprintf("%s (%s)", idle.Analyzer, idle.Why))
	}
	if len(parts) == 0 || o.Packages == 0 {
		return ""
	}
	return "nothing to judge for " + strings.Join(parts, ", ")
}
