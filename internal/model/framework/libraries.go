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
		Row{Owner: crdbPath, Names: "Join", Does: MakeFramed, Args: args(Cause)},
		Row{
			Owner: crdbPath, Does: MakeLabelled, Args: args(Cause, Ignored),
			Names: "WithSecondaryError WithSafeDetails WithIssueLink WithTelemetry WithDomain WithContextTags WithAssertionFailure Mark",
		},
		Row{Owner: crdbPath, Names: "WithHint WithHintf", Does: Annotate, Args: args(Cause, Hint)},
		Row{Owner: crdbPath, Names: "WithDetail WithDetailf", Does: Annotate, Args: args(Cause, Aside)},
		Row{Owner: crdbPath, Names: "FlattenHints GetAllHints", Does: Annotations, Args: args(Hint)},
		Row{Owner: crdbPath, Names: "FlattenDetails GetAllDetails", Does: Annotations, Args: args(Aside)},
		Row{Owner: crdbPath, Names: "Handled Opaque", Does: MakeError, Args: args(Text)},
		Row{Owner: crdbPath, Names: "HandledWithMessage", Does: MakeError, Args: args(Ignored, Text)},
		Row{Owner: crdbPath, Names: "UnwrapAll", Does: RootCause},
		Row{Owner: crdbPath, Names: "GetOneLineSource GetReportableStackTrace", Does: Trace},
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
