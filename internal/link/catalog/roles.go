package catalog

import (
	"net/http"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/model/naming"
	"github.com/errlint/errlint/internal/summarise/decl"
)

// holder is a struct type, with the fields that play each role.
type holder struct {
	*decl.Type
	unit    *unit
	samples map[string][]*value // the constants that each field is given
	// statusOnly marks a type whose code is just an HTTP status.
	statusOnly bool
	inError    bool // an error type has a field of this type
	// supplies holds the fields that are seen to supply a code.
	supplies []decl.Supply

	code, status, message, reference *decl.Field
}

// get returns what the struct v has in a field, which may be nil.
func get(v *value, field *decl.Field) *value {
	if field == nil {
		return nil
	}
	if item := v.field(field.Names[0]); item != absent {
		return item
	}
	return nil
}

// codeOf returns the code that a struct holds, itself or in a struct within it, or nil.
func (l *linker) codeOf(v *value) *value {
	const levels = 3 // such as a wrapper, its error and that one's description
	return l.codeWithin(v, levels)
}

func (l *linker) codeWithin(v *value, levels int) *value {
	if !v.is(decl.Struct) || levels == 0 {
		return nil
	}
	if h := l.holders[v.name]; h != nil && get(v, h.code).isCode() {
		return get(v, h.code)
	}
	for _, item := range v.items {
		if code := l.codeWithin(item, levels-1); code != nil {
			return code
		}
	}
	return nil
}

// assignRoles decides by names, JSON keys and getters and, where those say nothing, by the values that fields are given.
func (l *linker) assignRoles() {
	for _, r := range l.roots {
		for _, v := range r.made {
			if h := l.holders[v.name]; h != nil {
				h.sample(v)
			}
		}
	}
	for _, h := range l.holders {
		for _, field := range h.Fields {
			if inner := l.holders[field.Type]; inner != nil && h.IsError {
				inner.inError = true
			}
		}
	}
	for _, u := range l.units {
		for _, s := range u.Summary.Supplies {
			if h := l.holders[s.Type]; h != nil {
				h.supplies = append(h.supplies, s)
			}
		}
	}
	for _, h := range l.holders {
		h.assignRoles(l.suppliedCode(h))
	}
}

// suppliedCode returns the field of h that is seen to supply the codes of failures, or nil.
// A country or a colour may be sent as a "code" too, so h must have to do with errors.
func (l *linker) suppliedCode(h *holder) *decl.Field {
	for _, s := range h.supplies {
		i := slices.IndexFunc(h.Fields, func(f decl.Field) bool { return f.Names[0] == s.Field })
		if i < 0 || !h.mostly(&h.Fields[i], isIdentifier) {
			continue
		}
		encoded := l.holders[s.Encodes]
		if h.IsError || h.hasStatusBeside(&h.Fields[i]) || encoded != nil && encoded.IsError {
			return &h.Fields[i]
		}
	}
	return nil
}

func (h *holder) sample(v *value) {
	for i, item := range v.items {
		if item.is(decl.Int) && item.n != 0 || item.is(decl.String) && item.text != "" && !item.formatted {
			if h.samples == nil {
				h.samples = map[string][]*value{}
			}
			h.samples[v.fields[i]] = append(h.samples[v.fields[i]], item)
		}
	}
}

// assignRoles takes the field that is seen to supply codes, if any, unless another that is named for them is given constants.
// One that is given none is numbered at run time.
func (h *holder) assignRoles(supplied *decl.Field) {
	h.code = h.best(h.rateCode)
	if supplied != nil && (h.code == nil || len(h.samples[h.code.Names[0]]) == 0) {
		h.code = supplied
	}
	h.status = h.best(h.rateStatus)
	h.message = h.best(h.rateMessage)
	h.reference = h.best(func(f *decl.Field) int { return rate(f, decl.String, naming.ReferenceField) })
	if h.code != supplied && !h.isCoded() {
		h.code = nil
	}
	h.statusOnly = h.code != nil && h.status == nil && h.mostly(h.code, isStatusValue)
}

// best returns the field with no role yet that rates highest above 0, or nil.
func (h *holder) best(rating func(*decl.Field) int) *decl.Field {
	var best *decl.Field
	top := 0
	for i := range h.Fields {
		if f := &h.Fields[i]; f.Op != decl.Unknown && f != h.code && f != h.status && f != h.message && rating(f) > top {
			best, top = f, rating(f)
		}
	}
	return best
}

