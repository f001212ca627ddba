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
		return &object{typ: f.prog.NamedType(f.fn.Pkg, f.fn.Regs[in.Dst])}
	case in.Index == 1:
		return &cell{content: zero}
	}
	made := &cell{content: zeroOf(t.Kind, f.prog.NamedType(f.fn.Pkg, f.fn.Regs[in.Dst])), holdsText: t.Kind == ir.String}
	if t.Kind == ir.Struct && t.Name != "" && f.probe == nil {
		f.latest[t.Name] = made
	}
	return made
}

func zeroOf(kind ir.Kind, typ *program.Named) thing {
	if kind == ir.Struct || kind == ir.List {
		return &object{typ: typ, isStruct: kind == ir.Struct}
	}
	return zero
}

// global returns a package variable for the function user, and runs the initialisers of its package first.
func (s *setup) global(g *ir.Global, user *program.Function) thing {
	t, home := &user.Pkg.Flow.Types[g.Type], s.prog.PackageAt(g.Pkg)
	switch {
	case t.Traits&ir.Error != 0:
		return &cell{content: variable(g.Name)}
	case framework.RoutingOf(g.Name).RouterRow != nil:
		return &cell{content: s.defaultRouter(framework.RoutingOf(g.Name))}
	case home == nil && (t.Kind == ir.Function || t.Kind == ir.Interface):
		return &cell{content: &product{name: g.Name, label: s.prog.Shorten(g.Name), at: s.site}}
	case home == nil:
		return nil
	}
	s.initialise(home)
	if s.globals[g.Name] == nil {
		s.globals[g.Name] = &cell{content: zero, holdsText: t.Kind == ir.String}
		if t.Traits&ir.Pointer == 0 {
			s.globals[g.Name].content = zeroOf(t.Kind, s.prog.NamedType(user.Pkg, g.Type))
		}
	}
	return s.globals[g.Name]
}

// fieldOf returns the cell of a field. Where the struct is not known, one cell stands for that field in all such.
func (s *setup) fieldOf(holder thing, field *program.Field) thing {
	if n, isRouter := pointee(holder).(*node); isRouter && (field.Inline || n.router.HasType(field.Type.Name)) {
		return &cell{content: n}
	} else if isRouter {
		holder = &n.settings
	}
	if of, isChoice := holder.(*choice); isChoice && field.Type.Kind != ir.Struct && !isCallable(&field.Type) && field.Type.Kind != ir.List {
		// It is not known which of them is read, or written.
		for _, alternative := range of.all {
			forget(s.fieldOf(alternative, field), 1)
		}
		return new(cell)
	}
	o := structAt(holder)
	if s.probe != nil && o != nil {
		s.probe.looksInto(o)
	} else if s.probe != nil && partIn(field) != nil {
		return &cell{content: partIn(field)}
	}
	if o == nil {
		return s.unknownField(field)
	}
	if o.fields == nil {
		o.fields = map[*program.Field]*cell{}
	}
	if o.fields[field] == nil {
		o.fields[field] = &cell{content: s.startOf(field, o), holdsText: field.Type.Kind == ir.String}
	}
	return o.fields[field]
}

// unknownField returns the cell that stands for a field in all the structs that are not known. Where the set-up has
// stored nothing there, a container of dependencies may have.
func (s *setup) unknownField(field *program.Field) *cell {
	if s.anyField[field] == nil {
		s.anyField[field] = new(cell)
		if s.probe == nil && s.providers[field.Type.Name] != nil {
			provided := s.provide(&field.Type)
			s.anyField[field].content = provided
		}
	}
	return s.anyField[field]
}

// startOf returns what is in a field of o before anything is seen to be stored there.
func (s *setup) startOf(field *program.Field, o *object) thing {
	switch {
	case o.isUnknown:
		return s.unknownField(field).content
	case field.Type.Kind == ir.Struct && field.Type.Traits&ir.Pointer == 0:
		return &object{typ: s.prog.TypeOfField(field), isStruct: true, isOpen: o.isOpen}
	case !o.isOpen || !canBeConfigured(field):
		return zero
	case field.Type.Kind == ir.String && field.Type.Traits&ir.Pointer == 0:
		return unsetText
	}
	return nil
}

