// Package flow follows errors and their text from where they arise to the response.
package flow

import "github.com/errlint/errlint/internal/source"

// Result is what following a program's errors shows.
type Result struct {
	Replies  []Reply
	Handlers map[string]int // by framework
	// Limits names each place where an internal limit cut the analysis short.
	Limits []string
	// Unmatched lists the configured functions and types that the program does not have.
	Unmatched []string
	// Failures holds, by package, a panic of the analysis with the function it was in.
	Failures map[string]string
}

// Reply is a response whose status is a constant, and whose body holds a constant code or the text of an error.
type Reply struct {
	Status  int  // 200 where the body is written before any status is set
	Derived bool // the status was looked up or computed from the code, not given beside it
	Code    Code // zero where the body has none
	// ErrorText marks a body with the text of an error, in a branch that ends the request.
	ErrorText bool
	// Exempt marks a rendered page, a stream already begun, or the results of a batch.
	Exempt bool
	// Pair is the call at which status and code are both known.
	Pair source.Pos
	// Write is the write of the body or, where a caller supplies the status, that call.
	Write source.Pos
}

// Code is a constant in the code field of a response, or of a coded error that is sent.
type Code struct {
	Value  string // in decimal for an integer
	IsInt  bool
	Holder string // the named type, as path.Name, in whose code field it was first put; empty for a map entry
	Name   string // the constant or package variable that it came from, as path.Name, if known
}
