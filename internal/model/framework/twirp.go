package framework

const (
	twirpPath  = "github.com/twitchtv/twirp"
	twirpError = twirpPath + ".Error"
)

var twirp = Framework{
	Name:         "Twirp",
	Modules:      []string{twirpPath},
	Next:         []string{twirpPath + ".Method"},
	Handlers:     Handlers{Registrars: []Registrar{{"New*Server", "TwirpServer"}}},
	Returns:      &Returns{Maker: "twirp.NewError", RPC: true, Unwraps: true, SendsRaw: true, Asks: "MetaMap", Shows: []string{"Msg"}},
	Earlier:      []Era{{"v8.1.0", Returns{Maker: "twirp.NewError", RPC: true, SendsRaw: true, SendsWrap: true, Asks: "MetaMap", Shows: []string{"Msg"}}}},
	CodePackages: []string{twirpPath},
	Errors: []ErrorType{{
		Name: twirpError, Code: "code", Message: "msg", Details: "meta", Cause: "cause",
		Statuses: map[string]int{
			"canceled": 408, "invalid_argument": 400, "malformed": 400, "deadline_exceeded": 408, "not_found": 404, "bad_route": 404,
			"already_exists": 409, "permission_denied": 403, "unauthenticated": 401, "resource_exhausted": 429, "failed_precondition": 412,
			"aborted": 409, "out_of_range": 400, "unimplemented": 501, "internal": 500, "unknown": 500, "unavailable": 503, "data_loss": 500,
		},
	}},
	Rows: []Row{
		{Owner: twirpPath, Names: "NewError", Does: MakeCoded, Args: args(Code, Text), Type: twirpError},
		{Owner: twirpPath, Names: "NewErrorf", Does: MakeCoded, Args: args(Code, Format), Type: twirpError},
		{Owner: twirpPath + ".ErrorCode", Names: "Error", Does: MakeCoded, Receiver: Code, Args: args(Text), Type: twirpError},
		{Owner: twirpPath + ".ErrorCode", Names: "Errorf", Does: MakeCoded, Receiver: Code, Args: args(Format), Type: twirpError},
		{Owner: twirpPath, Names: "NotFoundError", Does: MakeCoded, Args: args(Text), Type: twirpError, Status: 404},
		{Owner: twirpPath, Names: "InvalidArgumentError RequiredArgumentError", Does: MakeCoded, Args: args(Text), Type: twirpError, Status: 400},
		{Owner: twirpPath, Names: "InternalError InternalErrorWith", Does: MakeCoded, Args: args(Text), Type: twirpError, Status: 500},
		{Owner: twirpPath, Names: "InternalErrorf", Does: MakeCoded, Args: args(Format), Type: twirpError, Status: 500},
		{Owner: twirpPath, Names: "WrapError", Does: Through},
		{Owner: twirpPath, Names: "WriteError", Does: Respond, Args: args(Ignored, Cause), Status: UnknownStatus},
		{Owner: twirpPath, Names: "SetHTTPResponseHeader AddHTTPResponseHeader", Does: Answer, Args: args(Ignored, HeaderName, HeaderValue)},
		{Owner: twirpError, Names: "WithMeta", Does: Amend, Args: args(Details)},
		{Owner: twirpError, Names: "Code", Does: Get, Args: args(Code)},
		{Owner: twirpError, Names: "Msg", Does: Get, Args: args(Text)},
	},
}
