package flow

import (
	"regexp"

	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
)

// noteHabits notes in fn's layout what one instruction shows about the function.
func (e *engine) noteHabits(fn *function, in *ir.Instr) {
	isError := func(o ir.Operand) bool { return o.Reg >= 0 && fn.typeOf(o.Reg).Traits&ir.Error != 0 }
	switch in.Op {
	case ir.Assert:
		fn.testsError = fn.testsError || isError(in.Args[0])
	case ir.Compare:
		fn.testsError = fn.testsError || isError(in.Args[0]) && isError(in.Args[1])
	case ir.Call:
		c := e.callee(fn.pkg, in.Index)
		fn.goesOn = fn.goesOn || c.Method == "ServeHTTP" || c.Method == "Next" && framework.OfPackage(c.Pkg) != nil
		if c.model.Row == nil {
			// A predicate of the project's own, such as IsNotFound.
			if in.N > 0 && len(in.Args) > 0 && fn.typeOf(in.Dst+int32(in.N)-1).Kind == ir.Bool && isError(in.Args[0]) {
				fn.testsError = true
			}
			return
		}
		switch c.model.Does {
		case framework.Is, framework.As, framework.AsType, framework.Convert, framework.CodeOf:
			fn.testsError = true
		case framework.Parse:
			fn.parses = true
		}
	}
}

// parsesSoon reports whether fn, or a function at most depth calls below it, parses something.
func (e *engine) parsesSoon(fn *function, depth int) bool {
	e.prepare(fn)
	if fn.parses || depth == 0 {
		return fn.parses
	}
	if known, ok := e.parsers[parserKey{fn, depth}]; ok {
		return known
	}
	found := false
	for _, block := range fn.Blocks {
		for _, in := range block.Instrs {
			if in.Op == ir.Call && !found {
				callee := e.callee(fn.pkg, in.Index).fn
				found = callee != nil && callee.returnsError() && e.parsesSoon(callee, depth-1)
			}
		}
	}
	e.parsers[parserKey{fn, depth}] = found
	return found
}

type parserKey struct {
	fn    *function
	depth int
}

// validatorName matches the names of functions and error types that check what they are given.
var validatorName = regexp.MustCompile(`(?i)valid|^(verify|check|parse|bind|decode|normali[sz]e)`)

// followsText reports whether a text that fn makes from its error parameter is for its caller to place: it returns
// only the text, or it wraps the error without looking at it.
func (fn *function) followsText() bool {
	switch {
	case !fn.pkg.Own:
		return true
	case fn.serves && len(fn.Results) != 1 || len(fn.Results) == 0:
		return false
	}
	first := fn.resultType(0)
	if len(fn.Results) == 1 && (first.Kind == ir.String || first.Traits&ir.Strings != 0) && first.Traits&ir.Error == 0 {
		return first.Traits&ir.Bytes == 0
	}
	return first.Traits&ir.Error != 0 && !fn.testsError && (!fn.serves || first.Kind != ir.Interface)
}

var (
	// constructorName matches the functions that make an error from a text, as errors.New does.
	constructorName = regexp.MustCompile(`(?i)^(new|make|wrap|with)|err(or)?f?$`)
	// loggerName matches package.Function or package.Type.Method for the functions of a logger.
	loggerName = regexp.MustCompile(`^\w*(log|logs|logger|logging|logx|Log|Logger)\.(\w+\.)?\w+$|\.\w*[Ll]ogger\.\w+$|\.\w*[lL]og(Once|Always)?If\w*$`)
)
