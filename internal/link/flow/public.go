package flow

import (
	"regexp"
	"slices"
	"strconv"

	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
)

// This file decides which fields of a coded error are public. Where a responder takes the error, it is run on it.

// respondersFor returns the responders that take the error a. Those that write come first.
func (s *survey) respondersFor(a *atom) (writers, builders []paramKey) {
	for _, key := range s.responding {
		l := s.responders[key]
		if _, found := l.finds(s.flagged(a, 0, anyWrap)); found && l.builds {
			builders = append(builders, key)
		} else if found {
			writers = append(writers, key)
		}
	}
	return writers, builders
}

// isProbed reports whether running responders tells all about an error's fields: its code is known, or cannot matter.
func (s *survey) isProbed(a *atom) bool {
	writers, _ := s.respondersFor(a)
	code := a.fields.code()
	return len(writers) > 0 && code != nil && code.single() != nil && code != s.top
}

// shows reports whether the text t in the coded error holder reaches the client, and under which status.
func (s *survey) shows(holder, t *atom) (bool, *value) {
	writers, builders := s.respondersFor(holder)
	if holder.typ.model != nil && (holder.typ.model.RPC || len(writers) == 0 || !s.handlesModel(holder.typ)) {
		return !t.put.hidden, s.top
	}
	isIt := func(x *atom) bool {
		return x.kind == text && x.origin == t.origin && firstPut(x).put == firstPut(t).put
	}
	answered := false
	for _, key := range slices.Concat(writers, builders) {
		args := s.standIns(key.fn)
		for _, p := range key.fn.errorParams() {
			args[p] = s.zero
		}
		if key.fn.Variadic {
			args[key.fn.Params-1] = s.of(traits{kind: object})
		}
		args[key.param] = holder.alone
		out := s.enter(key.fn, args, nil).out
		answered = answered || out.reply.sent&sentBody != 0
		// A responder that prints the whole error, cause and all, is itself what has to be mended.
		printsAll := slices.ContainsFunc(out.open, func(ev event) bool {
			return ev.kind == leakEvent && ev.subject.put == nil && ev.subject.has(viaError) && ev.subject.origin == t.origin
		})
		for _, ev := range out.open {
			if ev.kind == leakEvent && isIt(ev.subject) && (!printsAll || !ev.subject.has(viaError)) {
				return true, ev.status
			}
		}
		if s.responders[key].builds && slices.ContainsFunc(out.results, func(v *value) bool { return s.textsIn(v).holds(hasText, isIt) }) {
			return true, s.top
		}
	}
	return !answered && s.looksPublic(holder, t), s.top
}

// handlesModel reports whether the project's own error handler takes the place of the one that knows a framework's error.
func (s *survey) handlesModel(n *named) bool {
	served := framework.OfPackage(packageOf(n.name))
	return served != nil && s.hasErrorHandler(served)
}

var messageGetter = regexp.MustCompile(`^(Get)?(Err|Error|User|Public)?(Msg|Message|Details?)$`)

// looksPublic judges a field by its type alone, where no responder in sight sends a body for it.
func (s *survey) looksPublic(holder, t *atom) bool {
	n := holder.typ
	if n.decl == nil {
		return false
	}
	init := s.function(n.pkg.Path, n.pkg.Path+".init")
	if init == nil {
		return false
	}
	f := s.scratch(init)
	gives := func(method string) bool {
		results := f.callMethod(holder, method)
		return len(results) > 0 && s.textsIn(results[0]).holds(hasText, func(x *atom) bool { return x.origin == t.origin && x.put == t.put })
	}
	for _, m := range n.pkg.Flow.MethodSets[n.decl.Methods] {
		if messageGetter.MatchString(m.Name) && gives(m.Name) {
			return true
		}
	}
	if n.method("MarshalJSON") != nil {
		return gives("MarshalJSON")
	}
	// Where the project's responders are all in sight and none takes this type, it is most likely another service's.
	writers, builders := s.respondersFor(holder)
	if s.input.Unit == "" && len(writers)+len(builders) == 0 && slices.ContainsFunc(s.responding, func(key paramKey) bool { return !s.responders[key].builds }) {
		return false
	}
	return t.put.tagged || !t.put.hidden && t.put.role == ir.MessageRole && len(s.result.Handlers) > 0 && s.input.Unit == ""
}

// statusOfError returns the status that goes with a coded error. seen is the one that its responder gave.
func (s *survey) statusOfError(a *atom, seen *value) *value {
	known := func(v *value) bool {
		return v != nil && v != s.none && !slices.ContainsFunc(v.atoms, func(x *atom) bool { return x.kind != integer || x.hi < 100 || x.lo > 599 })
	}
	if known(seen) {
		return seen
	}
	if status := a.fields.withRole(ir.StatusRole); known(status) {
		return status
	}
	code := a.fields.withRole(ir.CodeRole)
	if code == nil {
		return s.top
	}
	return s.each(code, func(c *atom) *value {
		status := 0
		switch {
		case a.typ.model != nil && a.typ.model.RPC && c.isExact():
			status = framework.RPCStatus(c.lo)
		case c.isExact() && isStatus(c.lo):
			status = int(c.lo)
		case c.isExact() || c.kind == constant:
			status = s.input.StatusOf(codeOf(c, ""))
		}
		if status == 0 {
			return s.top
		}
		return s.number(int64(status))
	})
}

func codeOf(c *atom, name string) Code {
	code := Code{Value: c.str, IsInt: c.kind == integer, Name: name}
	if code.IsInt {
		code.Value = strconv.FormatInt(c.lo, 10)
	}
	if c.typ != nil {
		code.Holder = c.typ.name
	}
	return code
}
