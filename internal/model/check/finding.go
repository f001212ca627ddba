package check

import "github.com/errlint/errlint/internal/model/source"

// Finding is one fault. It is plain data, so that drivers can cache it.
type Finding struct {
	Check   ID
	Pos     source.Pos
	Message string
	// Subject tells this fault from others in the same declaration, in words that survive moving and
	// reformatting: the call that sends the error, or the code's name. It holds no position.
	Subject string
	Origin  string // what makes the error, as "os.ReadFile"; may be empty
	Steps   []Step // from origin to response
	// Elsewhere is for drivers that see one package at a time. Where Pos lies in an imported package, it is
	// the place in the package under analysis that makes the fault evident, if there is one.
	Elsewhere source.Pos
	Repair    *Repair // nil where no safe fix is known
	Decl      Decl    // set by report.Select; a judge sets only Pkg, for a finding about a whole package
}

// Decl is the package-level declaration that a finding stands in.
type Decl struct {
	Pkg  string
	Name string // as "GetOrder" or "Server.GetOrder"; empty between declarations
}

// Step is one place on the way to a finding.
type Step struct {
	Pos  source.Pos
	Text string
}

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
