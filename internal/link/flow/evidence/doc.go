// Package evidence finds the coded error types of a program, and the fields that hold their codes and statuses, from
// what the code does with them. It reads no name.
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
// region.go finds the answering code and what it does, constants.go follows a field's stores back to their constants,
// and evidence.go puts the two together. Whether that code really answers with a given error is found later, by running it.
//
// It ends because each function is scanned once, and constants are followed up a fixed number of calls.
package evidence
