package route

import "github.com/errlint/errlint/internal/link/flow/program"

// This file says which function a target runs.

// resolve returns the function that a target runs, or nil, with what is bound to it.
func (s *setup) resolve(t target) (body *program.Function, receiver thing, captured []thing) {
	fn, isFunction := t.what.(*function)
	switch {
	case t.method != "":
		return s.resolveMethod(t.what, t.method)
	case !isFunction || !t.isPlain && fn.typ.Method(serveHTTP) != nil:
		return s.resolveMethod(t.what, serveHTTP)
	case fn.callee.Method == "" || len(fn.bound) != 1:
		return fn.callee.Func, nil, fn.bound
	case fn.callee.Iface == 0:
		return fn.callee.Func, fn.bound[0], nil
	}
	if body, receiver, _ := s.resolveMethod(fn.bound[0], fn.callee.Method); body != nil {
		return body, receiver, nil
	}
	return s.resolveUnknown(fn.callee)
}

func (s *setup) resolveMethod(holder thing, name string) (body *program.Function, receiver thing, captured []thing) {
	holder = lastOf(holder)
	if method, receiver := s.concreteMethod(holder, name); method != nil {
		return method.Func, receiver, nil
	}
	if embedded, _ := s.methodOf(holder, name); embedded != nil && name != serveHTTP {
		return s.resolveUnknown(embedded)
	}
	return nil, nil, nil
}

// resolveUnknown returns the method that a call through an interface runs, if only one type can stand behind that.
func (s *setup) resolveUnknown(callee *program.Callee) (body *program.Function, receiver thing, captured []thing) {
	if types := s.prog.ImplementationsOf(callee).Types; len(types) == 1 && s.prog.PackageAt(callee.Pkg) != nil {
		if method, receiver := s.methodIn(types[0], s.latest[types[0].Name], callee.Method); method != nil {
			return method.Func, receiver, nil
		}
	}
	return nil, nil, nil
}
