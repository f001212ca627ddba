package flow

import (
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
)

// callLibrary calls a function whose body is not read and that has no model.
func (f *frame) callLibrary(c *call, callee *callee) {
	served := framework.OfPackage(callee.Pkg) != nil
	if callee.Pkg == "" || f.byPath[callee.Pkg] != nil || f.isOwn(callee.Pkg) {
		f.callUnknown(c, callee)
		return
	}
	why := library
	if served {
		why = unseen
	}
	err := f.arising(c, why, callee)
	// An error that comes out of a callback or an argument may be the only one there is.
	if passed := f.passedErrors(c); (passed != f.none || slices.ContainsFunc(c.args, mayFail)) && err != f.none {
		switch {
		case strings.Contains(strings.ToLower(callee.Name), "singleflight"):
			err = f.none
		case !strings.Contains(callee.shortName(), "Transact"):
			err = f.arising(c, unseen, callee)
		}
		err = f.join(err, passed)
	}
	if callee.Method == "Reset" && len(c.args) == 1 {
		c.changes = append(c.changes, binding{c.ops[0].Reg, f.top})
	}
	f.spoil(c, callee.Method != "")
	var buffer [4]*value
	results := buffer[:0]
	for i := range c.results {
		switch t, n := f.resultType(c, i), f.namedType(f.fn.pkg, f.fn.Regs[c.in.Dst+int32(i)]); {
		case t.Traits&ir.Error != 0 && n != nil && n.coded():
			results = append(results, f.top)
		case t.Traits&ir.Error != 0:
			results = append(results, f.join(f.zero, err))
		case t.Traits&ir.Errors != 0:
			results = append(results, f.listOf(err))
		default:
			results = append(results, f.carried(c, callee, t, served))
		}
	}
	f.give(c, results...)
}

// mayFail reports whether v is a callback that returns an error.
func mayFail(v *value) bool {
	return slices.ContainsFunc(v.atoms, func(a *atom) bool {
		return a.kind == closure && a.callee.fn != nil && a.callee.fn.returnsError() && !a.callee.fn.takesRequest()
	})
}

// callUnknown calls something of the project's that cannot be seen.
func (f *frame) callUnknown(c *call, callee *callee) {
	passed := f.runCallbacks(c)
	f.spoil(c, false)
	err := f.arising(c, unseen, callee)
	if callee != nil && callee.Method == "Validate" && err != f.none {
		err = f.flagged(f.arising(c, input, callee).atoms[0], unproven, 0).alone
	}
	f.giveError(c, f.join(err, passed), f.top)
}

// passedErrors runs the callbacks of a call, and returns their errors and the coded errors among its arguments.
func (f *frame) passedErrors(c *call) *value {
	passed := f.runCallbacks(c)
	for _, arg := range c.args {
		if arg.marks&hasError != 0 {
			passed = f.join(passed, f.only(arg, (*atom).isError))
		}
	}
	return passed
}

// runCallbacks calls the functions among the arguments that are no handlers, and returns their errors.
func (f *frame) runCallbacks(c *call) *value {
	errs := f.none
	for i, arg := range c.args {
		if arg.marks&hasFunc == 0 {
			continue
		}
		for _, a := range arg.atoms {
			if a.kind == closure && a.callee.fn != nil && !a.callee.fn.takesRequest() {
				errs = f.join(errs, f.runCallback(c, a, c.ops[i].Reg))
			}
		}
	}
	return errs
}

// takesRequest reports whether a parameter, not a captured variable, is a request's context.
func (fn *function) takesRequest() bool {
	for i := fn.firstParam(); i < fn.Params; i++ {
		if t := fn.typeOf(i); t.Traits&ir.Serves != 0 && t.Kind != ir.Function {
			return true
		}
	}
	return false
}

// runCallback calls a function value any number of times, with arguments that are not known.
func (f *frame) runCallback(c *call, a *atom, reg int32) *value {
	fn := a.callee.fn
	n := int(fn.Params) - order(a.has(bound))
	in := &ir.Instr{Op: ir.CallFunc, At: c.in.At, Mode: ir.Spread}
	inner := &call{in: in, args: slices.Repeat([]*value{f.top}, n), ops: slices.Repeat([]ir.Operand{nowhere}, n), effects: &effects{}}
	before := len(f.callees)
	f.callClosure(inner, a, reg)
	for _, b := range inner.changes {
		c.changes = append(c.changes, binding{b.reg, f.join(b.value, f.read(b.reg))})
	}
	if len(f.callees) == before || !fn.returnsError() {
		return f.none
	}
	ctx := f.callees[before].to
	if !ctx.out.returns {
		return f.none
	}
	return f.nonZero(f.adopt(ctx.out.results[len(ctx.out.results)-1], inner, ctx))
}

