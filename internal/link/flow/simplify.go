package flow

import (
	"github.com/errlint/errlint/internal/model/ir"
)

// keeps returns what fn is given of its arguments. Constants make a context each, so they are kept only where they
// can be a code, a status or a format.
func (fn *function) keeps() marks {
	if fn.size <= small || fn.serves || fn.takesError || len(fn.Results) > 0 && fn.resultType(0).Traits&ir.Coded != 0 {
		return followed | hasConstant | hasRequest
	}
	return followed
}

// gives returns what fn's caller gets of result i.
func (fn *function) gives(i int) marks {
	if t := fn.resultType(i); t.Kind != ir.Struct && t.Kind != ir.List || t.Traits&ir.Serves != 0 || fn.takesError {
		return followed | hasConstant | hasRequest
	}
	return followed | hasRequest
}

type simplifyKey struct {
	v    *value
	keep marks
}

// simplify returns v without the parts that hold none of the marks to keep. Errors stay whole.
func (e *engine) simplify(v *value, keep marks) *value {
	if v == e.top || v == e.zero && keep&hasConstant != 0 || v == e.none {
		return v
	}
	if v.marks&keep == 0 {
		return e.top
	}
	key := simplifyKey{v, keep}
	if known := e.simplified[key]; known != nil {
		return known
	}
	simple := e.each(v, func(a *atom) *value {
		switch {
		case a.isError() || a.kind == zero || a.kind == unset || a.kind == closure:
			return a.alone
		case a.marks&keep == 0:
			return e.top
		case a.kind != object:
			return a.alone
		}
		inside := keep
		if a.fields.code() != nil {
			inside |= hasConstant
		}
		return e.eachField(a, func(f *field, v *value) *value {
			if v.marks&inside == 0 && v != e.zero && !f.elem && !f.keyed {
				return nil
			}
			return e.simplify(v, inside)
		}).alone
	})
	e.simplified[key] = simple
	return simple
}