// elementOf returns the cell of an element. It does not exist where a loop reads a list that is known to be empty.
func (f *frame) elementOf(in *ir.Instr) (element thing, exists bool) {
	container := f.read(in.Args[0].Reg)
	list := listAt(container)
	if len(in.Args) == 2 {
		return f.entryOf(in, container), true
	}
	// Outside a loop, code that reads an element has made sure of it. Only a recursion over middleware has not.
	isExpected := len(f.loops) == 0 && f.fn.TypeOf(in.Dst).Kind != ir.Function
	if list == nil {
		return nil, container != zero || isExpected
	}
	i := int(in.Index - ir.FirstElement)
	if f.isWritten(in) && f.isMadeHere(in.Args[0].Reg) {
		return f.placeIn(list, i, in), true
	}
	if i < 0 && len(f.loops) == 0 && in.Index != ir.Keys && in.Mode&ir.Backward == 0 && !f.isWritten(in) && list.holdsCode() {
		return &cell{content: choiceOf(items(list))}, true
	}
	if i < 0 {
		i = f.turnFor(list)
	}
	if i >= len(list.elements) {
		return nil, list.isOpen && (i == 0 || in.Index >= ir.FirstElement) || isExpected
	}
	if in.Mode&ir.Backward != 0 {
		i = len(list.elements) - 1 - i
	}
	if in.Index == ir.Keys {
		return &cell{content: list.keyAt(i), writes: 1}, true
	}
	if row := structAt(list.elements[i]); row != nil {
		row.isRow = true
	}
	return list.elements[i], true
}

