package route

import (
	"slices"

	"github.com/errlint/errlint/internal/model/ir"
)

// This file holds the elements of lists and the entries of maps.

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
