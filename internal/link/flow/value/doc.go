// Package value is the lattice of abstract values.
//
// A [Value] is a set of atoms, each one thing that a register may hold: a constant, an object with a value for each
// field, a closure, an error, or a taint, which is a text that must be followed from its source. After
//
//	msg := "not found"
//	if _, err := os.Open(name); err != nil {
//		msg = err.Error()
//	}
//
// msg is {"not found", taint(library os.Open)}. The join is set union, in which atoms that behave alike merge into one.
// [Domain.Bottom] is the empty set, and [Domain.Top] stands for any value that is not followed. It absorbs constants,
// but not errors and taints, which are the evidence for a finding.
//
// Atoms and values are interned and never change, so equality is that of pointers. make.go has the constructor of each
// kind of atom. An operation depends on its operands alone (print.go), so values can be kept for a later run (archive.go).
//
// Every ascending chain ends: a program has finitely many sites and constants, and the bounds in bound.go widen a value
// that grows too broad or too deep.
package value
