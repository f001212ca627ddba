package route

import (
	"slices"

	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
)

// This file holds variables, fields and elements.

func (f *frame) allocate(in *ir.Instr) thing {
	t := f.fn.TypeOf(in.Dst)
	switch {
	case t.Traits&ir.Pointer == 0 && t.Kind == ir.List: // make
		return new(object)
	case in.Index == 1:
		return &cell{content: zero}
	}
	made := &cell{content: zeroOf(t.Kind, f.prog.NamedType(f.fn.Pkg, f.fn.Regs[in.Dst]))}
	if t.Kind == ir.Struct && t.Name != "" && f.probe == nil {
		f.latest[t.Name] = made
	}
	return made
}

func zeroOf(kind ir.Kind, typ *program.Named) thing {
	if kind == ir.Struct || kind == ir.List {
		return &object{typ: typ}
	}
	return zero
}

// global returns a package variable for the function user, and runs the initialisers of its package first.
func (s *setup) global(g *ir.Global, user *program.Function) thing {
	t, home := &user.Pkg.Flow.Types[g.Type], s.prog.PackageAt(g.Pkg)
	switch {
	case t.Traits&ir.Error != 0:
		return &cell{content: variable(g.Name)}
	case g.Name == "net/http.DefaultServeMux":
		return &cell{content: s.defaultRouter(framework.RoutingOf("net/http.Handle"))}
	case home == nil:
		return nil
	}
	s.initialise(home)
	if s.globals[g.Name] == nil {
		s.globals[g.Name] = &cell{content: zero}
		if t.Traits&ir.Pointer == 0 {
			s.globals[g.Name].content = zeroOf(t.Kind, s.prog.NamedType(user.Pkg, g.Type))
		}
	}
	return s.globals[g.Name]
}

// fieldOf returns the cell of a field. Where the struct is not known, one cell stands for that field in all such.
func (s *setup) fieldOf(holder thing, field *program.Field) thing {
	if n, isRouter := pointee(holder).(*node); isRouter && field.Inline {
		return &cell{content: n}
	} else if isRouter {
		holder = &n.settings
	}
	o := structAt(holder)
	if o == nil {
		if s.anyField[field] == nil {
			s.anyField[field] = new(cell)
		}
		return s.anyField[field]
	}
	if o.fields == nil {
		o.fields = map[*program.Field]*cell{}
	}
	if o.fields[field] == nil {
		o.fields[field] = &cell{content: s.startOf(field, o)}
	}
	return o.fields[field]
}

// startOf returns what is in a field of o before anything is seen to be stored there.
func (s *setup) startOf(field *program.Field, o *object) thing {
	switch isStruct := field.Type.Kind == ir.Struct && field.Type.Traits&ir.Pointer == 0; {
	case isStruct:
		return &object{typ: s.prog.TypeOfField(field), isOpen: o.isOpen}
	case o.isOpen:
		return nil
	}
	return zero
}

// elementOf returns the cell of an element. It does not exist where a loop reads a list that is known to be empty.
func (f *frame) elementOf(in *ir.Instr) (element thing, exists bool) {
	container := f.read(in.Args[0].Reg)
	list := structAt(container)
	switch {
	case list == nil:
		return nil, container != zero || len(f.loops) == 0 || len(in.Args) == 2
	case len(in.Args) == 2:
		return list.entry(f.read(in.Args[1].Reg), f.isWritten(in)), true
	case f.isWritten(in) && f.isMadeHere(in.Args[0].Reg):
		typ := f.fn.TypeOf(in.Dst)
		list.elements = append(list.elements, &cell{content: zeroOf(typ.Kind, f.prog.NamedType(f.fn.Pkg, f.fn.Regs[in.Dst]))})
		return list.elements[len(list.elements)-1], true
	}
	i := f.turnFor(list)
	if i >= len(list.elements) {
		return nil, list.isOpen || len(f.loops) == 0
	}
	if in.Mode&ir.Backward != 0 {
		i = len(list.elements) - 1 - i
	}
	if in.Index != ir.Keys {
		return list.elements[i], true
	} else if i < len(list.keys) {
		return &cell{content: list.keys[i], writes: 1}, true
	}
	return nil, true
}

