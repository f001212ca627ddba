package interp

import (
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
)

// callLibrary calls a function whose body is not read and that has no model.
func (f *Frame) callLibrary(c *call, callee *program.Callee) {
	model := framework.OfPackage(callee.Pkg)
	served := model != nil
	if callee.Pkg == "" || f.prog.IsOwn(callee.Pkg) {
		f.callUnknown(c, callee)
		return
	}
	why := f.errorOfLibrary(c)
	if served {
		why = value.FromUnknown
	}
	err := f.arising(c, why, callee)
	if served && model.Toolkit && err != f.dom.Bottom {
		err = f.dom.NewOpaqueError(value.FromLibrary, f.at(c, callee), value.Unproven).Value()
	}
	// An error that comes out of a callback or an argument may be the only one there is.
	if passed := f.passedErrors(c); (passed != f.dom.Bottom || slices.ContainsFunc(c.args, mayFail)) && err != f.dom.Bottom {
		switch {
		case framework.SharesErrors(callee.Name):
			err = f.dom.Bottom
		case !strings.Contains(callee.ShortName(), "Transact"):
			err = f.arising(c, value.FromUnknown, callee)
		}
		err = f.dom.Join(err, passed)
	}
	if callee.Method == "Reset" && len(c.args) == 1 {
		c.changes = append(c.changes, binding{c.ops[0].Reg, f.dom.Top})
	}
	f.spoil(c, callee.Method != "")
	var buffer [4]*value.Value
	results := buffer[:0]
	for i := range c.results {
		switch t, n := f.resultType(c, i), f.prog.NamedType(f.fn.Pkg, f.fn.Regs[c.in.Dst+int32(i)]); {
		case t.Traits&ir.Error != 0 && n != nil && n.Coded():
			results = append(results, f.dom.Top)
		case t.Traits&ir.Error != 0:
			results = append(results, f.dom.Join(f.dom.Zero, err))
		case t.Traits&ir.Errors != 0:
			results = append(results, f.dom.ListOf(err))
		default:
			results = append(results, f.carried(c, callee, t, served))
		}
	}
	f.give(c, results...)
}

// mayFail reports whether v is a callback that returns an error.
func mayFail(v *value.Value) bool {
	return slices.ContainsFunc(v.Atoms(), func(a *value.Atom) bool {
		return a.Kind() == value.Closure && a.Callee().Func != nil && a.Callee().Func.ReturnsError() && !a.Callee().Func.TakesRequest()
	})
}

// callUnknown calls something of the project's that cannot be seen.
func (f *Frame) callUnknown(c *call, callee *program.Callee) {
	passed := f.runCallbacks(c)
	f.spoil(c, false)
	err := f.arising(c, value.FromUnknown, callee)
	if callee != nil && callee.Method == "Validate" && err != f.dom.Bottom {
		err = f.dom.Flagged(f.arising(c, value.FromInput, callee).Atoms()[0], value.Unproven, 0).Value()
	}
	f.giveError(c, f.dom.Join(err, passed), f.dom.Top)
}

// passedErrors runs the callbacks of a call, and returns their errors and the coded errors among its arguments.
func (f *Frame) passedErrors(c *call) *value.Value {
	passed := f.runCallbacks(c)
	for _, arg := range c.args {
		if arg.Contents()&value.HasError != 0 {
			passed = f.dom.Join(passed, f.dom.Filter(arg, (*value.Atom).IsError))
		}
	}
	return passed
}

// runCallbacks calls the functions among the arguments that are no handlers, and returns their errors.
func (f *Frame) runCallbacks(c *call) *value.Value {
	errs := f.dom.Bottom
	for i, arg := range c.args {
		if arg.Contents()&value.HasFunc == 0 {
			continue
		}
		for _, a := range arg.Atoms() {
			if a.Kind() == value.Closure && a.Callee().Func != nil && !a.Callee().Func.TakesRequest() {
				errs = f.dom.Join(errs, f.runCallback(c, a, c.ops[i].Reg))
			}
		}
	}
	return errs
}

// runCallback calls a function value any number of times, with arguments that are not known.
func (f *Frame) runCallback(c *call, a *value.Atom, reg int32) *value.Value {
	return f.runCallbackWith(c, a, reg, func(int) *value.Value { return f.dom.Top })
}

func (f *Frame) runCallbackWith(c *call, a *value.Atom, reg int32, arg func(i int) *value.Value) *value.Value {
	fn := a.Callee().Func
	n := int(fn.Params) - program.Order(a.Has(value.Bound))
	in := &ir.Instr{Op: ir.CallFunc, At: c.in.At, Mode: ir.Spread}
	inner := &call{in: in, ops: slices.Repeat([]ir.Operand{nowhere}, n), effects: &effects{}}
	for i := range n {
		inner.args = append(inner.args, arg(i))
	}
	before := len(f.Callees)
	f.callClosure(inner, a, reg)
	for _, b := range inner.changes {
		c.changes = append(c.changes, binding{b.reg, f.dom.Join(b.value, f.read(b.reg))})
	}
	if len(f.Callees) == before || !fn.ReturnsError() {
		return f.dom.Bottom
	}
	ctx := f.Callees[before].To
	if !ctx.Out().Returns {
		return f.dom.Bottom
	}
	return f.dom.NonZero(f.adopt(ctx.Out().Results[len(ctx.Out().Results)-1], inner, ctx))
}

