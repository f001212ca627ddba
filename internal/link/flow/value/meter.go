package value

import "math"

// The domain counts the work that is done on its values, in steps: one for each atom that an operation goes through.
// The count depends on the operands alone. An operation that may be remembered costs the same whether it was or not.

// outOfSteps is the panic that stops metered work.
type outOfSteps struct{}

// Metered runs work, and returns how many steps it took. Work that needs more than most is stopped, and is not finished.
func (d *Domain) Metered(most int, work func()) (steps int, finished bool) {
	outer := d.stepsLeft
	d.stepsLeft = most
	defer func() {
		isOut := d.stepsLeft < 0
		steps, d.stepsLeft = most-d.stepsLeft, outer
		if isOut {
			_ = recover() // it is outOfSteps, as no work goes on after that
		}
	}()
	work()
	return 0, true
}

// Spend counts n steps of the metered work at hand, and stops it if it has none left.
func (d *Domain) Spend(n int) {
	d.stepsLeft -= n
	if d.stepsLeft < 0 {
		panic(outOfSteps{})
	}
}

// A Pause is a time in which steps do not count for the metered work at hand.
type Pause struct{ stepsLeft int }

// Pause stops counting, until [Domain.Resume].
func (d *Domain) Pause() Pause {
	p := Pause{d.stepsLeft}
	d.stepsLeft = math.MaxInt
	return p
}

// Resume ends a pause.
func (d *Domain) Resume(p Pause) { d.stepsLeft = p.stepsLeft }
