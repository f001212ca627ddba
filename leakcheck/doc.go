// Package leakcheck reports error text, panic values and stack traces that reach the client.
//
// Text is followed through variables, formatting, encoders, fields, closures and functions in any package, to the
// body, a header, a cookie, a redirect, a template, a stream or an RPC status. A finding stands where the fix belongs,
// once: at the write; or in the helper that turns its error parameter into text; or where text is put in a public
// field of a coded error; or at the return, where the framework sends what is returned. A text that one
// function makes and more than twenty lines elsewhere send is one finding, where it is made.
//
// These are no leaks: a literal, a named sentinel, an error narrowed to one by errors.Is, a coded error that shows
// only its public fields, an error whose text is a constant's name, as in errors.New(ReasonGone.String()), text that
// is only logged or compared, and anything on the debug side of a test of a debug flag or of the environment. Under a
// status below 500, neither is a refusal that the project worded itself, from literals and values and with no other
// error's text in it.
//
// A switch that makes a framework send errors or panic values, such as Echo's Debug, is reported where it is turned on
// unconditionally.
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
// Another service's error body or status is relayed in an error response, or the error of an RPC client is returned
// as it is. Clients then depend on a service that they cannot see.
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
// the server's insides. It is off by default, and follows the program a second time.
//
// The finding stands where the text or the detail is supplied. A request's id, the time and a retry delay are no details.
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
