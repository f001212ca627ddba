package evidence

import (
	"path"
	"slices"

	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/model/ir"
	"github.com/errlint/errlint/internal/model/naming"
)

// A use is what answering code does with the value of a field or the result of a method.
type use struct {
	isRead, isTested, isPassedOn bool
	isCopied                     bool // to the same field of another error
}

func (u *use) add(other *use) {
	if other != nil {
		u.isRead, u.isTested = u.isRead || other.isRead, u.isTested || other.isTested
		u.isPassedOn, u.isCopied = u.isPassedOn || other.isPassedOn, u.isCopied || other.isCopied
	}
}

// isOnlyTested reports whether the value goes nowhere but into comparisons, logs and copies, as in: if e.State == "23505".
func (u *use) isOnlyTested() bool { return (u.isTested || u.isCopied) && !u.isPassedOn }

// useOf returns the entry of a table, which it adds if need be.
func useOf[K comparable](table map[K]*use, key K) *use {
	if table[key] == nil {
		table[key] = new(use)
	}
	return table[key]
}

// noteReads records what fn does with the numbers and strings that it gets from fields and from getters.
func (r *region) noteReads(fn *program.Function) {
	if fn.Method && fn.ShortName() == "Error" {
		return // It makes a text of all that the error holds, most often for a log.
	}
	held := map[int32]*use{} // by the register that holds the value, or its place
	isGetter := r.fieldReturnedBy(fn) != nil
	for in := range fn.Instructions() {
		for i, arg := range in.Args {
			u := held[arg.Reg]
			switch {
			case u == nil, in.Op == ir.Store && i == 0:
			case in.Op == ir.Store && held[in.Args[0].Reg] == u:
				u.isCopied = true
			case in.Op == ir.Load, in.Op == ir.Convert:
				u.isRead, held[in.Dst] = true, u
			case in.Op == ir.Compare, isPredicate(fn, in):
				u.isTested = true
			case in.Op == ir.Call && in.N == 0 && isLogger(&fn.Pkg.Flow.Callees[in.Index]):
			case in.Op == ir.Return && isGetter:
				// What its callers do with the result counts.
			default:
				u.isRead, u.isPassedOn = true, true
			}
		}
		if u := r.sourceOf(fn, in); u != nil {
			held[in.Dst] = u
		}
	}
}

// isPredicate reports whether an instruction calls a function that says yes or no of plain values, as strings.HasPrefix does.
func isPredicate(fn *program.Function, in *ir.Instr) bool {
	if in.Op != ir.Call || in.N != 1 || fn.TypeOf(in.Dst).Kind != ir.Bool {
		return false
	}
	mayKeep := func(arg ir.Operand) bool {
		return arg.Reg >= 0 && !isScalar(fn.TypeOf(arg.Reg)) && fn.TypeOf(arg.Reg).Kind != ir.List
	}
	return !slices.ContainsFunc(in.Args, mayKeep)
}

func isLogger(callee *ir.Callee) bool { return naming.Logger(path.Base(callee.Name)) }

// sourceOf returns the record of the field or getter from which an instruction takes a number, a string or
// a part of an error, or nil.
func (r *region) sourceOf(fn *program.Function, in *ir.Instr) *use {
	switch {
	case in.Op == ir.FieldRef:
		field := r.prog.Field(fn.Pkg, in.Index)
		if isScalar(&field.Type) || field.Owner != nil && field.Owner.Traits&ir.Error != 0 {
			return useOf(r.fields, field)
		}
		return nil
	case in.Op != ir.Call || in.N != 1 || len(in.Args) != 1 || !isScalar(fn.TypeOf(in.Dst)):
		return nil
	}
	callee := &fn.Pkg.Flow.Callees[in.Index]
	switch {
	case callee.Method == "":
		return nil
	case callee.Iface != 0:
		return useOf(r.results, callee.Method)
	}
	return useOf(r.results, callee.Name)
}

func isScalar(t *ir.Type) bool {
	return t.Kind == ir.Int || t.Kind == ir.String && t.Traits&ir.Bytes == 0
}

// resultOf returns what the region does with the result of a method of n.
func (r *region) resultOf(n *program.Named, m ir.Method) *use {
	u := new(use)
	u.add(r.results[m.Name])
	u.add(r.results[r.prog.Callee(n.Pkg, m.Callee).Name])
	return u
}

// fieldReturnedBy returns the field that a getter gives, or nil if fn, which may be nil, is no getter.
// A getter may also return constants, as for a nil receiver.
func (r *region) fieldReturnedBy(fn *program.Function) (field *program.Field) {
	if fn == nil || !fn.Method || fn.Params != 1 || len(fn.Results) != 1 || fn.DescribesItself() {
		return nil
	}
	held := map[int32]*program.Field{}
	for in := range fn.Instructions() {
		switch in.Op {
		case ir.FieldRef:
			held[in.Dst] = r.prog.Field(fn.Pkg, in.Index)
		case ir.Load, ir.Convert:
			held[in.Dst] = held[in.Args[0].Reg]
		case ir.Return:
			if in.Args[0].Reg < 0 {
				continue
			}
			returned := held[in.Args[0].Reg]
			if returned == nil || field != nil && field != returned {
				return nil
			}
			field = returned
		}
	}
	return field
}
