package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/report/render"
)

// refuseBlindSpots makes the analysis incomplete if it has a blind spot.
func (o *outcome) refuseBlindSpots() {
	if n := len(o.BlindSpots); n > 0 {
		cause := fmt.Sprintf("the analysis has %s, and none is allowed", render.Count(n, "blind spot"))
		o.Problems = append(slices.Clip(o.Problems), check.Problem{Pkg: "-strict", Cause: cause, Analysed: true})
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