// placeIn returns the cell for element i of a list that is being filled, or a new one at its end if i is negative.
func (f *frame) placeIn(list *object, i int, ref *ir.Instr) thing {
	if i < 0 {
		i = len(list.elements)
	}
	if i >= longestList {
		return nil
	}
	for len(list.elements) <= i {
		t := f.fn.TypeOf(ref.Dst)
		list.elements = append(list.elements, &cell{content: zeroOf(t.Kind, f.prog.NamedType(f.fn.Pkg, f.fn.Regs[ref.Dst]))})
	}
	return list.elements[i]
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

// entryOf returns the cell of a map under a key, or nil. It adds one if that is to be written.
func (f *frame) entryOf(ref *ir.Instr, container thing) thing {
	table, key := listAt(container), f.read(ref.Args[1].Reg)
	if _, isExact := exactly(key); !isExact && f.probe != nil && !f.isWritten(ref) {
		if entries := entriesOf(container); entries != nil {
			f.steps += len(alternatives(entries))
			return &cell{content: entries}
		}
	}
	if table == nil {
		if container == zero {
			return &cell{content: zero, isMissing: true}
		}
		return nil
	}
	wanted, isExact := exactly(key)
	hasVagueKeys := table.isOpen
	f.steps += len(table.keys) / keysInStep
	for i, other := range table.keys {
		known, isKnown := exactly(other)
		if isExact && isKnown && known.equals(wanted) {
			return table.elements[i]
		}
		hasVagueKeys = hasVagueKeys || !isKnown
	}
	switch {
	case f.isWritten(ref) && len(table.keys) == len(table.elements) && len(table.keys) < longestList:
		table.keys, table.elements = append(table.keys, key), append(table.elements, &cell{content: zero})
		return table.elements[len(table.elements)-1]
	case isExact && !hasVagueKeys:
		return &cell{content: zero, isMissing: true}
	}
	// The key is the configuration's, as where plugins are looked up by name.
	var all []thing
	for i, element := range table.elements {
		if _, isKnown := exactly(table.keyAt(i)); !isKnown || !isExact {
			all = append(all, element.content)
		}
	}
	return &cell{content: choiceOf(all)}
}

// keysInStep is how many keys can be compared, or elements copied, in the time of an instruction.
const keysInStep = 16

// exactly returns t if it is a constant that is known in full.
func exactly(t thing) (c constant, isExact bool) {
	c, isConstant := t.(constant)
	return c, isConstant && c.isExact()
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

// load returns what is at a place and, for the entry of a map, whether it is there.
func (f *frame) load(in *ir.Instr) (content, exists thing) {
	place, t := f.read(in.Args[0].Reg), f.fn.TypeOf(in.Dst)
	c, isCell := place.(*cell)
	if !isCell {
		if n, isRouter := place.(*node); isRouter {
			return n, nil
		}
		return nil, nil
	}
	if c.isMissing || c.writes > 0 && f.definition(in.Args[0].Reg).Op == ir.ElemRef && len(f.definition(in.Args[0].Reg).Args) == 2 {
		exists = truth(!c.isMissing)
	}
	if _, isConstant := c.content.(constant); isConstant && f.mayHaveChanged(in.Args[0].Reg, t) {
		if t.Kind == ir.String {
			return settingOf(c.content), exists
		}
		return nil, exists
	}
	if t.Kind == ir.Struct && t.Traits&ir.Pointer == 0 {
		return copied(c.content), exists
	}
	return c.content, exists
}

// noDefinition stands for that of a parameter or a constant.
var noDefinition = &ir.Instr{Op: ir.Phi}

func (f *frame) definition(reg int32) *ir.Instr {
	if reg < 0 || f.fn.Defs[reg] == nil {
		return noDefinition
	}
	return f.fn.Defs[reg]
}

// mayHaveChanged reports whether the constant at a place, of type t, may have been changed where the set-up is not followed.
func (f *frame) mayHaveChanged(place int32, t *ir.Type) bool {
	switch ref := f.definition(place); ref.Op {
	case ir.GlobalRef:
		isChanged := f.prog.Wiring().Changed[f.fn.Pkg.Flow.Globals[ref.Index].Name]
		return t.Kind == ir.Bool || isChanged && t.Kind != ir.List && t.Kind != ir.Function
	case ir.FieldRef:
		// A flag is a switch of the configuration, unless it is in a table or among the options of one call.
		holder := structAt(f.read(ref.Args[0].Reg))
		isLocalOption := f.isMadeHere(ref.Args[0].Reg) && f.prog.Field(f.fn.Pkg, ref.Index).Hidden
		return t.Kind == ir.Bool && (holder == nil || !holder.isRow && !isLocalOption)
	case ir.Load:
		return t.Kind == ir.Bool
	}
	return false
}

func (f *frame) store(in *ir.Instr) {
	place, t := f.read(in.Args[0].Reg), f.read(in.Args[1].Reg)
	ref := f.definition(in.Args[0].Reg)
	if list, isList := place.(*object); isList && !list.isStruct && listAt(t) != nil {
		list.elements, list.keys = slices.Clone(listAt(t).elements), nil // copy
	}
	c, isCell := place.(*cell)
	if !isCell {
		return
	}
	isOptional := f.isOptional[f.block] && !f.isNew(in.Args[0].Reg)
	switch {
	case c.holdsText && f.course == configured && !f.isNew(in.Args[0].Reg):
		t = settingOf(c.content)
	case c.holdsText && isOptional && f.course == byDefault:
		t = settingOf(t)
	case isOptional && ref.Op == ir.ElemRef && len(ref.Args) == 1 && isMade(c.content) && !isCode(t):
		return // which element it replaces, if any, is not known
	case isOptional || t == nil && isRouter(c.content):
		t = either(c.content, t)
	case (t == nil || isProduct(t)) && isStruct(c.content):
		// A constant is a literal with no fields. Of any other struct that is not known, the type still is.
		isUnknown := in.Args[1].Reg != blankOperand
		t = &object{typ: structAt(c.content).typ, isStruct: true, isOpen: isUnknown, isUnknown: isUnknown}
	case t == nil && c.holdsText && isSetting(c.content):
		t = c.content // it is configured, and its default stays
	}
	c.content = t
	c.writes++
	if ref.Op == ir.FieldRef || ref.Op == ir.ElemRef {
		f.noteKept(t)
	}
	if ref.Op == ir.FieldRef && f.probe == nil {
		f.noteStored(f.prog.Field(f.fn.Pkg, ref.Index), c, program.Site{Func: f.fn, Span: in.At})
	}
}

func isStruct(t thing) bool {
	o, isObject := t.(*object)
	return isObject && o.isStruct
}

func isProduct(t thing) bool {
	_, is := t.(*product)
	return is
}

// isNew reports whether a place is part of something that the block at hand has made, as a literal's fields are.
func (f *frame) isNew(place int32) bool {
	ref := f.definition(place)
	for ref.Op == ir.FieldRef || ref.Op == ir.ElemRef {
		ref = f.definition(ref.Args[0].Reg)
	}
	return ref.Op == ir.Alloc && f.fn.Born[ref.Dst] == f.block
}

// noteStored notes what a store to a field means beyond its own struct.
func (s *setup) noteStored(field *program.Field, place *cell, at program.Site) {
	t := place.content
	if !isMade(t) {
		return
	}
	isShared := s.anyField[field] == place
	s.anyField[field] = &cell{content: t}
	if field.Owner == nil || field.Owner.Pkg != nil {
		return
	}
	if at.Span != 0 {
		place.writtenAt = &at
	}
	switch fn, isFunction := t.(*function); {
	case field.Is(framework.ServedField) && isShared:
		s.serve(&cell{content: t}, at)
	case field.Is(framework.ServedField):
		s.serve(place, at)
	case isFunction && !s.isPlainHandler(t):
		s.callLater(fn) // as a command line's library runs a subcommand
	default:
		s.mayServe(t)
	}
}