func rate(f *decl.Field, op decl.Op, byName func(string) naming.Strength) int {
	strength := naming.No
	for _, name := range f.Names {
		if f.Op == op {
			strength = max(strength, byName(name))
		}
	}
	return int(strength)
}

func (h *holder) mostly(f *decl.Field, test func(*value) bool) bool {
	return most(h.samples[f.Names[0]], test)
}

func isStatusValue(v *value) bool { return v.is(decl.Int) && IsStatus(int(v.n)) }
func isWide(v *value) bool        { return v.is(decl.Int) && v.n >= minWide }
func isProse(v *value) bool       { return v.is(decl.String) && naming.Prose(v.text) }

func isIdentifier(v *value) bool { return v.is(decl.String) && !isProse(v) }

func isErrorStatusValue(v *value) bool {
	return isStatusValue(v) && v.n >= http.StatusBadRequest && http.StatusText(int(v.n)) != ""
}

func (h *holder) rateCode(f *decl.Field) int {
	strength := naming.Strength(rate(f, f.Op, naming.CodeField))
	const statusAsCode, byValues, byName = 1, 2, 3
	switch {
	case isProtocol(f.Type):
	case strength >= naming.Usual && h.mostly(f, isStatusValue):
		return statusAsCode
	case strength >= naming.Usual:
		return byName + int(strength)
	case h.mostly(f, isWide) && !naming.Quantity(f.Names[0]) && !strings.EqualFold(f.Names[0], "offset") && !strings.HasPrefix(f.Type, "time."):
		worded := slices.ContainsFunc(h.Fields, func(f decl.Field) bool { return rate(&f, decl.String, naming.MessageField) > 0 })
		measure := h.mostly(f, func(v *value) bool { return naming.Quantity(naming.Local(v.name)) })
		if h.hasStatusBeside(f) || !measure && (strength == naming.Weak || worded && len(h.samples[f.Names[0]]) > 1) {
			return byValues
		}
	case strength == naming.Weak && h.IsError && h.hasStatusBeside(f) && h.mostly(f, isIdentifier):
		return byValues
	case h.IsError && naming.CodeField(naming.Local(f.Type)) >= naming.Usual && !h.mostly(f, isStatusValue),
		h.IsError && strength == naming.Weak && f.Op == decl.Int && f.Type != "" && h.hasStatusBeside(f):
		return byValues
	}
	return 0
}

func (h *holder) hasStatusBeside(code *decl.Field) bool {
	return slices.ContainsFunc(h.Fields, func(f decl.Field) bool {
		return f.Names[0] != code.Names[0] && h.mostly(&f, isErrorStatusValue)
	})
}

func (h *holder) rateStatus(f *decl.Field) int {
	strength := rate(f, decl.Int, naming.StatusField)
	switch {
	case strength == int(naming.Usual) && h.mostly(f, func(v *value) bool { return v.n < http.StatusContinue }):
		return 0 // The state of something.
	case strength == 0 && h.mostly(f, isErrorStatusValue) && !naming.Quantity(f.Names[0]):
		return 1
	}
	return strength
}

func (h *holder) rateMessage(f *decl.Field) int {
	strength := rate(f, decl.String, naming.MessageField)
	if strength == 0 && h.status != nil && h.mostly(f, isProse) && !naming.Private(f.Names[0]) {
		return 1
	}
	return 2 * strength
}

// isCoded tells an error, its description or the body of a response from a country, a coupon or anything else with a code.
func (h *holder) isCoded() bool {
	if h.code == nil || slices.Contains(naming.Words(naming.Local(h.Name)), "exit") {
		return false
	}
	named := rate(h.code, h.code.Op, naming.CodeField) >= int(naming.Usual)
	switch {
	case h.IsError, (h.inError || h.HasStatus) && named:
		return true
	case h.status != nil && h.mostly(h.status, isErrorStatusValue):
		return true
	case h.message == nil:
		return false
	}
	return h.inError || named && (naming.OfFailure(naming.Local(h.Name)) && !naming.CodeType(naming.Local(h.Name)) ||
		h.code.Op == decl.Int && rate(h.message, decl.String, naming.MessageField) >= int(naming.Usual))
}
