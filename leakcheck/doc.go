// Package leakcheck reports error text, panic values and stack traces that reach the client.
//
// It follows a text through variables, formatting, fields and calls in any package, to a body, a header, a cookie, a
// redirect, a template, a stream or an RPC status.
//
// A finding stands where the fix belongs, which is usually the write. It stands in a helper if that turns its error
// parameter into text, at a return if the framework sends what is returned, and where text is put in an error's field
// if that field is sent later. A switch such as Echo's Debug is reported where it is turned on unconditionally.
//
// Text that you chose for the client is no leak. That covers a literal, a constant's name, a sentinel that you name or
// test for with errors.Is, and the message of an error with a code. Under a status below 500, it also covers an error
// that you worded yourself, with no other error's text in it. Text that is sent only behind a debug flag or in a
// development environment is not reported either.
//
// # leakcheck/error
//
// The text of an error reaches the response. It can hold queries, paths, host names and other users' data, and it
// changes whenever a library does. Log the error and send a fixed message.
//
// Bad:
//
//	func show(w http.ResponseWriter, r *http.Request) {
//		if _, err := os.ReadFile("orders.json"); err != nil {
//			http.Error(w, err.Error(), http.StatusInternalServerError)
//		}
//	}
//
// Good:
//
//	func show(w http.ResponseWriter, r *http.Request) {
//		if _, err := os.ReadFile("orders.json"); err != nil {
//			slog.Error("read orders", "error", err)
//			http.Error(w, "internal error", http.StatusInternalServerError)
//		}
//	}
//
// # leakcheck/input
//
// The text of an error that can only come from parsing or validating the request reaches the response. It shows Go
// types and field names, and rarely tells the client what to do. It is a check of its own so that a team which
// accepts such messages can switch it off.
//
// Bad:
//
//	func list(w http.ResponseWriter, r *http.Request) {
//		if _, err := strconv.Atoi(r.FormValue("page")); err != nil {
//			http.Error(w, err.Error(), http.StatusBadRequest)
//		}
//	}
//
// Good:
//
//	func list(w http.ResponseWriter, r *http.Request) {
//		if _, err := strconv.Atoi(r.FormValue("page")); err != nil {
//			http.Error(w, "page must be a number", http.StatusBadRequest)
//		}
//	}
//
// # leakcheck/stack
//
// A stack trace or a position in the source reaches the response, also through %+v of an error that records one.
//
// Bad:
//
//	func fail(w http.ResponseWriter, r *http.Request) {
//		http.Error(w, string(debug.Stack()), http.StatusInternalServerError)
//	}
//
// Good:
//
//	func fail(w http.ResponseWriter, r *http.Request) {
//		slog.Error("request failed", "stack", string(debug.Stack()))
//		http.Error(w, "internal error", http.StatusInternalServerError)
//	}
//
// # leakcheck/panic
//
// A recovered panic value reaches the response. It can be anything that the program had at hand.
//
// Bad:
//
//	func serve(w http.ResponseWriter, r *http.Request) {
//		defer func() {
//			if v := recover(); v != nil {
//				http.Error(w, fmt.Sprint(v), http.StatusInternalServerError)
//			}
//		}()
//		http.DefaultServeMux.ServeHTTP(w, r)
//	}
//
// Good:
//
//	func serve(w http.ResponseWriter, r *http.Request) {
//		defer func() {
//			if v := recover(); v != nil {
//				slog.Error("panic", "value", v)
//				http.Error(w, "internal error", http.StatusInternalServerError)
//			}
//		}()
//		http.DefaultServeMux.ServeHTTP(w, r)
//	}
//
// # leakcheck/message
//
// A constant error message for clients holds a private address or network, an SQL statement, a server path or a
// connection string. An example for the client, after words like "such as", is no leak.
//
// Bad:
//
//	func ready(w http.ResponseWriter, r *http.Request) {
//		http.Error(w, "cannot reach 10.0.3.17:5432", http.StatusServiceUnavailable)
//	}
//
// Good:
//
//	func ready(w http.ResponseWriter, r *http.Request) {
//		http.Error(w, "try again later", http.StatusServiceUnavailable)
//	}
//
// # leakcheck/upstream
//
// Another service's error body or status is relayed in an error response, or the error of an RPC client is returned as
// it is. Clients then depend on a service that they cannot see. Log its answer, and send one of your own.
//
// Bad:
//
//	func prices(w http.ResponseWriter, r *http.Request) {
//		resp, err := http.Get("https://prices.example.com")
//		if err == nil && resp.StatusCode != http.StatusOK {
//			http.Error(w, "prices answered "+resp.Status, http.StatusBadGateway)
//		}
//	}
//
// Good:
//
//	func prices(w http.ResponseWriter, r *http.Request) {
//		resp, err := http.Get("https://prices.example.com")
//		if err == nil && resp.StatusCode != http.StatusOK {
//			slog.Error("prices failed", "status", resp.Status)
//			http.Error(w, "prices are unavailable", http.StatusBadGateway)
//		}
//	}
//
// # leakcheck/details
//
// A 5xx has a message that is not constant, or carries details. The client can do nothing with them, and they tell of
// the server's insides. Log them instead. A request's id, the time and a retry delay are allowed.
//
// This check follows the program a second time, so it slows the run.
//
// Bad:
//
//	func show(w http.ResponseWriter, r *http.Request) {
//		http.Error(w, "cannot read "+os.Getenv("ORDERS"), http.StatusInternalServerError)
//	}
//
// Good:
//
//	func show(w http.ResponseWriter, r *http.Request) {
//		slog.Error("cannot read", "file", os.Getenv("ORDERS"))
//		http.Error(w, "internal error", http.StatusInternalServerError)
//	}
package leakcheck
