// Package nakedreturn reports errors that leave a handler without a business code.
//
// An error leaves a handler when it is returned to the framework or to the project's adapter, passed to a responder,
// or attached to a context whose middleware looks codes up. Lower layers may return raw errors freely. Wrappers and
// responders are recognised by what their bodies do, and errors are followed through interfaces to the
// implementations that a main package links.
//
// The result of writing the response or of the next handler is never reported, and neither is a project that has no
// coded errors and no framework that takes returned ones. In the examples, Respond finds an *Error with errors.As and
// answers with its code, and WrapC makes one.
//
// # nakedreturn/raw
//
// An error that is known to have no code can leave a handler, so the client gets the fallback for unknown failures.
// The message names where it comes from. Wrap it there, or in the handler.
//
// Bad:
//
//	func show(w http.ResponseWriter, r *http.Request) {
//		if _, err := os.ReadFile("orders.json"); err != nil {
//			Respond(w, err)
//		}
//	}
//
// Good:
//
//	func show(w http.ResponseWriter, r *http.Request) {
//		if _, err := os.ReadFile("orders.json"); err != nil {
//			Respond(w, WrapC(CodeInternal, err))
//		}
//	}
//
// # nakedreturn/lost
//
// An error had a code and loses it on the way out: it is flattened by %v or errors.New(err.Error()), or wrapped in a
// way that the lookup cannot see through. A type assertion, as in Echo v4, does not see through %w.
//
// Where three or more exits lose their code at one place, they are one finding, at that place. An error of a type
// that nothing in the program looks for has no code to lose.
//
// Bad:
//
//	func show(w http.ResponseWriter, r *http.Request) {
//		err := WrapC(CodeInternal, os.ErrClosed)
//		Respond(w, fmt.Errorf("show: %v", err))
//	}
//
// Good:
//
//	func show(w http.ResponseWriter, r *http.Request) {
//		err := WrapC(CodeInternal, os.ErrClosed)
//		Respond(w, fmt.Errorf("show: %w", err))
//	}
//
// # nakedreturn/nil
//
// A failure is answered with an error that a test has shown to be nil, often because it is the wrong variable. A method is
// then called on nil, which panics, or the responder or the framework takes nil for a success.
//
// The finding stands where the error is used. An optional cause is silent, and so is a test such as
// "err != nil || user == nil", whose second half only guards against a callee that breaks its word.
//
// Bad:
//
//	func hive(w http.ResponseWriter, r *http.Request) {
//		data, err := os.ReadFile("hive")
//		if err != nil {
//			Respond(w, WrapC(CodeInternal, err))
//			return
//		}
//		if len(data) == 0 {
//			slog.Error("the hive is empty", "err", err.Error())
//			Respond(w, CodeInternal)
//			return
//		}
//		w.Write(data)
//	}
//
// Good:
//
//	func hive(w http.ResponseWriter, r *http.Request) {
//		data, err := os.ReadFile("hive")
//		if err != nil {
//			Respond(w, WrapC(CodeInternal, err))
//			return
//		}
//		if len(data) == 0 {
//			slog.Error("the hive is empty")
//			Respond(w, CodeInternal)
//			return
//		}
//		w.Write(data)
//	}
//
// # nakedreturn/unproven
//
// An error leaves a handler and cannot be proved to have a code, as when no implementation of an interface is in
// sight. Wrap it, or list the function that codes it under wrappers in the configuration.
//
// Bad:
//
//	var plugin interface{ Notify() error }
//
//	func notify(w http.ResponseWriter, r *http.Request) {
//		if err := plugin.Notify(); err != nil {
//			Respond(w, err)
//		}
//	}
//
// Good:
//
//	var plugin interface{ Notify() error }
//
//	func notify(w http.ResponseWriter, r *http.Request) {
//		if err := plugin.Notify(); err != nil {
//			Respond(w, WrapC(CodeInternal, err))
//		}
//	}
//
// # nakedreturn/dropped
//
// A 5xx is given for an error that is neither kept as its cause, logged nor passed on, so nobody can find out what went
// wrong. It is off by default.
//
// The finding stands at the answer, or at the return of the coded error. It is silent where a test has shown which
// error it is, where the function that failed has logged it, and for a failed write.
//
// Bad:
//
//	func show(w http.ResponseWriter, r *http.Request) {
//		if _, err := os.ReadFile("orders.json"); err != nil {
//			Respond(w, CodeInternal)
//		}
//	}
//
// Good:
//
//	func show(w http.ResponseWriter, r *http.Request) {
//		if _, err := os.ReadFile("orders.json"); err != nil {
//			Respond(w, WrapC(CodeInternal, err))
//		}
//	}
//
// # nakedreturn/bypass
//
// A handler writes an error status itself although the project has a responder, so that answer has no code and
// another shape than the rest.
//
// Bad:
//
//	func show(w http.ResponseWriter, r *http.Request) {
//		http.Error(w, "not today", http.StatusInternalServerError)
//	}
//
// Good:
//
//	func show(w http.ResponseWriter, r *http.Request) {
//		Respond(w, WrapC(CodeInternal, errors.New("not today")))
//	}
package nakedreturn
