// Package decl reduces a package to what it says about codes.
//
// Whether a constant is a code, or a function a constructor, often depends on other packages. So a summary keeps
// whatever may matter as small symbolic expressions, and package catalog works them out once all summaries are there.
package decl

import "github.com/errlint/errlint/internal/model/source"

// Summary is what one package says about codes. Qualified names have the form path.Name or path.Type.Method.
type Summary struct {
	Files       []File
	Imports     map[string]Span // the first import of each package outside the standard library
	Consts      []Const
	Types       []Type
	Funcs       []Func
	Roots       []Root
	Mappings    []Mapping
	Derivations []Derivation
	Wrapped     []Argument
	Supplies    []Supply
	Given       []Given
	Lookups     []Lookup
	// StatusCalls names the functions whose results are used as HTTP statuses.
	StatusCalls []string
	// Operands names the constants that others are computed from, and Borrowed what may be codes of other modules.
	Operands []string
	Borrowed []string
}

// File is a source file, named as in source.Pos.
type File struct {
	Name, Rel string
	Parsed    string // where it differs from Name
	Generated bool
}

// Span is a source.Pos in few bytes: an index in Files, line, column, last line, its column, and two offsets.
type Span [7]int32

// Pos expands a span of the summary of the package at path.
func (s *Summary) Pos(path string, at Span) source.Pos {
	if at == (Span{}) {
		return source.Pos{}
	}
	file := s.Files[at[0]]
	if file.Parsed == "" {
		file.Parsed = file.Name
	}
	return source.Pos{
		Pkg: path, File: file.Name, Rel: file.Rel, Parsed: file.Parsed,
		Line: int(at[1]), Col: int(at[2]), EndLine: int(at[3]), EndCol: int(at[4]), Offset: int(at[5]), End: int(at[6]),
	}
}

// Generated reports whether a span lies in a generated file.
func (s *Summary) Generated(at Span) bool { return at != (Span{}) && s.Files[at[0]].Generated }

// Const is a package-level integer or string constant, or a variable that is initialised with one.
type Const struct {
	Name     string
	Value    string
	IsString bool
	IsVar    bool
	Type     string // empty if untyped
	At       Span
	Literal  Span   // of a string
	Alias    string // the constant that is its whole expression
	Block    int    // counts the package's declarations
	Run      int    // not 0, and the same for constants that count up together on iota
	Octal    string
	Comment  *Comment
}

// Comment is a generator comment. One with no Status is an attempt that went wrong.
type Comment struct {
	Name, Status, Message       string
	NameAt, StatusAt, MessageAt Span
}

// Type is a struct that may hold a code, a status or a message, or an integer or string type that is an error.
type Type struct {
	Name    string // qualified, or spelled out for a struct with no name
	IsError bool
	// HasStatus marks a type with a method that gives an HTTP status.
	HasStatus bool
	// IsPair marks a type that the program does not have. It stands for a code and a status that are given side by side.
	IsPair bool
	Fields []Field
}

// Field is a field of a struct.
type Field struct {
	Names []string // its own, then its JSON key and its getters
	Op    Op       // Int, String or Unknown
	Type  string   // if it has a named one, behind a pointer or not
}

// Supply is a string field that is seen to supply a code, whatever its name: it is copied to a field or key for the code,
// or is what a type is encoded as.
type Supply struct {
	Type, Field string
	Encodes     string // the integer or string type that is encoded as it
}

// Func is a helper, getter, constructor or registration. A receiver is its first parameter.
// The Result of a setter, which returns nothing, is what it leaves in that parameter.
type Func struct {
	Name     string
	Params   int
	Variadic bool
	Result   Expr
	Effects  []Expr
}

// RootKind says where an expression stands.
type RootKind int

// The kinds of root.
const (
	Variable    RootKind = iota // the initialiser of a package variable
	Constructor                 // the result of a function that makes one error
	Setup                       // a statement of init, or of a function like it
	Use                         // a call or literal in any other function
)

// Root is an expression to work out for its own sake.
type Root struct {
	Kind RootKind
	Name string
	Type string // of a variable
	At   Span
	Expr Expr
}

// Op says what an expression is.
type Op int

// The kinds of expression.
const (
	Unknown  Op = iota
	Int         // Text; Name is the constant, if it is one
	String      // likewise
	Param       // number N
	Global      // the package variable or function Name
	Call        // Args[0] with the other Args; N is 1 if the last is spread
	Method      // Text of the dynamic type of Args[0], with the other Args
	Select      // field Text of Args[0]
	Struct      // of type Name, with Args in the fields Keys
	With        // Args[0] with Args[1] in field Text; or, if Name gives the type of that field, with the With Args[1] done to it
	Mutated     // Args[0], after the setter Args[1] got it and the other Args; Args[1] may be a list of options
	List        // keys and elements in turn
	Index       // Args[0][Args[1]]
	Binary      // Args[0] Text Args[1]
	Either      // Args[0], or Args[1] where that is absent
	Format      // fmt.Sprintf of Args
	Number      // the integer that the text Args[0] spells
	Leading     // the first three digits of Args[0]
	EnumName    // the name of the Protobuf or Thrift constant Args[0]
	Store       // Args[1] goes into the table Name under the key Args[0], or into Name[Args[2]] if there is a third
	Each        // Args[1:], with each key and element of Args[0] as parameters N and N+1
	Closure     // a function with the result Args[0], whose parameters start at N
)

// Whole, as the N of a Store, marks an assignment to the package variable itself.
const Whole = 1

// Expr is an expression, with local variables replaced by their values.
type Expr struct {
	Op    Op
	Text  string
	Name  string
	N     int
	Keys  []string
	Args  []Expr
	At    Span
	Octal string
}

// Mapping is a switch or a chain of tests that picks a status or a message.
type Mapping struct {
	Name string // of the function
	At   Span
	// Subject is the named type that is tested, or whose field or getter is. It is "code" for a variable named as one.
	Subject string
	Table   string // a package variable that is looked in first
	Rules   []Rule
	Default Expr
	// Yields marks a default that gives way to a status that the error carries itself.
	Yields bool
	// Sure marks results that are spelled or named as HTTP statuses.
	Sure bool
}

// Rule is one branch of a mapping.
type Rule struct {
	Keys    []Expr
	Ranges  [][2]int64 // both ends included
	Status  Expr
	Message Expr
}

// Derivation is a place that computes an HTTP status from the leading digits of a code.
type Derivation struct {
	Subject string // as in Mapping
	Dropped int    // the number of digits that are cut off; 0 where it is all but three
	At      Span
	// Func names the function that returns the digits, where only its callers can show that they are a status.
	Func string
}

// Given is a constant or a variable that an answer is given as its code.
type Given struct {
	Name   string
	Status int // that the same call is given, or 0
	At     Span
}

// Lookup says that an array or a slice is indexed by the constants of a type, as in texts[code-1000].
type Lookup struct {
	Table, Type string
	Offset      int64 // the constant that index 0 stands for
}

// PlainCode, as the Type of a Lookup, stands for an integer of no named type that is called a code.
const PlainCode = "code"

// Argument is a constant error status that stands on a later line than the start of the call which is given it.
type Argument struct {
	Status   int
	At, Call Span
}
