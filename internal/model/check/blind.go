package check

import "github.com/errlint/errlint/internal/model/source"

// BlindSpotName stands where an editor or a report wants the name of a check. A blind spot is no finding.
const BlindSpotName = "errlint/blind-spot"

// BlindSpot is code that serves requests in a way that errlint did not follow.
type BlindSpot struct {
	Pos     source.Pos // not valid for a bound, whose message names its places
	Message string     // it stands alone, with the place and the configuration that ends it
}

// Idle is an analyzer that had nothing to judge.
type Idle struct{ Analyzer, Why string }
