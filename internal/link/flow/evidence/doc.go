// Package evidence says what the answering code of a program does with each error type that it tells apart: which
// parts give its code and its status, and which are only tested. It reads no name but a logger's, and marks nothing:
// package coded weighs what it finds.
//
// A type is coded when code that has a response at hand tells it apart from other errors, and then reads a part of it
// that the program fills with constants:
//
//	return &Flag{Hoist: NoBerth, Wire: 404} // Hoist is given a declared constant, and Wire a status
//	...
//	if errors.As(err, &f) { // in a function that serves a request: *Flag is told apart
//		w.WriteHeader(f.Wire) // and its constants are read
//	}
//
// region.go finds the answering code, reads.go what that does with each field, and constants.go follows a field's stores
// back to their constants. evidence.go and parts.go put them together. Whether that code really answers with a given
// error is found later, by running it.
//
// It ends because each function is scanned once, and constants are followed up a fixed number of calls.
package evidence
