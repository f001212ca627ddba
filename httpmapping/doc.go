// Package httpmapping checks that every business code agrees with its HTTP status.
//
// A status is declared by a constructor or registration argument, a struct field, a generator comment, or a table or
// switch, whose default counts for the codes that it leaves out. A finding stands where the wrong status is given.
// Success codes are exempt: 0, and those named for success and valued or declared 2xx.
//
// # httpmapping/twice
//
// The request carries on after an error answer: it is answered again, or the next handler runs. A return is missing or,
// in Gin's or Hertz's middleware, an Abort. In an authentication check, that lets the request through.
//
// The finding stands at the first answer. Helpers are followed, with what their results say: one that answers and then
// returns true or a nil error is reported itself. A status and then its body are one answer, and an answer to a failed
// write is exempt. Where a later test may be about the answer, as of IsAborted, both of its sides must carry on.
//
// Bad:
//
//	func guard(next http.Handler) http.Handler {
//		return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
//			if r.Header.Get("Authorization") == "" {
//				http.Error(w, "Sign in first", http.StatusUnauthorized)
//			}
//			next.ServeHTTP(w, r)
//		})
//	}
//
// Good:
//
//	func guard(next http.Handler) http.Handler {
//		return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
//			if r.Header.Get("Authorization") == "" {
//				http.Error(w, "Sign in first", http.StatusUnauthorized)
//				return
//			}
//			next.ServeHTTP(w, r)
//		})
//	}
//
// # httpmapping/unanswered
//
// A handler gives up on an error and writes nothing, so the client gets an empty 200 and takes it for a success.
//
// The finding stands at the return. It is silent in middleware after which the next handler runs, where a helper or a
// deferred call answers, where the response has begun or the connection is hijacked, and where the client has gone.
//
// Bad:
//
//	func order(w http.ResponseWriter, r *http.Request) {
//		if err := os.WriteFile("order", nil, 0o600); err != nil {
//			slog.Error("cannot store the order", "err", err)
//			return
//		}
//		w.WriteHeader(http.StatusCreated)
//	}
//
// Good:
//
//	func order(w http.ResponseWriter, r *http.Request) {
//		if err := os.WriteFile("order", nil, 0o600); err != nil {
//			slog.Error("cannot store the order", "err", err)
//			http.Error(w, "The order cannot be stored", http.StatusInternalServerError)
//			return
//		}
//		w.WriteHeader(http.StatusCreated)
//	}
//
// # httpmapping/success
//
// A failure is answered with a 2xx status, so proxies cache it, retries do not fire and monitoring counts a success.
//
// It is reported for an error code that is declared with a 2xx status, and for an error code or the text of an error
// that is written under one or before any status is set. A helper that always answers 200 is one finding, and so are
// five or more in one package. Rendered pages, streams already begun and the results of a batch are exempt.
//
// The client gets the first status that is sent, so an error status after a body or a 2xx status is reported too, unless
// it answers a failed write or the framework buffers the response. So is an error that is attached to the context, with
// no status, where nothing reads it.
//
// Bad:
//
//	var ErrNoUser = New(1001, 404, "No such user")
//
//	func show(w http.ResponseWriter, r *http.Request) {
//		json.NewEncoder(w).Encode(ErrNoUser)
//	}
//
// Good:
//
//	var ErrNoUser = New(1001, 404, "No such user")
//
//	func show(w http.ResponseWriter, r *http.Request) {
//		w.WriteHeader(http.StatusNotFound)
//		json.NewEncoder(w).Encode(ErrNoUser)
//	}
//
// # httpmapping/status
//
// A declared status is no HTTP status, or is not in the configured list codes.statuses.
//
// A status runs from 100 to 599, and 0 means unset. net/http panics on one of more or fewer than three digits.
//
// Bad:
//
//	var ErrNoUser = New(1001, 4040, "No such user")
//
// Good:
//
//	var ErrNoUser = New(1001, 404, "No such user")
//
// # httpmapping/prefix
//
// A code begins with one HTTP status but is declared or sent with another, so clients that read the digits are misled.
//
// Leading digits are usually a module number. They are read as a status only if the scheme is configured, the program
// derives the status from them, most of the catalogue's codes agree with their declared status, or most have eight
// digits that begin with a 4xx or 5xx status.
//
// Bad:
//
//	var ErrNoUser = New(40401001, 500, "No such user")
//
// Good:
//
//	var ErrNoUser = New(40401001, 404, "No such user")
//
// # httpmapping/class
//
// A code in the client range has a 5xx status, or one in the server range a 4xx. Clients then retry what cannot
// succeed, or give up on what might.
//
// The ranges are the configured ones, or two that the catalogue splits into with four in five codes agreeing on each side.
//
// Bad:
//
//	var (
//		ErrBadID    = New(1001, 400, "The id must be a number")
//		ErrSignIn   = New(1002, 401, "Sign in first")
//		ErrNotYours = New(1003, 403, "This order is not yours")
//		ErrNoUser   = New(1004, 404, "No such user")
//		ErrNoOrder  = New(1005, 500, "No such order")
//		ErrInternal = New(2001, 500, "Something went wrong")
//	)
//
// Good:
//
//	var (
//		ErrBadID    = New(1001, 400, "The id must be a number")
//		ErrSignIn   = New(1002, 401, "Sign in first")
//		ErrNotYours = New(1003, 403, "This order is not yours")
//		ErrNoUser   = New(1004, 404, "No such user")
//		ErrNoOrder  = New(1005, 404, "No such order")
//		ErrInternal = New(2001, 500, "Something went wrong")
//	)
//
// # httpmapping/conflict
//
// One code has two statuses, so the same failure looks different from one endpoint to the next.
//
// Of two declarations the later is reported, but a comment rather than generated code. A response is reported where it
// gives a code another error status than its own. A code with no declared status whose responses disagree is reported
// once, at the first place with the less common status.
//
// Bad:
//
//	var ErrNoUser = New(1001, 404, "No such user")
//
//	func show(w http.ResponseWriter, r *http.Request) {
//		w.WriteHeader(http.StatusBadRequest)
//		json.NewEncoder(w).Encode(ErrNoUser)
//	}
//
// Good:
//
//	var ErrNoUser = New(1001, 404, "No such user")
//
//	func show(w http.ResponseWriter, r *http.Request) {
//		w.WriteHeader(ErrNoUser.Status)
//		json.NewEncoder(w).Encode(ErrNoUser)
//	}
//
// # httpmapping/unmapped
//
// An error that is the client's doing gets a 5xx status. The evidence is that the project answers the same sentinel or
// type with a 4xx elsewhere, or that the error has a 4xx status of its own. The message names that other place.
//
// The finding stands at the answer, or at a test for the error that never holds: == or an assertion on a wrapped error,
// errors.Is with its arguments swapped, or a test for a sentinel that cannot arrive. An error handler that turns its
// framework's own 4xx errors into a 500 is reported at each place that returns one.
//
// The failing call must be the first to work with something from the request. So a key that the server chose is silent,
// and so is a record that was just written. So is a branch that names the error and chooses the 5xx.
//
// Bad:
//
//	var ErrNoHorse = errors.New("no such horse")
//
//	func find(name string) error {
//		if name != "Bess" {
//			return ErrNoHorse
//		}
//		return os.Chmod(name, 0o600)
//	}
//
//	func show(w http.ResponseWriter, r *http.Request) {
//		if err := find(r.PathValue("name")); errors.Is(err, ErrNoHorse) {
//			http.NotFound(w, r)
//		}
//	}
//
//	func feed(w http.ResponseWriter, r *http.Request) {
//		if err := find(r.PathValue("name")); err != nil {
//			http.Error(w, "Something went wrong", http.StatusInternalServerError)
//		}
//	}
//
// Good:
//
//	var ErrNoHorse = errors.New("no such horse")
//
//	func find(name string) error {
//		if name != "Bess" {
//			return ErrNoHorse
//		}
//		return os.Chmod(name, 0o600)
//	}
//
//	func show(w http.ResponseWriter, r *http.Request) {
//		if err := find(r.PathValue("name")); errors.Is(err, ErrNoHorse) {
//			http.NotFound(w, r)
//		}
//	}
//
//	func feed(w http.ResponseWriter, r *http.Request) {
//		if err := find(r.PathValue("name")); errors.Is(err, ErrNoHorse) {
//			http.NotFound(w, r)
//		} else if err != nil {
//			http.Error(w, "Something went wrong", http.StatusInternalServerError)
//		}
//	}
//
// # httpmapping/blame
//
// The status blames the wrong side. A malformed request gets a 5xx, so the client retries and an alert fires. Or every
// error of a database or the network gets 404, so an outage looks like a missing record.
//
// The finding stands at the answer. Parsing stored, configured or upstream data is silent, and so is a branch that asks
// which error it has.
//
// Bad:
//
//	func plot(w http.ResponseWriter, r *http.Request) {
//		id, err := strconv.Atoi(r.PathValue("id"))
//		if err != nil {
//			http.Error(w, "The id must be a number", http.StatusInternalServerError)
//			return
//		}
//		fmt.Fprintln(w, id)
//	}
//
// Good:
//
//	func plot(w http.ResponseWriter, r *http.Request) {
//		id, err := strconv.Atoi(r.PathValue("id"))
//		if err != nil {
//			http.Error(w, "The id must be a number", http.StatusBadRequest)
//			return
//		}
//		fmt.Fprintln(w, id)
//	}
//
// # httpmapping/unlisted
//
// A code is sent, and its status table leaves it to the default, which is a 5xx. The table names most codes, some of them
// with the default's own status, so this one was forgotten. A table that leaves all server errors to its default is silent.
//
// Bad:
//
//	type Code int
//
//	const (
//		CodeInternal Code = iota + 1
//		CodeNoLine
//		CodeFull
//		CodeNoTicket
//	)
//
//	func statusOf(c Code) int {
//		switch c {
//		case CodeInternal:
//			return 500
//		case CodeNoLine:
//			return 404
//		case CodeFull:
//			return 409
//		}
//		return 500
//	}
//
//	type Failure struct{ Code Code }
//
//	func (Failure) Error() string { return "the request has failed" }
//
//	func fail(w http.ResponseWriter, f Failure) {
//		w.WriteHeader(statusOf(f.Code))
//		json.NewEncoder(w).Encode(f)
//	}
//
//	func board(w http.ResponseWriter, r *http.Request) { fail(w, Failure{CodeNoTicket}) }
//
// Good:
//
//	type Code int
//
//	const (
//		CodeInternal Code = iota + 1
//		CodeNoLine
//		CodeFull
//		CodeNoTicket
//	)
//
//	func statusOf(c Code) int {
//		switch c {
//		case CodeInternal:
//			return 500
//		case CodeNoLine:
//			return 404
//		case CodeFull:
//			return 409
//		case CodeNoTicket:
//			return 402
//		}
//		return 500
//	}
//
//	type Failure struct{ Code Code }
//
//	func (Failure) Error() string { return "the request has failed" }
//
//	func fail(w http.ResponseWriter, f Failure) {
//		w.WriteHeader(statusOf(f.Code))
//		json.NewEncoder(w).Encode(f)
//	}
//
//	func board(w http.ResponseWriter, r *http.Request) { fail(w, Failure{CodeNoTicket}) }
//
// # httpmapping/header
//
// A 429 or 503 is sent without Retry-After, or a 405 without Allow, so the client cannot tell when or how to try again.
// It is off by default.
//
// The finding stands at the call that sets the status, which for a declared status is in the responder. A header that
// is set after the status is never sent, and does not count.
//
// Bad:
//
//	func limit(w http.ResponseWriter, r *http.Request) {
//		http.Error(w, "Slow down", http.StatusTooManyRequests)
//	}
//
// Good:
//
//	func limit(w http.ResponseWriter, r *http.Request) {
//		w.Header().Set("Retry-After", "30")
//		http.Error(w, "Slow down", http.StatusTooManyRequests)
//	}
//
// # httpmapping/shape
//
// An error body has another shape than the project's, so clients cannot parse it: it is plain text among structured
// ones, or has a top-level key that the others do not. It is off by default.
//
// The keys are those configured under body, or else those that four in five of the project's error answers keep to.
// The finding stands where the body is chosen. Rendered pages and streams are exempt.
//
// Bad:
//
//	func refuse(w http.ResponseWriter, status int, text string) {
//		w.WriteHeader(status)
//		json.NewEncoder(w).Encode(map[string]string{"error": text})
//	}
//
//	func show(w http.ResponseWriter, r *http.Request) {
//		switch {
//		case r.FormValue("token") == "":
//			refuse(w, 401, "Sign in first")
//		case r.FormValue("id") == "":
//			refuse(w, 400, "Name an order")
//		case r.FormValue("id") == "0":
//			refuse(w, 404, "No such order")
//		case r.ContentLength > 0:
//			refuse(w, 413, "Send no body")
//		default:
//			http.Error(w, "Try later", 500)
//		}
//	}
//
// Good:
//
//	func refuse(w http.ResponseWriter, status int, text string) {
//		w.WriteHeader(status)
//		json.NewEncoder(w).Encode(map[string]string{"error": text})
//	}
//
//	func show(w http.ResponseWriter, r *http.Request) {
//		refuse(w, 500, "Try later")
//	}
package httpmapping
