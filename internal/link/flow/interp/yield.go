package interp

import "github.com/errlint/errlint/internal/support/digest"

// A yield is what a context gives to its callers. Those are mostly taken from the journal too, and never ask, so it stays
// in its record until something does.
type yield struct {
	out      *Outcome // it may be shared, and is never changed in place
	returned []Returned

	unread []byte
	from   *Journal // nil once it has been read
}

// Out returns the outcome of c. Only for a context with acts may several cores call it at once.
func (c *Context) Out() *Outcome {
	c.read(c.print)
	return c.out
}

// Returned returns the return statements that give an error.
func (c *Context) Returned() []Returned {
	c.read(c.print)
	return c.returned
}

// read fills in y, given the print of its ending.
func (y *yield) read(sum digest.Sum) {
	j := y.from
	if j == nil {
		return
	}
	c := coder{Coder: j.archive.Reader(y.unread), interp: j.interp}
	*y = yield{out: j.outcomes.Get(sum)}
	if c.yield(y); c.Failed {
		*y, j.Spoilt = yield{out: &noOutcome}, true
		return
	}
	y.out = j.shared(sum, y.out)
}

// read fills in what a walk has left in its record. Its callers are mostly taken from the journal too, and never ask.
func (w *Walked) read() {
	j := w.from
	if j == nil {
		return
	}
	c := coder{Coder: j.archive.Reader(w.unread), interp: j.interp}
	w.unread, w.from = nil, nil
	if c.findings(w); c.Failed {
		w.Paths, w.Events, w.Given, j.Spoilt = nil, nil, nil, true
	}
}
