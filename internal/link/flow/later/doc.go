// Package later finds the code that sends what a handler leaves for later.
//
// A handler leaves a value in a slot: a key of the request's store or context, a field of the request's own state, the
// channel of a connection, or a panic. A reader is a function that takes it from there and answers with it:
//
//	func serve(handle func(*Turn)) http.HandlerFunc {
//		return func(w http.ResponseWriter, r *http.Request) { // a reader of Turn.Err
//			turn := &Turn{}
//			handle(turn) // Turn is the request's state, since the next handler is given one
//			respond(w, turn.Err)
//		}
//	}
//
// The candidates come from the contexts that a first walk of the program has reached: keys.go climbs from each read of
// a key or a panic to the function that answers, and fields.go looks at what middleware does after the next handler.
// A candidate is a reader only if walking it, with what the program leaves in the slot, shows that it answers with
// that. No name counts.
//
// It ends because each search has a fixed depth, and each candidate is walked a fixed number of times.
package later
