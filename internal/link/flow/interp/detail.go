package interp

import (
	"cmp"
	"slices"

	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
)

// This file makes a taint of what a function supplies to an error or an answer beyond a fixed message. The taint is Varying
// for a value that is only known at run time, and Enclosed for an entry of a map. One with neither is a constant in a list.

// FollowDetails makes such values a source. It has to come before anything is run.
func (e *Interpreter) FollowDetails() { e.followsDetails = true }

// supplyArguments taints the arguments of a call that makes an error or answers.
func (f *Frame) supplyArguments(c *call) {
	if !f.interp.followsDetails || !f.fn.Pkg.Own {
		return
	}
	callee := f.targetOf(c.in)
	if callee == nil {
		return
	}
	makesError := f.constructsError(c.in)
	if callee.Model.Row != nil && callee.Model.Role(0) == framework.Format && callee.Model.Does != framework.Print {
		// The text of Errorf is supplied here if the error goes straight into a coded one.
		makesError = makesError || slices.ContainsFunc(f.fn.Blocks[f.block].Instrs, func(in ir.Instr) bool {
			return f.constructsError(&in) && slices.ContainsFunc(in.Args, func(arg ir.Operand) bool { return arg.Reg == c.in.Dst })
		})
	}
	mayAnswer := callee.Func != nil && callee.Func.TakesContext() || callee.Model.Row != nil && writesText(callee.Model.Does)
	if !makesError && !mayAnswer {
		return
	}
	first := program.Order(callee.Method != "")
	for i := first; i < len(c.ops); i++ {
		if callee.Model.Row != nil && !isSentInBody(callee.Model.Role(i-first)) {
			continue
		}
		isExtra := callee.Variadic && int32(i) >= callee.Params-1
		// A builder may keep any of its arguments as a detail.
		isExtra = isExtra || makesError && callee.Method != "" && callee.Func != nil && i == len(c.ops)-1
		switch op := c.ops[i]; {
		case isExtra && f.formatLabelsReference(c, callee):
		case f.isComposed(op.Reg), isExtra && f.isRunTimeValue(op.Reg) && (callee.Variadic || f.takesAny(callee, i)):
			c.args[i] = f.withDetail(c.args[i], op, value.Varying)
		case makesError && (isExtra && isText(c.args[i]) || f.isFilledList(op.Reg)):
			c.args[i] = f.withDetail(c.args[i], op, 0)
		}
	}
}

// targetOf returns the one function that an instruction calls, by name or through a package variable, or nil.
func (f *Frame) targetOf(in *ir.Instr) *program.Callee {
	if in.Op == ir.Call {
		return f.prog.Callee(f.fn.Pkg, in.Index)
	}
	if in.Op == ir.CallFunc && in.Index < 0 {
		if stored := f.prog.Wiring().Stored[f.slotName(in.Index)]; len(stored) == 1 && !stored[0].Made {
			return stored[0].Callee
		}
	}
	return nil
}

// constructsError reports whether an instruction calls a function that makes an error of its arguments, and not one that
// does some work with them and may fail.
func (f *Frame) constructsError(in *ir.Instr) bool {
	callee := f.targetOf(in)
	switch {
	case callee == nil || in.N == 0 || f.fn.TypeOf(in.Dst).Traits&ir.Error == 0:
		return false
	case callee.Model.Row != nil:
		return callee.Model.Does == framework.MakeCoded || callee.Model.Does == framework.Amend
	case in.Op == ir.Call && callee.Method != "" && in.Args[0].Reg >= 0 && f.fn.TypeOf(in.Args[0].Reg).Traits&ir.Error != 0:
		return true // a builder
	case callee.Func == nil:
		return false
	}
	out := f.interp.RootOf(callee.Func).Out()
	return len(out.Results) == 1 && out.Results[0].Holds(value.HasError, (*value.Atom).IsCoded) &&
		(!out.Results[0].Is(value.Zero) || callee.Func.TakesError)
}

