// Package reasons has string codes whose names do not say so.
package reasons

type Refusal struct{ Code string }

func (r Refusal) Error() string { return r.Code }

// Most of these are used as codes, so the last is one too.
const (
	KilnFull   = "kiln.full"
	KilnShut   = "kiln.shut"
	KilnBooked = "kiln.booked"
	KilnTaken  = "kiln.booked" // want "of KilnTaken is already KilnBooked"
)

var refusals = []error{Refusal{KilnFull}, Refusal{KilnShut}, Refusal{KilnBooked}}
