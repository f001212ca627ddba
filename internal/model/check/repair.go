package check

import "github.com/errlint/errlint/internal/model/source"

// Repair says what a fix should do. A judge sets exactly one of the pointers. The edits are worked out later, from the file's text.
type Repair struct {
	Wrap    *Wrap
	Rewrap  *Rewrap
	Redact  *Redact
	Replace *Replace

	// What the file's text does not show. report.Select fills these in.
	GoVersion string   // the module's go line
	Taken     []string // the package's own names that an import's name could clash with
}

// Wrap passes an error through the project's wrapper.
type Wrap struct {
	Err      source.Pos // an expression of type error
	MayBeNil bool       // Err is not known to be non-nil there, so the fix must test it
	Wrapper  source.Ref // with no Args, it is a variable that holds a coded error
	Args     []Arg
	Then     string // a method of the result that takes the error as its cause, if any
}

// Arg is an argument of a wrapper: a package-level name, a Go literal, or the error itself where both are zero.
type Arg struct {
	Ref     source.Ref
	Literal string
	AsErr   bool // Literal is the text of a new error
}

// Rewrap undoes the flattening of a coded error by fmt.Errorf or errors.New.
type Rewrap struct {
	Err     source.Pos // the error, or its text, among the arguments
	Unwraps bool       // the code is found behind %w
}

// Redact replaces leaked text with a fixed message.
type Redact struct {
	// Text is where the error becomes text: a call of its Error method, or the error as an argument of a call
	// that formats or publishes it.
	Text   source.Pos
	Status int  // the HTTP status that goes with it, or 0 if unknown
	AsErr  bool // Text is an argument that must stay an error
	Kept   bool // the error is also kept as a private cause
	// NeedsLead says that the text may tell the client what to change, so it goes only where the words before it do that too.
	NeedsLead bool
}

// Replace puts new text in the place of old.
type Replace struct {
	Old source.Pos
	New string
}