// supplyStored returns the value v that the Store in puts in a field, or under a key, with its taint if it has one.
func (f *Frame) supplyStored(in *ir.Instr, v *value.Value) *value.Value {
	ref, op := f.definition(in.Args[0].Reg), in.Args[1]
	if !f.interp.followsDetails || !f.fn.Pkg.Own || ref == nil || len(ref.Args) == 0 || ref.Args[0].Reg < 0 {
		return v
	}
	switch {
	case ref.Op == ir.ElemRef && f.keyOf(ref).Keyed && !reference.MatchString(f.keyOf(ref).Name):
		// One text that is not followed is the message, for all that is known.
		isData := f.isRunTimeValue(op.Reg) && (op.Reg < 0 || f.fn.TypeOf(op.Reg).Kind != ir.String || f.keyOf(ref).Role == ir.NoRole && f.hasMessage(ref))
		if isData && f.keyOf(ref).Role == ir.NoRole {
			return f.withDetail(v, op, value.Varying|value.Enclosed)
		}
	case ref.Op != ir.FieldRef || v == f.dom.Request && f.fn.TypeOf(ref.Args[0].Reg).Traits&ir.Error == 0:
		return v
	case f.fn.TypeOf(ref.Args[0].Reg).Traits&ir.Error != 0 && f.isFilledList(op.Reg):
		return f.withDetail(v, op, 0)
	}
	if f.isComposed(op.Reg) && (ref.Op == ir.FieldRef || !reference.MatchString(f.keyOf(ref).Name)) {
		return f.withDetail(v, op, value.Varying)
	}
	return v
}

func (f *Frame) withDetail(v *value.Value, op ir.Operand, with value.Flags) *value.Value {
	// What holds an error or its text is for the other checks, and what was supplied earlier stands there.
	if v.Contents()&(value.HasError|value.HasTaint) != 0 {
		return v
	}
	return f.dom.Join(v, f.dom.NewTaint(value.FromDetail, value.Provenance{At: f.site(cmp.Or(op.At, f.in.At))}, with).Value())
}

func (f *Frame) takesAny(callee *program.Callee, param int) bool {
	return callee.Func != nil && callee.Func.TypeOf(int32(param)).Kind == ir.Any
}

func writesText(does framework.Action) bool {
	return does == framework.Answer || does == framework.Write
}

func isSentInBody(role framework.Role) bool {
	return role == framework.Text || role == framework.Format || role == framework.Encoded || role == framework.Details
}

func isText(v *value.Value) bool { return v.Single() != nil && v.Single().Kind() == value.String }

// hasMessage reports whether the map that ref is an entry of also gets a constant text in this block.
func (f *Frame) hasMessage(ref *ir.Instr) bool {
	return slices.ContainsFunc(f.fn.Blocks[f.block].Instrs, func(in ir.Instr) bool {
		if in.Op != ir.Store {
			return false
		}
		other := f.definition(in.Args[0].Reg)
		return other != nil && other.Op == ir.ElemRef && other.Args[0].Reg == ref.Args[0].Reg && f.keyOf(other).Role == ir.MessageRole && isText(f.read(in.Args[1].Reg))
	})
}

// isFilledList reports whether a register holds a list or a map that this function made, with more in it than references.
func (f *Frame) isFilledList(reg int32) bool {
	if def := f.definition(reg); def == nil || def.Op != ir.Alloc || f.fn.TypeOf(reg).Kind != ir.List {
		return false
	}
	return slices.ContainsFunc(f.fn.Blocks[f.fn.Born[reg]].Instrs, func(in ir.Instr) bool {
		if in.Op != ir.Store {
			return false
		}
		ref := f.definition(in.Args[0].Reg)
		isGiven := in.Args[1].Reg >= 0 && in.Args[1].Reg < f.fn.Params
		return ref != nil && ref.Op == ir.ElemRef && ref.Args[0].Reg == reg && !isGiven && !reference.MatchString(f.keyOf(ref).Name) && !f.givesReference(in.Args[1].Reg, mostTraced)
	})
}

