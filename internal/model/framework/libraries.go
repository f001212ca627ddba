package framework

const (
	pkgErrorsPath = "github.com/pkg/errors"
	xerrorsPath   = "golang.org/x/xerrors"
	crdbPath      = "github.com/cockroachdb/errors"
)

var pkgErrors = Framework{
	Name:    "error libraries",
	Modules: []string{pkgErrorsPath, xerrorsPath, crdbPath, "go.uber.org/multierr", "github.com/hashicorp/go-multierror"},
	Rows: append(append(tracedRows(pkgErrorsPath), tracedRows(crdbPath)...),
		Row{Owner: pkgErrorsPath, Names: "Errorf", Does: MakeTraced, Args: args(Format)},
		Row{Owner: crdbPath, Names: "Errorf Newf", Does: MakeFramed, Args: args(Format)},
		Row{Owner: xerrorsPath, Names: "New", Does: MakeFramed, Args: args(Text)},
		Row{Owner: xerrorsPath, Names: "Errorf", Does: MakeFramed, Args: args(Format)},
		Row{Owner: xerrorsPath, Names: "Is", Does: Is},
		Row{Owner: xerrorsPath, Names: "As", Does: As},
		Row{Owner: xerrorsPath, Names: "Unwrap", Does: Unwrap},
		Row{Owner: "go.uber.org/multierr", Names: "Append Combine", Does: MakeError, Args: args(Cause)},
		Row{Owner: "github.com/hashicorp/go-multierror", Names: "Append", Does: MakeError, Args: args(Cause)},
		Row{Owner: "github.com/hashicorp/go-multierror.Error", Names: "ErrorOrNil", Does: Through},
	),
}

// tracedRows models github.com/pkg/errors, or a library with the same functions.
func tracedRows(path string) []Row {
	return []Row{
		{Owner: path, Names: "New", Does: MakeTraced, Args: args(Text)},
		{Owner: path, Names: "Wrap WithStack", Does: MakeTraced, Args: args(Cause, Text)},
		{Owner: path, Names: "Wrapf", Does: MakeTraced, Args: args(Cause, Format)},
		{Owner: path, Names: "WithMessage", Does: MakeLabelled, Args: args(Cause, Text)},
		{Owner: path, Names: "WithMessagef", Does: MakeLabelled, Args: args(Cause, Format)},
		{Owner: path, Names: "Cause", Does: RootCause},
		{Owner: path, Names: "Is", Does: Is},
		{Owner: path, Names: "As", Does: As},
		{Owner: path, Names: "Unwrap", Does: Unwrap},
	}
}

// parsers holds what the naming rule for parsers and encoders, in ByName, does not cover.
var parsers = Framework{
	Name: "parsers",
	Rows: []Row{
		{Owner: "github.com/go-playground/validator/v10.Validate", Names: "Struct StructCtx StructPartial StructExcept Var VarCtx", Does: Bind},
		{Owner: "gopkg.in/go-playground/validator.v9.Validate", Names: "Struct StructCtx Var", Does: Bind},
	},
}

var (
	parseRow   = Row{Does: Parse}
	decodeRow  = Row{Does: Parse, Args: args(Ignored, Target)}
	marshalRow = Row{Does: Print, Args: args(Encoded, Ignored)}
	writeRow   = Row{Does: Write, Args: args(Writer, Encoded, Ignored)}
	readRow    = Row{Does: Parse, Args: args(Ignored, Target, Ignored)}
	encoderRow = Row{Does: Through}
	encodeRow  = Row{Does: Write, Args: args(Encoded)}
)

// GoesByName reports whether ByName holds for a package of the standard library, which otherwise has rows.
// Those of JSON's second version exist only under an experiment in some releases of Go.
func GoesByName(pkg string) bool { return pkg == "encoding/json/v2" || pkg == "encoding/json/jsontext" }

// ByName models a library function that follows the naming of the standard library's parsers and encoders.
// owner is the name of its receiver's type, if any. The Row is nil for any other function.
func ByName(owner, name string) Func {
	var row *Row
	switch {
	case name == "Marshal" || name == "MarshalIndent" || name == "MarshalToString" || name == "MarshalString":
		row = &marshalRow
	case name == "MarshalWrite" || name == "MarshalEncode":
		row = &writeRow
	case name == "UnmarshalRead":
		row = &readRow
	case name == "NewEncoder":
		row = &encoderRow
	case name == "Encode" && owner == "Encoder":
		row = &encodeRow
	case name == "Unmarshal" || name == "UnmarshalString":
		row = &decodeRow
	case hasWord(name, "Parse") || hasWord(name, "Decode") || name == "FromString" || name == "NewFromString" || name == "ObjectIDFromHex":
		row = &parseRow
	case hasWord(name, "Validate"):
		row = &parseRow
	}
	return Func{row, &parsers}
}

func hasWord(name, word string) bool {
	return len(name) >= len(word) && name[:len(word)] == word && (len(name) == len(word) || name[len(word)] < 'a')
}