// turnFor returns the index at which a list is read: the turn of the outermost loop that reads it.
func (f *frame) turnFor(list *object) int {
	if len(f.loops) == 0 {
		return 0
	}
	for _, l := range f.loops {
		if slices.Contains(l.lists, list) {
			return l.turn
		}
	}
	l := f.loops[len(f.loops)-1]
	if l.turn > 0 {
		return 0 // it is a part of this turn's element
	}
	l.lists, l.turns = append(l.lists, list), max(l.turns, len(list.elements))
	return 0
}

// entry returns the cell of a map under a key, or nil. It adds one if that is to be written.
func (o *object) entry(key thing, isWritten bool) thing {
	c, isConstant := key.(constant)
	if isConstant && c.isExact() {
		c.Name = ""
		key = c
		if i := slices.Index(o.keys, key); i >= 0 && i < len(o.elements) {
			return o.elements[i]
		}
	}
	if !isWritten {
		return nil
	}
	o.keys, o.elements = append(o.keys, key), append(o.elements, &cell{content: zero})
	return o.elements[len(o.elements)-1]
}

func (f *frame) isMadeHere(reg int32) bool {
	return reg >= 0 && f.fn.Defs[reg] != nil && f.fn.Defs[reg].Op == ir.Alloc
}

// isWritten reports whether something is stored in the place that ref gives, or in a field of it.
func (f *frame) isWritten(ref *ir.Instr) bool {
	written := f.written[f.fn]
	if written == nil {
		written = make([]bool, len(f.fn.Regs))
		for in := range f.fn.Instructions() {
			if in.Op != ir.Store {
				continue
			}
			for place := in.Args[0].Reg; place >= 0; {
				written[place] = true
				def := f.fn.Defs[place]
				if def == nil || def.Op != ir.FieldRef {
					break
				}
				place = def.Args[0].Reg
			}
		}
		f.written[f.fn] = written
	}
	return written[ref.Dst]
}

func (f *frame) load(in *ir.Instr) thing {
	place, t := f.read(in.Args[0].Reg), f.fn.TypeOf(in.Dst)
	c, isCell := place.(*cell)
	switch {
	case !isCell:
		if n, isRouter := place.(*node); isRouter {
			return n
		}
		return nil
	case t.Kind == ir.Bool && !f.isLocal(in.Args[0].Reg):
		return nil // a setting, which may be changed where the set-up is not followed
	case t.Kind == ir.Struct && t.Traits&ir.Pointer == 0:
		return copied(c.content)
	}
	return c.content
}

// isLocal reports whether a place is a variable of this function, or of one around it.
func (f *frame) isLocal(place int32) bool {
	return place >= 0 && (f.fn.Defs[place] == nil || f.fn.Defs[place].Op == ir.Alloc)
}

func (f *frame) store(in *ir.Instr) {
	c, isCell := f.read(in.Args[0].Reg).(*cell)
	t := f.read(in.Args[1].Reg)
	if !isCell {
		return
	}
	if _, isConstant := t.(constant); isConstant && f.isOptional[f.block] || t == nil {
		t = either(c.content, t)
	}
	c.content = t
	c.writes++
	if ref := f.fn.Defs[in.Args[0].Reg]; ref != nil && ref.Op == ir.FieldRef && f.probe == nil {
		f.noteStored(f.prog.Field(f.fn.Pkg, ref.Index), t)
	}
}

// noteStored notes what a store to a field means beyond its own struct.
func (s *setup) noteStored(field *program.Field, t thing) {
	if _, isConstant := t.(constant); isConstant || t == nil {
		return
	}
	s.anyField[field] = &cell{content: t}
	isLibrarys := field.Owner != nil && field.Owner.Pkg == nil
	if fn, isFunction := t.(*function); field.Is(framework.ServedField) {
		s.served = append(s.served, t)
	} else if isFunction && isLibrarys {
		s.callLater(fn) // as a command line's library runs a subcommand
	}
}