// isComposed reports whether a register holds a text that is put together with a run-time value, or taken from the request.
func (f *Frame) isComposed(reg int32) bool {
	def := f.definition(reg)
	if def == nil || f.fn.TypeOf(reg).Kind != ir.String {
		return false
	}
	if def.Op == ir.Phi {
		// A branch that comes earlier cannot lead back to the phi.
		return slices.ContainsFunc(def.Args, func(arg ir.Operand) bool {
			return arg.Reg >= 0 && f.fn.Born[arg.Reg] < f.fn.Born[reg] && f.isComposed(arg.Reg)
		})
	}
	if def.Op == ir.Merge || def.Op == ir.Call && f.formats(def) {
		isLabelled := slices.ContainsFunc(def.Args, func(arg ir.Operand) bool { return f.namesReference(arg.Reg) })
		return !isLabelled && slices.ContainsFunc(def.Args, func(arg ir.Operand) bool { return f.isRunTimeValue(arg.Reg) })
	}
	return f.read(reg) == f.dom.Request && !f.givesReference(reg, mostTraced)
}

// formats reports whether a call is of fmt.Sprintf or its kin.
func (f *Frame) formats(call *ir.Instr) bool {
	model := f.prog.Callee(f.fn.Pkg, call.Index).Model
	return model.Row != nil && model.Does == framework.Print && model.Role(0) != framework.Encoded
}

// isRunTimeValue reports whether this function supplies, in a register, a value that is not known before it runs.
// A parameter is its callers' to supply, and an error's own fields and a table's entries are fixed for each error.
func (f *Frame) isRunTimeValue(reg int32) bool {
	def := f.definition(reg)
	if reg < 0 {
		return f.fn.Pkg.Flow.Consts[^reg].Kind == ir.Unknown // a length or a sum
	}
	if !f.mayVary(reg) || f.givesReference(reg, mostTraced) {
		return false
	}
	switch t := f.fn.TypeOf(reg); {
	case t.Kind == ir.Function || t.Kind == ir.Bool || t.Traits&(ir.Error|ir.Errors|ir.Serves|ir.Coded) != 0:
		return false
	case def == nil:
		// A function that makes an error of its parameters is a constructor. One that may also succeed has met a failure.
		return reg < f.fn.Params && f.st.failing && !f.fn.TakesError
	case def.Op == ir.Merge || def.Op == ir.Call && f.formats(def):
		return f.isComposed(reg)
	case def.Op == ir.Load:
		place := f.definition(def.Args[0].Reg)
		isOfError := place != nil && place.Op == ir.FieldRef && place.Args[0].Reg >= 0 && f.fn.TypeOf(place.Args[0].Reg).Traits&(ir.Error|ir.Coded) != 0
		return !isOfError && (place == nil || place.Op != ir.ElemRef || f.homeOf(place.Args[0].Reg) == "")
	case def.Op == ir.Call && f.read(reg) != f.dom.Request:
		// Given an error or a constant, a function most likely looks up or translates a fixed message.
		return !slices.ContainsFunc(def.Args, func(arg ir.Operand) bool {
			return f.read(arg.Reg).Contents()&(value.HasError|value.HasCode) != 0 || arg.Reg < 0 && f.prog.Callee(f.fn.Pkg, def.Index).Func != nil
		})
	}
	return def.Op != ir.Alloc
}

// mayVary reports whether a register may hold something other than a constant. A package's text variable reads as
// some constant, so it goes by what it is initialised with.
func (f *Frame) mayVary(reg int32) bool {
	v := f.read(reg)
	if load := f.definition(reg); f.homeOf(reg) != "" && v == f.dom.AnyString {
		v = cmp.Or(f.interp.globals[f.fn.Pkg.Flow.Globals[f.definition(load.Args[0].Reg).Index].Name], f.dom.Top)
	}
	return v.Is(value.Unknown) || v.Is(value.Request)
}
