// Package flow answers the judges' questions about a program: which texts reach a client, which errors leave a handler
// and with what code, and which statuses are sent.
//
// It has package interp run every function in sight, and then reads the calling contexts that were reached, in phases
// (flow.go). The first phase finds the responders, by running each function that takes an error on a symbolic one:
//
//	func Fail(w http.ResponseWriter, err error) {
//		var e *APIError
//		if !errors.As(err, &e) { // a lookup of *APIError, which sees through %w
//			e = ErrInternal
//		}
//		json.NewEncoder(w).Encode(e) // a write: Fail is a responder
//	}
//
// The second finds the handlers whose returned errors go to a framework or an adapter. The others describe what leaves
// and what is sent. They state facts; whether a fact is a fault is for the analyzers to say.
//
// It ends because each phase goes once over a finite list of contexts, and each run that it asks for ends.
package flow
