package check

import "github.com/errlint/errlint/internal/model/source"

// LeastHabitual is the number of places from which a fault may be a habit.
const LeastHabitual = 10

// IsHabit reports whether a fault at some places is a habit, among all the places that it is compared with. Below a
// third of those, each is an exception to the project's own practice.
func IsHabit(places, among int) bool { return places >= LeastHabitual && 3*places >= among }

// AmongAny is the Among of a habit that needs no share of other places.
const AmongAny = 1

// A Cause is the one edit or decision that ends several findings.
type Cause struct {
	Key string     // equal for the findings that share it
	At  source.Pos // the line to edit; not valid where there is none
	// The message for all its places is Lead, then how many they are, and then Rest.
	Lead, Rest string
	Subject    string  // as that of a finding
	Repair     *Repair // at At; nil where no safe fix is known

	// Whole is the number of places from which they are one diagnostic in every format, or 0.
	Whole int
	// Among is set for a habit. It counts the exits or answers of the same kind that go through the same stage.
	Among int
	// IsHarmless says that mending a habit would change nothing that a client gets.
	IsHarmless bool
}

// Reach says which routes a finding is on.
type Reach struct {
	Routes []int32 // by numbers that hold for one analysis
	First  string  // the method and the path of the first
}
