package services_test

import "fmt"

// This file draws middleware of two kinds: around an http.Handler, and around a handler that returns an error.

// middleware returns a func(http.Handler) http.Handler.
func (s *service) middleware(respond string) string {
	const next = "next.ServeHTTP(w, r)"
	refusing := func(answer string) string { return fmt.Sprintf("if force.Fails() {\n%s\nreturn\n}\n%s", answer, next) }
	recovering := func(answer string) string {
		return fmt.Sprintf("defer func() {\nif v := recover(); v != nil {\n%s\n}\n}()\n%s", answer, next)
	}
	body := s.draw(
		fixed("logs", "log.Print(r.URL)\n"+next),
		fixed("adds to the context", `next.ServeHTTP(w, r.WithContext(context.WithValue(r.Context(), "user", 1)))`),
		shape{"notes the status", func() string {
			s.need(`type recorder struct {
				http.ResponseWriter
				status int
			}

			func (r *recorder) WriteHeader(status int) {
				r.status = status
				r.ResponseWriter.WriteHeader(status)
			}`)
			return "noted := &recorder{ResponseWriter: w}\nnext.ServeHTTP(noted, r)\nlog.Print(noted.status)"
		}},
		shape{"refuses in plain text", func() string {
			return refusing(fmt.Sprintf("http.Error(w, %q, %d)", s.fresh("refusal "), s.code().status))
		}},
		shape{"refuses with a bare status", func() string { return refusing(fmt.Sprintf("w.WriteHeader(%d)", s.code().status)) }},
		shape{"refuses with a code", func() string { return refusing(writeOf(s.code())) }},
		shape{"refuses by the responder", func() string {
			return s.step(func(err string) string { return fmt.Sprintf("%s(w, %s)\nreturn", respond, err) }, 1) + "\n" + next
		}},
		shape{"recovers with a code", func() string { return recovering(writeOf(s.code())) }},
		shape{"recovers in plain text", func() string { return recovering(fmt.Sprintf("http.Error(w, %q, 500)", s.fresh("crash "))) }},
	)
	const signature = "(next http.Handler) http.Handler"
	wrapping := "return http.HandlerFunc(func" + request + " {\n" + body + "\n})"
	return s.draw(
		shape{"middleware function", func() string { return s.function("around", signature, wrapping) }},
		shape{"made by a function", func() string {
			return s.function("around", "() func(http.Handler) http.Handler", "return func"+signature+" {\n"+wrapping+"\n}") + "()"
		}},
		shape{"middleware struct", func() string {
			name := s.fresh("layer")
			s.declare("type %[1]s struct{ next http.Handler }\n\nfunc (l *%[1]s) ServeHTTP%[2]s {\nnext := l.next\n%[3]s\n}", name, request, body)
			return s.function("around", signature, "return &"+name+"{next}")
		}},
		shape{"refuses with its argument", func() string {
			s.need(fmt.Sprintf(`func require(status int, code Code, message string) func(http.Handler) http.Handler {
				return func%s {
					return http.HandlerFunc(func%s {
						%s
					})
				}
			}`, signature, request, refusing("write(w, status, code, message)")))
			c := s.code()
			return fmt.Sprintf("require(%d, %s, %q)", c.status, c.name, c.message)
		}},
	)
}

// errorMiddleware returns a func(handlerFunc) handlerFunc. These change what passes them, so their order shows.
func (s *service) errorMiddleware() string {
	s.need(handlerType)
	replacing := func(condition string) string {
		return fmt.Sprintf("err = next(w, r)\nif %s {\nreturn %s\n}\nreturn err", condition, s.coded(s.code(), "nil"))
	}
	body := s.draw(
		fixed("logs the error", "if err = next(w, r); err != nil {\nlog.Print(err)\n}\nreturn err"),
		fixed("wraps", "if err := next(w, r); err != nil {\nreturn fmt.Errorf(\"%s: %w\", force.Input(), err)\n}\nreturn nil"),
		shape{"refuses", func() string { return s.step(returning, 1) + "\nreturn next(w, r)" }},
		shape{"masks every error", func() string { return replacing("err != nil") }},
		shape{"masks raw errors", func() string { return replacing("err != nil && !errors.As(err, new(*Error))") }},
		shape{"masks a 5xx", func() string { return replacing(s.lookup() + " && " + s.style.status + " >= 500") }},
		shape{"masks one code", func() string { return replacing(s.lookup() + " && e.Code == " + s.code().name) }},
		shape{"masks a sentinel", func() string { return replacing("errors.Is(err, " + pick(s, s.sentinels).name + ")") }},
		shape{"answers a sentinel", func() string {
			return fmt.Sprintf("err = next(w, r)\nif errors.Is(err, %s) {\n%s\nreturn nil\n}\nreturn err", pick(s, s.sentinels).name, writeOf(s.code()))
		}},
	)
	return s.function("guard", "(next handlerFunc) handlerFunc", "return func"+request+" (err error) {\n"+body+"\n}")
}
