package route

import (
	"reflect"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
)

// This file gives a node what the arguments of a call say, by the part that each plays.

// apply gives n the arguments of a call.
func (s *setup) apply(n *node, row framework.Routing, args []thing) {
	install := func(what thing, part framework.Part) {
		isOption := row.Does == framework.Option // it is there before any route, in whatever order the options come
		n.middleware = append(n.middleware, installed{what, part, s.now(), row.CoversEarlier || isOption})
	}
	if row.With != "" {
		install(&product{name: row.With, label: s.prog.Shorten(row.With)}, framework.Middleware)
	}
	var chained, services, mappings []thing
	for i, arg := range args {
		switch part := row.Part(i); part {
		case framework.Middleware, framework.UnaryOnly, framework.StreamOnly:
			for _, what := range items(arg) {
				install(what, part)
			}
		case framework.Chained:
			chained = append(chained, items(arg)...)
		case framework.Mixed:
			for _, what := range n.takePathAndRouter(items(arg)) {
				install(what, framework.Middleware)
			}
		case framework.Service:
			services = append(services, items(arg)...)
		case framework.Mapping:
			mappings = append(mappings, items(arg)...)
		default:
			s.applyPart(n, part, arg)
		}
	}
	for i, what := range chained {
		if i < len(chained)-1 {
			install(what, framework.Middleware)
		} else {
			n.handler = orUnknown(what)
		}
	}
	for _, service := range services {
		if row.Does == framework.Register {
			s.addRPCs(n, structAt(args[0]), service)
		} else {
			s.addService(n, service, mappings)
		}
	}
}

// unknownHandler is a handler that was given, and of which nothing is known.
var unknownHandler = &product{label: Unknown}

func orUnknown(handler thing) thing {
	if handler == nil || handler == zero {
		return unknownHandler
	}
	return handler
}

func (s *setup) applyPart(n *node, part framework.Part, arg thing) {
	switch part {
	case framework.Path:
		n.addPath(spell(arg))
	case framework.MethodAndPath:
		path := spell(arg)
		if method, rest, hasMethod := strings.Cut(path, " "); hasMethod {
			n.addMethod(method)
			path = strings.TrimSpace(rest)
		}
		if slash := strings.IndexByte(path, '/'); slash > 0 && !strings.HasPrefix(path, Unknown) {
			path = path[slash:] // what comes before is a host
		}
		n.addPath(path)
	case framework.Methods:
		for _, method := range items(arg) {
			n.addMethod(spell(method))
		}
	case framework.Handler:
		n.handler = orUnknown(arg)
	case framework.ErrorHandler:
		n.errorHandler = arg
	case framework.Builder:
		for _, builder := range items(arg) {
			s.callValue(builder, callSite{args: []thing{n}, at: n.at})
		}
	case framework.Options:
		for _, item := range items(arg) {
			s.applyOption(n, item)
		}
	case framework.Described:
		n.describe(structAt(arg))
	}
}

func (n *node) addPath(path string) { n.path = joinPaths(n.path, spellPath(path, n.router.Colons)) }

func (n *node) addMethod(method string) {
	if !strings.Contains(method, Unknown) && method != "" {
		n.methods = append(n.methods, strings.ToUpper(method))
	}
}

// describe gives n the method, the path and the handler in the fields of a struct, which may be nil.
func (n *node) describe(o *object) {
	n.addMethod(spell(o.named("Method")))
	n.addPath(spell(o.named("Path")))
	if handler := o.named("Handler"); handler != nil {
		n.handler = handler
	}
}

// takePathAndRouter gives n the path and the router among some arguments, and returns the others.
func (n *node) takePathAndRouter(args []thing) (others []thing) {
	for _, arg := range args {
		if c, isConstant := arg.(constant); isConstant && c.Kind == ir.Text {
			n.addPath(spell(arg))
		} else if isRouter(arg) {
			n.handler = arg
		} else {
			others = append(others, arg)
		}
	}
	return others
}

func (s *setup) applyOption(n *node, item thing) {
	if o, isOption := item.(*option); isOption {
		s.apply(n, o.Routing, o.args)
		return
	}
	if other := routerAt(item); other != nil && other.parent == nil && other != n.root() {
		other.parent, n.children = n, append(n.children, other)
		return
	}
	switch o := structAt(item); {
	case o == nil:
	case o.typ != nil && o.typ.Pkg == nil && o.hasField("Handler"):
		route := s.newChild(n, n.router, n.at)
		route.handler = unknownHandler
		route.describe(o)
	default:
		n.takeErrorHandler(o)
	}
}

