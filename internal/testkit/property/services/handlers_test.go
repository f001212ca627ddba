package services_test

import "fmt"

// This file draws handlers, the functions below them, and the adapters that make an http.Handler of them.

const (
	request = "(w http.ResponseWriter, r *http.Request)"
	// deepestLayer is how many calls may lie between a handler and an error.
	deepestLayer = 2
	// widestHandler is how many coded errors one handler may make.
	widestHandler = 20

	handlerType = "type handlerFunc func(http.ResponseWriter, *http.Request) error"
)

// An exit gives the statements with which a function leaves on an error.
type exit func(err string) string

func returning(err string) string { return "return " + err }

// step returns statements that may fail. depth says how many layers they may call.
func (s *service) step(leave exit, depth int) string {
	after := func(call, err string) string {
		return fmt.Sprintf("if err := %s; err != nil {\n%s\n}", call, leave(err))
	}
	makes := shape{"makes an error", func() string { return fmt.Sprintf("if force.Fails() {\n%s\n}", leave(s.anyError())) }}
	shapes := []shape{
		makes, makes, makes,
		{"passes a library's error on", func() string { return after("force.Read()", "err") }},
		{"gives a library's error a code", func() string { return after("force.Read()", s.coded(s.code(), "err")) }},
		{"rules an error out by an argument", func() string {
			check := s.function("check", "(strict bool) error", fmt.Sprintf(
				"if strict && force.Fails() {\nreturn %s\n}\nif force.Fails() {\nreturn %s\n}\nreturn nil", s.anyError(), s.anyError()))
			return after(fmt.Sprintf("%s(%t)", check, s.oneIn(2)), "err")
		}},
	}
	if depth == 0 {
		return s.draw(shapes...)
	}
	return s.draw(append(shapes,
		shape{"passes an error on", func() string { return after(s.layer(depth), "err") }},
		shape{"wraps an error", func() string { return after(s.layer(depth), `fmt.Errorf("%s: %w", force.Input(), err)`) }},
		shape{"gives any error a code", func() string { return after(s.layer(depth), s.coded(s.code(), "err")) }},
		shape{"only logs an error", func() string { return fmt.Sprintf("if err := %s; err != nil {\nlog.Print(err)\n}", s.layer(depth)) }},
		shape{"handles a sentinel", func() string {
			return fmt.Sprintf("if err := %s; err != nil && !errors.Is(err, %s) {\n%s\n}", s.layer(depth), pick(s, s.sentinels).name, leave("err"))
		}},
		shape{"translates a sentinel", func() string {
			return fmt.Sprintf("if err := %s; errors.Is(err, %s) {\n%s\n} else if err != nil {\n%s\n}",
				s.layer(depth), pick(s, s.sentinels).name, leave(s.coded(s.code(), "nil")), leave("err"))
		}},
		shape{"handles a code", func() string {
			s.need("func hasCode(err error, code Code) bool {\nvar e *Error\nreturn errors.As(err, &e) && e.Code == code\n}")
			return fmt.Sprintf("if err := %s; err != nil && !hasCode(err, %s) {\n%s\n}", s.layer(depth), s.code().name, leave("err"))
		}},
		shape{"panics", func() string { return "if force.Fails() {\npanic(\"broken \" + force.Input())\n}" }},
		shape{"panics with an error", func() string { return fmt.Sprintf("if force.Fails() {\npanic(%s)\n}", s.anyError()) }},
	)...)
}

// layer returns a call that may give an error.
func (s *service) layer(depth int) string {
	if depth == deepestLayer && len(s.layers) > 0 && s.oneIn(3) {
		return pick(s, s.layers)
	}
	body := lines(s.several(1, 3, func() string { return s.step(returning, depth-1) })) + "\nreturn nil"
	call := s.draw(
		shape{"plain call", func() string { return s.function("load", "() error", body) + "()" }},
		shape{"method behind an interface", func() string {
			name := s.fresh("store")
			s.declare("type %[1]sImpl struct{}\n\nfunc (%[1]sImpl) Load%[1]s() error {\n%[2]s\n}", name, body)
			s.declare("var %[1]s interface{ Load%[1]s() error } = %[1]sImpl{}", name)
			return fmt.Sprintf("%[1]s.Load%[1]s()", name)
		}},
		shape{"callback", func() string {
			s.need("func within(work func() error) error { return work() }")
			return "within(" + s.function("work", "() error", body) + ")"
		}},
	)
	s.layers = append(s.layers, call)
	return call
}

