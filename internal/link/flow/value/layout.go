package value

import "github.com/errlint/errlint/internal/link/flow/program"

// This file says how each thing is laid out in an archive. Wherever a pointer is coded, it may be nil.

// Text codes a string.
func (c *Coder) Text(text *string) { c.archive.texts.item(c, text) }

// Function codes a function.
func (c *Coder) Function(fn **program.Function) { c.archive.functions.item(c, fn) }

// Callee codes a callee.
func (c *Coder) Callee(callee **program.Callee) { c.archive.callees.item(c, callee) }

// Named codes a named type.
func (c *Coder) Named(n **program.Named) { c.archive.types.item(c, n) }

// Field codes a field.
func (c *Coder) Field(f **program.Field) { c.archive.fields.item(c, f) }

// Atom codes an atom.
func (c *Coder) Atom(a **Atom) { c.archive.atoms.item(c, a) }

// Value codes a value.
func (c *Coder) Value(v **Value) { c.archive.values.item(c, v) }

// Losses codes the losses of a run. Reading them adds them to those of the program, so it must come last.
func (c *Coder) Losses(losses []*Loss) {
	for i := range c.number(uint64(len(losses))) {
		var l *Loss
		if c.mode == writing {
			l = losses[i]
		}
		if c.archive.losses.item(c, &l); c.Failed {
			return
		}
	}
}

func (c *Coder) spell(text string) string {
	data := []byte(text)
	c.Bytes(&data)
	return string(data)
}

func (c *Coder) atom(a *Atom) *Atom {
	var t traits
	var x extra
	if a != nil {
		t, x = a.traits, a.more()
	}
	Number(c, &t.kind)
	Number(c, &t.source)
	Number(c, &t.flags)
	Number(c, &t.lo)
	Number(c, &t.hi)
	c.Text(&t.str)
	c.Text(&t.label)
	c.Named(&t.typ)
	c.Site(&t.origin)
	c.Callee(&t.callee)
	c.archive.records.item(c, &t.fields)
	c.Value(&t.inner)
	c.Site(&t.conv)
	c.Field(&t.put)
	c.Site(&t.wrappedAt)
	hasExtra := t.extra != nil
	if c.Flags(&hasExtra); hasExtra {
		c.Named(&x.holder)
		c.Field(&x.readFrom)
		c.Atom(&x.code)
		c.Framework(&x.next.Framework)
		c.Function(&x.next.Func)
		Number(c, &x.next.Sig)
		t.extra = c.archive.dom.extraOf(x)
	}
	if c.mode != reading || c.Failed {
		return a
	}
	return c.archive.dom.atom(t)
}

func (c *Coder) value(v *Value) *Value {
	if c.mode == writing {
		for i := range c.number(uint64(len(v.atoms))) {
			c.Atom(&v.atoms[i])
		}
		return v
	}
	d := c.archive.dom
	atoms := d.borrow()
	for range min(c.number(0), uint64(len(c.Data))) {
		atoms = append(atoms, nil)
		c.Atom(&atoms[len(atoms)-1])
	}
	if !c.Failed {
		v = d.intern(atoms)
	}
	d.release(atoms)
	return v
}

func (c *Coder) record(r *Record) *Record {
	entries := r.All()
	for i := range Length(c, &entries) {
		c.Field(&entries[i].Field)
		c.Value(&entries[i].Value)
	}
	if c.mode != reading || c.Failed {
		return r
	}
	return c.archive.dom.record(entries)
}

func (c *Coder) loss(known *Loss) *Loss {
	var l Loss
	if known != nil {
		l = *known
	}
	c.Site(&l.Kept)
	c.Site(&l.Lost.At)
	c.Callee(&l.Lost.Callee)
	c.Text(&l.Lost.Label)
	c.Named(&l.Type)
	c.Field(&l.ReadFrom)
	if c.mode != reading || c.Failed {
		return known
	}
	return c.archive.dom.loss(l)
}