// spoil forgets what is known to be missing from the variables whose addresses a call is given.
func (f *Frame) spoil(c *call, skipReceiver bool) {
	for i, op := range c.ops {
		def := f.definition(op.Reg)
		if !isAddress(def) || i == 0 && skipReceiver || c.args[i] == f.dom.Top {
			continue
		}
		spoilt := f.dom.Map(c.args[i], func(a *value.Atom) *value.Value {
			switch {
			case a.Kind() == value.Object && !a.IsError():
				return f.dom.Flagged(a, value.Open, 0).Value()
			case a.Kind() <= value.String:
				return f.dom.Top
			}
			return a.Value()
		})
		if spoilt != c.args[i] {
			c.changes = append(c.changes, binding{op.Reg, spoilt})
		}
	}
}

// carried returns what a result of a library's function holds of its arguments.
func (f *Frame) carried(c *call, callee *program.Callee, result *ir.Type, served bool) *value.Value {
	given := value.Contents(0)
	for _, arg := range c.args {
		given |= arg.Contents()
	}
	if given&(value.HasTaint|value.HasRequest|value.HasError|value.HasConstant) == 0 || result.Kind == ir.Bool || result.Kind == ir.Function || result.Name == "context.Context" {
		return f.dom.Top
	}
	isString := result.Kind == ir.String
	carries := framework.CarriesText(callee.Pkg, isString)
	v := f.dom.Bottom
	if given&value.HasRequest != 0 && (carries || served) {
		v = f.dom.Request
	}
	if !carries {
		return f.dom.Join(v, f.topUnless(v))
	}
	for i, arg := range c.args {
		texts := f.dom.TaintsIn(arg)
		if isString && arg.Contents()&value.HasError != 0 {
			texts = f.dom.Join(texts, f.dom.TaintsIn(f.Print(f.printedByLibrary(arg, callee), Plainly, c.ops[i])))
		}
		if result.Kind == ir.Int {
			texts = f.dom.Filter(texts, func(a *value.Atom) bool { return a.Source() == value.FromStack })
		}
		v = f.dom.Join(v, texts)
	}
	if v == f.dom.Bottom && isString && (callee.Pkg == "strings" || callee.Name == "net/http.StatusText") && !slices.ContainsFunc(c.args, isVarying) {
		return f.dom.AnyString
	}
	return f.dom.Join(v, f.topUnless(v))
}

func isVarying(v *value.Value) bool {
	return slices.ContainsFunc(v.Atoms(), func(a *value.Atom) bool { return a.Kind() == value.Unknown || a.Kind() > value.String })
}

// callOnError calls a method of an error whose type is not read.
func (f *Frame) callOnError(c *call, a *value.Atom, callee *program.Callee) {
	if len(c.results) == 0 {
		f.give(c)
		return
	}
	op := ir.Operand{Reg: c.ops[0].Reg, At: c.in.At}
	switch result := f.resultType(c, 0); {
	case callee.Method == "Unwrap" && result.Traits&ir.Errors != 0:
		f.give(c, f.dom.ListOf(f.unwrap(a, callee.Method)))
	case callee.Method == "Unwrap" || callee.Method == "Cause":
		f.give(c, f.unwrap(a, callee.Method))
	case callee.Method == "StackTrace":
		f.give(c, f.dom.NewTaint(value.FromStack, f.at(c, callee), 0).Value())
	case result.Traits&(ir.Error|ir.Errors) != 0:
		f.give(c, f.dom.Join(f.dom.Zero, a.Value()))
	case slices.Contains(describers, callee.Method):
		f.give(c, f.printErrors(a.Value(), op))
	default:
		f.give(c)
	}
}

// describers are the methods by which the errors of libraries give their text. Others, such as the name of the
// field that failed validation, give parts that a message can safely be made from.
var describers = []string{"String", "Translate", "Message", "GetMessage", "ErrorMessage", "Errors", "GoString"}

// topUnless returns what stands for the rest of a value that is partly v.
func (f *Frame) topUnless(v *value.Value) *value.Value {
	if v.Contents()&value.HasRequest != 0 {
		return f.dom.Bottom
	}
	return f.dom.Top
}

// isAddress reports whether def gives the address of a variable or a field.
func isAddress(def *ir.Instr) bool {
	return def != nil && (def.Op == ir.Alloc || def.Op == ir.FieldRef)
}
