package route

import "cmp"

// This file turns targets into the code of handlers and stages.

// handlerCode returns the code of a target that answers.
func (r *reader) handlerCode(t target) Code {
	code, isKnown := r.handlers[t]
	if !isKnown {
		code = r.codeOf(t, new(handover))
		r.handlers[t] = code
	}
	return code
}

// stageCode returns the code of a target, in which its exits have become the next handler.
func (r *reader) stageCode(t target, h *handover) Code {
	if code, isKnown := r.codes[t]; isKnown && len(h.exits) > 0 {
		return code
	}
	code := r.codeOf(t, h)
	if code.Func != nil {
		code.Name, code.NextMethod = nameOfStage(r.prog, code.Func), h.through
	}
	for _, next := range h.exits {
		if fn, isFunction := next.what.(*function); isFunction && r.services[fn.callee] == fn {
			code.NextMethod = fn.callee
		}
	}
	if len(h.exits) == 1 {
		code.NextName = h.exits[0].method
	}
	if len(h.exits) > 0 {
		r.codes[t] = code
	}
	return code
}

func (r *reader) codeOf(t target, h *handover) Code {
	body, receiver, captured := r.resolve(t)
	if body == nil {
		return r.libraryCode(t)
	}
	r.prog.Prepare(body)
	code := Code{Name: nameOf(r.prog, body), Func: body, Bound: new(Bound)}
	r.bindings = append(r.bindings, binding{code, receiver, captured, h})
	return code
}

// libraryCode returns the code of a target whose body is not known.
func (r *reader) libraryCode(t target) Code {
	switch what := t.what.(type) {
	case *product:
		return Code{Name: what.label, IsLibrary: what.name != ""}
	case *function:
		if len(what.bound) == 1 {
			if made, isProduct := what.bound[0].(*product); isProduct && made.name != "" {
				return Code{Name: what.callee.Label, IsLibrary: true}
			}
		}
		return Code{Name: cmp.Or(what.callee.Label, Unknown), IsLibrary: what.callee.Iface == 0 && !r.prog.IsOwn(what.callee.Pkg)}
	}
	if method, _ := r.concreteMethod(t.what, cmp.Or(t.method, serveHTTP)); method != nil {
		return Code{Name: method.Label, IsLibrary: !r.prog.IsOwn(method.Pkg)}
	}
	if o := structAt(t.what); o != nil && o.typ != nil && o.typ.Pkg == nil && !o.typ.Own {
		return Code{Name: r.prog.Shorten(o.typ.Name), IsLibrary: true}
	}
	return Code{Name: Unknown}
}
