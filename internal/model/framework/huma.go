package framework

import (
	"strconv"
	"strings"
)

const (
	humaPath    = "github.com/danielgtaylor/huma/v2"
	humaContext = humaPath + ".Context"
	humaError   = humaPath + ".ErrorModel"
)

var huma = Framework{
	Name:     "huma",
	Modules:  []string{humaPath},
	Contexts: []string{humaContext},
	Handlers: Handlers{Takers: members(humaPath, "Register Get Head Post Put Patch Delete"), Shapes: []Shape{{Params: 2, Results: 2}}, Checker: "Resolve"},
	Returns:  &Returns{Maker: "huma.Error500InternalServerError", Unwraps: true, SendsRaw: true, Asks: "GetStatus"},
	Earlier:  []Era{{"v2.26.0", Returns{Maker: "huma.Error500InternalServerError", Unwraps: true, SendsRaw: true, Asks: "GetStatus", GivesText: true}}},
	// A project replaces these variables to give all errors a body of its own.
	ErrorHandlers: members(humaPath, "NewError NewErrorWithContext"),
	Errors:        []ErrorType{{Name: humaError, Code: "Status", Message: "Detail", Details: "Errors"}},
	Rows: append(humaStatuses(`400BadRequest 401Unauthorized 402PaymentRequired 403Forbidden 404NotFound 405MethodNotAllowed
		406NotAcceptable 407ProxyAuthRequired 408RequestTimeout 409Conflict 410Gone 411LengthRequired 412PreconditionFailed
		413RequestEntityTooLarge 414RequestURITooLong 415UnsupportedMediaType 416RequestedRangeNotSatisfiable 417ExpectationFailed
		418Teapot 421MisdirectedRequest 422UnprocessableEntity 423Locked 424FailedDependency 425TooEarly 426UpgradeRequired
		428PreconditionRequired 429TooManyRequests 431RequestHeaderFieldsTooLarge 451UnavailableForLegalReasons
		500InternalServerError 501NotImplemented 502BadGateway 503ServiceUnavailable 504GatewayTimeout 505HTTPVersionNotSupported
		506VariantAlsoNegotiates 507InsufficientStorage 508LoopDetected 510NotExtended 511NetworkAuthenticationRequired`),
		Row{Owner: humaPath, Names: "NewError", Does: MakeCoded, Args: args(Code, Text, Reasons), Type: humaError},
		Row{Owner: humaPath, Names: "ErrorWithHeaders", Does: Through},
		Row{Owner: humaPath, Names: "WriteErr", Does: Answer, Args: args(Ignored, Ignored, Status, Text, Reasons)},
		Row{Owner: humaPath + "/sse", Names: "Sender", Does: Stream, Args: args(Encoded)},
		Row{Owner: humaPath + "/sse.Sender", Names: "Data Comment", Does: Stream, Args: args(Encoded)},
		Row{Owner: humaPath, Names: "WithValue", Does: Store, Args: args(Ignored, Key, Kept)},
		Row{Owner: humaError, Names: "Add", Does: Amend, Args: args(Text)},
		Row{Owner: humaContext, Names: "SetStatus", Does: Answer, Args: args(Status)},
		Row{Owner: humaContext, Names: "SetHeader AppendHeader", Does: Answer, Args: args(HeaderName, HeaderValue)},
		Row{Owner: humaContext, Names: "BodyWriter", Does: Body},
	),
}

// humaStatuses models the constructors that are named for a status.
func humaStatuses(names string) (rows []Row) {
	for name := range strings.FieldsSeq(names) {
		status, _ := strconv.Atoi(name[:3])
		rows = append(rows, Row{Owner: humaPath, Names: "Error" + name, Does: MakeCoded, Args: args(Text, Reasons), Type: humaError, Status: status})
	}
	return rows
}
