package interp

import (
	"cmp"
	"maps"
	"slices"

	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
)

// This file holds the statements that answer a request with no call. Each counts as a call of a modelled function.
//
//	c.Output.Status = 500
//	return mvc.Response{Code: 500, Text: err.Error()}

// imply applies the row of a field or a type to the one argument v, at the instruction in.
func (f *Frame) imply(in *ir.Instr, name string, v *value.Value, op ir.Operand) {
	callee := f.prog.CalleeOfVariable(name)
	op.At = cmp.Or(op.At, in.At)
	c := &call{in: in, args: []*value.Value{v}, ops: []ir.Operand{op}, effects: &effects{chains: -1}}
	f.interp.models.Call(f.libraryCall(c, callee))
}

// assignModelled applies the row, if there is one, of the field that in stores v in.
func (f *Frame) assignModelled(in *ir.Instr, v *value.Value) {
	ref := f.definition(in.Args[0].Reg)
	if ref == nil || ref.Op != ir.FieldRef {
		return
	}
	field := f.prog.Field(f.fn.Pkg, ref.Index)
	if field.Owner == nil || field.Owner.Pkg != nil {
		return
	}
	name := field.Owner.Name + "." + field.Name
	if model := framework.Lookup(name); model.Row != nil && model.IsField {
		f.imply(in, name, v, in.Args[1])
	}
}

// sendResults sends what a framework writes of a return statement, other than by handling an error. It reports
// whether the first result has been written.
func (f *Frame) sendResults(in *ir.Instr) (wrote bool) {
	if len(in.Args) == 0 || !f.fn.IsHandWritten() {
		return false
	}
	if f.sendReply(in) {
		return true
	}
	if served := f.checkedFor(); served != nil {
		if op := in.Args[0]; !f.prog.HasErrorHandler(served) {
			f.leakTo(f.print(f.dom.ErrorsIn(f.read(op.Reg)), Plainly, op), op, f.dom.Number(422), served.Name)
		}
		return false
	}
	served := f.prog.Wiring().Served[f.fn.Name]
	if served == nil || !served.Handlers.SendsResults || f.fn.ReturnsError() {
		return false
	}
	for _, op := range in.Args {
		f.leakTo(f.print(f.read(op.Reg), Encoded, op), op, f.dom.Top, served.Name)
	}
	return false
}

// checkedFor returns the framework that calls this function to check a request, and sends the errors that it lists, or nil.
func (f *Frame) checkedFor() *framework.Framework {
	if !f.fn.Method || f.fn.Params < 2 || f.fn.ResultType(0).Traits&ir.Errors == 0 {
		return nil
	}
	served := framework.OfContext(f.fn.TypeOf(1).Name)
	if served == nil || served.Handlers.Checker != f.fn.ShortName() {
		return nil
	}
	return served
}

// sendReply writes the first result if it is a struct that its framework makes the response of.
func (f *Frame) sendReply(in *ir.Instr) (wrote bool) {
	op := in.Args[0]
	for _, a := range f.read(op.Reg).Atoms() {
		if a.Kind() != value.Object || a.Type() == nil || a.Type().Pkg != nil {
			continue
		}
		model := framework.Lookup(a.Type().Name)
		if model.Row == nil {
			continue
		}
		wrote = true
		// One that a helper gives has been written at the helper's own return.
		if def := f.definition(op.Reg); def == nil || def.Op != ir.Call {
			f.imply(in, model.Owner, a.Value(), op)
		}
	}
	return wrote
}

// WithFieldsOf returns the call with the fields of argument i for its arguments, each with the role that the row gives it.
// Those that the struct is not seen to set are left out.
func (m *LibraryCall) WithFieldsOf(i int) *LibraryCall {
	fields := map[string]*value.Value{}
	dom := m.frame.dom
	for _, a := range m.args[i].Atoms() {
		for _, e := range a.Fields().All() {
			fields[e.Field.Name] = dom.Join(cmp.Or(fields[e.Field.Name], dom.Bottom), e.Value)
		}
	}
	row, c := *m.Row, *m.call
	row.Args, c.args, c.ops = nil, nil, nil
	for _, name := range slices.Sorted(maps.Keys(fields)) {
		if role := row.Fields[name]; role != framework.Ignored && fields[name] != dom.Zero {
			row.Args, c.args, c.ops = append(row.Args, role), append(c.args, fields[name]), append(c.ops, m.ops[i])
		}
	}
	return &LibraryCall{Func: framework.Func{Row: &row, Framework: m.Framework}, Callee: m.Callee, call: &c, frame: m.frame}
}
