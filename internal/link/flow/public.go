package flow

import (
	"regexp"
	"slices"
	"strconv"

	"github.com/errlint/errlint/internal/link/flow/interp"
	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
)

// This file decides which fields of a coded error are public. Where a responder takes the error, it is run on it.

// respondersFor returns the responders that take the error a. Those that write come first.
func (s *survey) respondersFor(a *value.Atom) (writers, builders []paramKey) {
	for _, key := range s.responders.all {
		l := s.responders.byParam[key]
		if _, found := l.finds(s.dom.Flagged(a, 0, value.AnyWrap)); found && l.builds {
			builders = append(builders, key)
		} else if found {
			writers = append(writers, key)
		}
	}
	return writers, builders
}

// isProbed reports whether running responders tells all about an error's fields: its code is known, or cannot matter.
func (s *survey) isProbed(a *value.Atom) bool {
	writers, _ := s.respondersFor(a)
	code := a.Fields().Code()
	return len(writers) > 0 && code != nil && code.Single() != nil && code != s.dom.Top
}

// shows reports whether the text t in the coded error holder reaches the client, and under which status.
func (s *survey) shows(holder, t *value.Atom) (bool, *value.Value) {
	writers, builders := s.respondersFor(holder)
	if holder.Type().Model != nil && (holder.Type().Model.RPC || len(writers) == 0 || !s.handlesModel(holder.Type())) {
		return !t.PutIn().Hidden, s.dom.Top
	}
	isIt := func(x *value.Atom) bool {
		return x.Kind() == value.Taint && x.Origin() == t.Origin() && value.FirstPut(x).PutIn() == value.FirstPut(t).PutIn()
	}
	answered := false
	for _, key := range slices.Concat(writers, builders) {
		args := s.interp.SymbolicArgs(key.fn)
		for _, p := range key.fn.ErrorParams() {
			args[p] = s.dom.Zero
		}
		if key.fn.Variadic {
			args[key.fn.Params-1] = s.dom.NewObject(nil, 0).Value()
		}
		args[key.param] = holder.Value()
		out := s.interp.Enter(key.fn, args, nil).Out
		answered = answered || out.Reply.Sent&interp.SentBody != 0
		// A responder that prints the whole error, cause and all, is itself what has to be mended.
		printsAll := slices.ContainsFunc(out.Open, func(ev interp.Event) bool {
			return ev.Kind == interp.LeakEvent && ev.Subject.PutIn() == nil && ev.Subject.Has(value.ViaError) && ev.Subject.Origin() == t.Origin()
		})
		for _, ev := range out.Open {
			if ev.Kind == interp.LeakEvent && isIt(ev.Subject) && (!printsAll || !ev.Subject.Has(value.ViaError)) {
				return true, ev.Status
			}
		}
		if s.responders.byParam[key].builds && slices.ContainsFunc(out.Results, func(v *value.Value) bool { return s.dom.TaintsIn(v).Holds(value.HasTaint, isIt) }) {
			return true, s.dom.Top
		}
	}
	return !answered && s.looksPublic(holder, t), s.dom.Top
}

// handlesModel reports whether the project's own error handler takes the place of the one that knows a framework's error.
func (s *survey) handlesModel(n *program.Named) bool {
	served := framework.OfPackage(program.PackageOf(n.Name))
	return served != nil && s.prog.HasErrorHandler(served)
}

var messageGetter = regexp.MustCompile(`^(Get)?(Err|Error|User|Public)?(Msg|Message|Details?)$`)

// looksPublic judges a field by its type alone, where no responder in sight sends a body for it.
func (s *survey) looksPublic(holder, t *value.Atom) bool {
	n := holder.Type()
	if n.Decl == nil {
		return false
	}
	init := s.prog.Function(n.Pkg.Path, n.Pkg.Path+".init")
	if init == nil {
		return false
	}
	f := s.interp.Printer(init)
	gives := func(method string) bool {
		results := f.CallMethod(holder, method)
		return len(results) > 0 && s.dom.TaintsIn(results[0]).Holds(value.HasTaint, func(x *value.Atom) bool { return x.Origin() == t.Origin() && x.PutIn() == t.PutIn() })
	}
	for _, m := range n.Pkg.Flow.MethodSets[n.Decl.Methods] {
		if messageGetter.MatchString(m.Name) && gives(m.Name) {
			return true
		}
	}
	if n.Method("MarshalJSON") != nil {
		return gives("MarshalJSON")
	}
	// Where the project's responders are all in sight and none takes this type, it is most likely another service's.
	writers, builders := s.respondersFor(holder)
	if s.prog.Unit == "" && len(writers)+len(builders) == 0 && slices.ContainsFunc(s.responders.all, func(key paramKey) bool { return !s.responders.byParam[key].builds }) {
		return false
	}
	return t.PutIn().Tagged || !t.PutIn().Hidden && t.PutIn().Role == ir.MessageRole && s.servesRequests() && s.prog.Unit == ""
}

// statusOfError returns the status that goes with a coded error. seen is the one that its responder gave.
func (s *survey) statusOfError(a *value.Atom, seen *value.Value) *value.Value {
	known := func(v *value.Value) bool {
		return v != nil && v != s.dom.Bottom && !slices.ContainsFunc(v.Atoms(), func(x *value.Atom) bool { return x.Kind() != value.Integer || x.Hi() < 100 || x.Lo() > 599 })
	}
	if known(seen) {
		return seen
	}
	if status := a.Fields().WithRole(ir.StatusRole); known(status) {
		return status
	}
	code := a.Fields().WithRole(ir.CodeRole)
	if code == nil {
		return s.dom.Top
	}
	return s.dom.Map(code, func(c *value.Atom) *value.Value {
		status := 0
		switch {
		case a.Type().Model != nil && a.Type().Model.RPC && c.IsExact():
			status = framework.RPCStatus(c.Lo())
		case c.IsExact() && value.IsStatus(c.Lo()):
			status = int(c.Lo())
		case c.IsExact() || c.Kind() == value.String:
			status = s.input.StatusOf(codeOf(c, ""))
		}
		if status == 0 {
			return s.dom.Top
		}
		return s.dom.Number(int64(status))
	})
}

func codeOf(c *value.Atom, name string) Code {
	code := Code{Value: c.Text(), IsInt: c.Kind() == value.Integer, Name: name}
	if code.IsInt {
		code.Value = strconv.FormatInt(c.Lo(), 10)
	}
	if holder := c.CodeHolder(); holder != nil {
		code.Holder = holder.Name
	}
	return code
}