// spoil forgets what is known to be missing from the variables whose addresses a call is given.
func (f *frame) spoil(c *call, skipReceiver bool) {
	for i, op := range c.ops {
		def := f.definition(op.Reg)
		if def == nil || def.Op != ir.Alloc && def.Op != ir.FieldRef || i == 0 && skipReceiver || c.args[i] == f.top {
			continue
		}
		spoilt := f.each(c.args[i], func(a *atom) *value {
			switch {
			case a.kind == object && !a.isError():
				return f.flagged(a, open, 0).alone
			case a.kind <= constant:
				return f.top
			}
			return a.alone
		})
		if spoilt != c.args[i] {
			c.changes = append(c.changes, binding{op.Reg, spoilt})
		}
	}
}

// carried returns what a result of a library's function holds of its arguments.
func (f *frame) carried(c *call, callee *callee, result *ir.Type, served bool) *value {
	given := marks(0)
	for _, arg := range c.args {
		given |= arg.marks
	}
	if given&(hasText|hasRequest|hasError|hasConstant) == 0 || result.Kind == ir.Bool || result.Kind == ir.Function || result.Name == "context.Context" {
		return f.top
	}
	isString := result.Kind == ir.String
	carries := framework.CarriesText(callee.Pkg, isString)
	v := f.none
	if given&hasRequest != 0 && (carries || served) {
		v = f.request
	}
	if !carries {
		return f.join(v, f.topUnless(v))
	}
	for i, arg := range c.args {
		texts := f.textsIn(arg)
		if isString && arg.marks&hasError != 0 && (callee.Variadic || strings.Contains(callee.shortName(), "String")) {
			texts = f.textsIn(f.print(arg, plainly, c.ops[i]))
		}
		if result.Kind == ir.Int {
			texts = f.only(texts, func(a *atom) bool { return a.cause == stack })
		}
		v = f.join(v, texts)
	}
	if v == f.none && isString && (callee.Pkg == "strings" || callee.Name == "net/http.StatusText") && !slices.ContainsFunc(c.args, isVarying) {
		return f.fixed
	}
	return f.join(v, f.topUnless(v))
}

// topUnless returns what stands for the rest of a value that is partly v.
func (d *domain) topUnless(v *value) *value {
	if v.marks&hasRequest != 0 {
		return d.none
	}
	return d.top
}

func isVarying(v *value) bool {
	return slices.ContainsFunc(v.atoms, func(a *atom) bool { return a.kind == anything || a.kind > constant })
}

// callOnError calls a method of an error whose type is not read.
func (f *frame) callOnError(c *call, a *atom, callee *callee) {
	if len(c.results) == 0 {
		f.give(c)
		return
	}
	op := ir.Operand{Reg: c.ops[0].Reg, At: c.in.At}
	switch result := f.resultType(c, 0); {
	case callee.Method == "Unwrap" && result.Traits&ir.Errors != 0:
		f.give(c, f.listOf(f.unwrap(a, callee.Method)))
	case callee.Method == "Unwrap" || callee.Method == "Cause":
		f.give(c, f.unwrap(a, callee.Method))
	case callee.Method == "StackTrace":
		f.give(c, f.of(traits{kind: text, cause: stack, origin: f.site(c.in.At), callee: callee}))
	case result.Traits&(ir.Error|ir.Errors) != 0:
		f.give(c, f.join(f.zero, a.alone))
	case slices.Contains(describers, callee.Method):
		f.give(c, f.printErrors(a.alone, op))
	default:
		f.give(c)
	}
}

// describers are the methods by which the errors of libraries give their text. Others, such as the name of the
// field that failed validation, give parts that a message can safely be made from.
var describers = []string{"String", "Translate", "Message", "GetMessage", "ErrorMessage", "Errors", "GoString"}