// body returns the statements of a handler up to its success.
func (s *service) body(leave exit) string {
	if !s.oneIn(6) {
		return "force.Work()\n" + lines(s.several(0, 4, func() string { return s.step(leave, deepestLayer) }))
	}
	each := func(leave exit) (steps []string) {
		for _, c := range s.codes[1:min(len(s.codes), 1+widestHandler)] {
			steps = append(steps, fmt.Sprintf("if force.Fails() {\n%s\n}", leave(s.coded(c, "nil"))))
		}
		return steps
	}
	return "force.Work()\n" + s.draw(
		shape{"many errors", func() string { return lines(each(leave)) }},
	)
}

// failing returns a handlerFunc, which has an error for someone else to answer.
func (s *service) failing() string {
	s.need(handlerType)
	if len(s.handlers) > 0 && s.oneIn(3) {
		return pick(s, s.handlers)
	}
	body := s.body(returning)
	if s.oneIn(5) {
		body += fmt.Sprintf("\nif force.Fails() {\n%s\nreturn nil\n}", writeOf(s.code()))
	}
	body += "\nsend(w, http.StatusOK, []string{})\nreturn nil"
	handler := s.draw(
		shape{"handler function", func() string { return s.function("handle", request+" error", body) }},
		shape{"method value", func() string {
			name := s.fresh("api")
			s.declare("type %[1]s struct{}\n\nfunc (*%[1]s) handle%[2]s error {\n%[3]s\n}", name, request, body)
			return "new(" + name + ").handle"
		}},
		shape{"closure", func() string {
			return s.function("handler", "() handlerFunc", "return func"+request+" error {\n"+body+"\n}") + "()"
		}},
	)
	s.handlers = append(s.handlers, handler)
	return handler
}

// handler returns an http.Handler whose errors go to the given responder.
func (s *service) handler(respond string) string {
	adapted := shape{"adapted", func() string {
		handler := s.failing()
		for _, middleware := range s.several(0, 2, s.errorMiddleware) {
			handler = middleware + "(" + handler + ")"
		}
		return s.adapt(handler, respond)
	}}
	return s.draw(
		adapted, adapted, adapted,
		shape{"calls the responder", func() string {
			body := s.body(func(err string) string { return fmt.Sprintf("%s(w, %s)\nreturn", respond, err) })
			return "http.HandlerFunc(" + s.function("serve", request, body+"\nsend(w, http.StatusOK, []string{})") + ")"
		}},
		shape{"handler interface", func() string {
			s.need("type endpoint interface {\nHandle(http.ResponseWriter, *http.Request) error\n}")
			s.need(fmt.Sprintf("func %[1]sEndpoint(e endpoint) http.Handler {\nreturn http.HandlerFunc(func%[2]s {\n%[3]s\n})\n}",
				respond, request, answering("e.Handle", respond)))
			name := s.fresh("endpoint")
			s.declare("type %[1]s struct{}\n\nfunc (%[1]s) Handle%[2]s error {\n%[3]s\nreturn nil\n}", name, request, s.body(returning))
			return fmt.Sprintf("%sEndpoint(%s{})", respond, name)
		}},
		shape{"generic adapter", func() string {
			s.need(fmt.Sprintf(`func %[1]sTyped[T any](call func(context.Context) (T, error)) http.HandlerFunc {
				return func%[2]s {
					result, err := call(r.Context())
					if err != nil {
						%[1]s(w, err)
						return
					}
					send(w, http.StatusOK, result)
				}
			}`, respond, request))
			body := s.body(func(err string) string { return "return nil, " + err })
			return fmt.Sprintf("%sTyped(%s)", respond, s.function("call", "(context.Context) ([]string, error)", body+"\nreturn []string{}, nil"))
		}},
	)
}

func answering(handler, respond string) string {
	return fmt.Sprintf("if err := %s(w, r); err != nil {\n%s(w, err)\n}", handler, respond)
}

// adapt returns an http.Handler for a handlerFunc.
func (s *service) adapt(handler, respond string) string {
	return s.draw(
		shape{"adapter function", func() string {
			s.need(fmt.Sprintf("func %sAdapter(h handlerFunc) http.HandlerFunc {\nreturn func%s {\n%s\n}\n}", respond, request, answering("h", respond)))
			return fmt.Sprintf("%sAdapter(%s)", respond, handler)
		}},
		shape{"function type with ServeHTTP", func() string {
			s.need(fmt.Sprintf("type %[1]sFunc handlerFunc\n\nfunc (h %[1]sFunc) ServeHTTP%[2]s {\n%[3]s\n}", respond, request, answering("h", respond)))
			return fmt.Sprintf("%sFunc(%s)", respond, handler)
		}},
		shape{"struct that holds its responder", func() string {
			s.need(fmt.Sprintf("type adapter struct {\nhandle handlerFunc\nrespond func(http.ResponseWriter, error)\n}\n\nfunc (a adapter) ServeHTTP%s {\n%s\n}",
				request, answering("a.handle", "a.respond")))
			return fmt.Sprintf("adapter{%s, %s}", handler, respond)
		}},
	)
}
