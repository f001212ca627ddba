// Package nakedreturn reports errors that leave a handler without a business code.
//
// Such an error is called raw. The client gets the fallback for it: the one answer that your service gives to every
// error that it does not recognise. Lower layers may return raw errors freely. What counts is the exit, the line at
// which the handler returns the error, passes it to a function that answers with it (a responder), or attaches it to
// the context for middleware to answer.
//
// The result of writing the response or of calling the next handler is never reported. Nor is a project that has no
// errors with codes and no framework that takes returned errors.
//
// In the examples, WrapC gives an error a code, and Respond finds that code with errors.As and answers with it.
//
// # nakedreturn/raw
//
// An error that has no code can leave a handler, so the client gets only the general answer for unknown failures. The
// finding names where the error comes from. Give it a code there, or in the handler.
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
// An error has a code, and loses it on the way out. It is flattened by %v or errors.New(err.Error()), or wrapped in a
// way that the code which answers cannot see through. A type assertion, as in Echo v4, does not see through %w.
//
// If one line loses the code for three or more places in handlers, there is one finding, at that line. An error of a
// type that nothing looks for has no code to lose.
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
// A failure is answered with an error that is known to be nil there, often because it is the wrong variable. Either a
// method is called on nil and panics, or the client gets a success.
//
// A nil that is passed as an optional cause is not reported. Nor is a defensive test such as "err != nil || user ==
// nil".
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
// An error leaves a handler, and errlint cannot tell whether it has a code, as when it comes from an interface with no
// implementation in sight. Wrap it, or list the function that gives it a code under wrappers in the configuration.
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
// An error leads to a 5xx, but is not logged, wrapped or passed on, so nobody can find out what went wrong.
//
// It is not reported if a test has shown which error it is, if the function that failed has logged it, or if it comes
// from writing the response.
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
// A handler writes an error status itself, although the project has a function for answering with errors. That answer
// has no code, and another shape than the rest.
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
