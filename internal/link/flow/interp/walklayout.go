package interp

import "github.com/errlint/errlint/internal/link/flow/value"

// This file says how a walk is laid out in a journal.

// task codes one that a walk asks for. Its next handler can only be that of the walk itself.
func (c *coder) task(t *Task) {
	c.Function(&t.Func)
	c.Values(&t.Args)
	c.exchange(&t.Exchange)
	c.setting(&t.under, &t.Watches, &t.OnlyAfter)
	hasNext := t.Next != nil || t.Hole != Hole{}
	if c.Flags(&hasNext); hasNext && c.IsReading() {
		t.Next, t.Hole = c.walking.Next, c.walking.Hole
	}
}

func (c *coder) exchange(x *Exchange) {
	c.reply(&x.reply)
	c.Value(&x.Body)
	c.Value(&x.Codes)
	c.Value(&x.Cause)
	c.Site(&x.Chosen)
	c.throw(&x.raised)
	c.Value(&x.Handed)
	c.Value(&x.Attached)
	c.Callee(&x.Handover.To)
	c.Site(&x.Handover.At)
	c.Value(&x.left)
	c.Value(&x.Panic)
	value.Number(&c.Coder, &x.Doubt.Why)
	c.Site(&x.Doubt.At)
	c.Flags(&x.Failing, &x.IsFailure, &x.IsRPC, &x.IsTakenBack, &x.IsSorted, &x.Ended, &x.RanNext, &x.IsForListed)
}

func (c *coder) throw(t *throw) {
	c.Site(&t.at)
	c.Value(&t.value)
}

func (c *coder) walkedPath(p *Path) {
	c.exchange(&p.Exchange)
	c.Values(&p.Results)
	c.Value(&p.Err)
	c.Values(&p.changed)
}

func (c *coder) walked(w *Walked) {
	c.Digest(&w.print)
	if c.IsReading() {
		w.unread, w.from = c.Skip(), c.interp.journal
	} else {
		c.Skippable(func() { c.findings(w) })
	}
	value.Number(&c.Coder, &w.steps)
	c.Flags(&w.isStopped)
}

// findings codes what a walk gives to whoever has asked for it.
func (c *coder) findings(w *Walked) {
	list(c, &w.Paths, func(c *coder, p **Path) {
		if c.IsReading() {
			*p = new(Path)
		}
		c.walkedPath(*p)
	})
	list(c, &w.Events, (*coder).event)
	list(c, &w.Given, func(c *coder, p *Param) {
		c.Function(&p.Func)
		value.Number(&c.Coder, &p.Index)
	})
	c.Flags(&w.CallsNext, &w.Adapts)
}