func (n *node) root() *node {
	for n.parent != nil {
		n = n.parent
	}
	return n
}

func (o *object) hasField(name string) bool {
	return slices.ContainsFunc(o.sortedFields(), func(field *program.Field) bool { return field.Name == name })
}

// takeErrorHandler gives n the error handler in a struct of settings, if there is one.
func (n *node) takeErrorHandler(settings *object) {
	for field, c := range settings.fields {
		if c.writes > 0 && slices.ContainsFunc(n.router.Framework.ErrorHandlers, field.Is) {
			n.errorHandler = c.content
		}
	}
}

// addRPCs adds a route for each method in the descriptor of a gRPC service, which may be nil.
func (s *setup) addRPCs(n *node, descriptor *object, service thing) {
	n.methods, n.path = []string{framework.RPCMethod}, "/"+spell(descriptor.named("ServiceName"))
	for _, kind := range []string{"Method", "Stream"} {
		for _, item := range items(descriptor.named(kind + "s")) {
			entry := structAt(item)
			if entry == nil {
				continue
			}
			rpc := s.newChild(n, n.router, n.at)
			rpc.path, rpc.isStream = spell(entry.named(kind+"Name")), kind == "Stream"
			rpc.handler, rpc.method = service, strings.ToUpper(rpc.path[:1])+rpc.path[1:]
			if method, _ := s.methodOf(service, rpc.method); method == nil {
				rpc.handler, rpc.method = orUnknown(s.invokedBy(entry.named("Handler"))), ""
			}
		}
	}
}

// invokedBy returns the method of a service's interface that a generated handler calls, or nil.
func (s *setup) invokedBy(handler thing) thing {
	fn, isFunction := handler.(*function)
	if !isFunction || fn.callee.Func == nil {
		return nil
	}
	body := fn.callee.Func
	for in := range body.Instructions() {
		if in.Op != ir.Call {
			continue
		}
		if callee := s.prog.Callee(body.Pkg, in.Index); callee.Iface != 0 && callee.Pkg == body.Pkg.Path {
			return &function{callee: callee, bound: []thing{nil}}
		}
	}
	return nil
}

// addService adds the routes of a function, or of a controller's methods.
func (s *setup) addService(n *node, service thing, mappings []thing) {
	add := func(handler thing, method, verbs, path string) {
		route := s.newChild(n, n.router, n.at)
		route.handler, route.method = orUnknown(handler), method
		route.addPath(path)
		for verb := range strings.SplitSeq(verbs, ",") {
			if verb != "*" && !strings.EqualFold(verb, "all") {
				route.addMethod(strings.TrimSpace(verb))
			}
		}
	}
	o := structAt(service)
	switch {
	case o == nil || o.typ == nil || o.typ.Decl == nil:
		verbs, path := "", ""
		if fn, isFunction := service.(*function); isFunction && n.path == "" {
			verbs, path, _ = declaredRoute(fn.callee.Func)
		}
		add(service, "", verbs, path)
	case len(mappings) > 0:
		for entry := range strings.SplitSeq(spell(mappings[0]), ";") {
			verbs, method, _ := strings.Cut(entry, ":")
			add(service, strings.TrimSpace(method), verbs, "")
		}
	default:
		for _, m := range o.typ.Pkg.Flow.MethodSets[o.typ.Decl.Methods] {
			body := s.prog.Callee(o.typ.Pkg, m.Callee).Func
			if verbs, path, isDeclared := declaredRoute(body); isDeclared {
				add(service, m.Name, verbs, path)
			} else if body != nil && framework.IsMethodName(m.Name) {
				add(service, m.Name, m.Name, "")
			}
		}
	}
}

// declaredRoute returns the methods and the path in the tag of a handler's request. fn may be nil.
func declaredRoute(fn *program.Function) (verbs, path string, isDeclared bool) {
	if fn == nil || fn.Params == 0 || !fn.Exported && !fn.Literal {
		return "", "", false
	}
	tag := reflect.StructTag(fn.TypeOf(fn.Params - 1).Tag)
	path, isDeclared = tag.Lookup("path")
	return tag.Get("method"), path, isDeclared
}
