package framework

const (
	irisPath    = "github.com/kataras/iris/v12"
	irisContext = irisPath + "/context.Context"
	irisProblem = irisPath + "/context.Problem"
	irisRouter  = irisPath + "/core/router"
	irisFault   = irisPath + "/x/errors.ErrorCodeName"
	irisStore   = irisPath + "/core/memstore.Store"
)

var irisErrorHandlers = append(members(irisRouter+".APIBuilder", "OnErrorCode OnAnyErrorCode"), members(irisRouter+".Party", "OnErrorCode OnAnyErrorCode")...)

var iris = Framework{
	Name:           "Iris",
	Modules:        []string{irisPath},
	StatusPackages: []string{irisPath},
	Contexts:       []string{irisContext},
	// A controller's or an injected function's results are sent, and its error as text.
	Handlers: Handlers{
		Takers:   append(members(irisRouter+".APIContainer", "Handle Get Post Put Delete Patch Any"), irisPath+"/mvc.Application.Handle"),
		Failing:  irisErrorHandlers,
		Reflects: true, SendsResults: true, ErrorMethod: "HandleError",
	},
	Returns:       &Returns{SendsRaw: true, Status: 400},
	ErrorHandlers: irisErrorHandlers,
	HasErrorPages: true,
	Replies: []Row{
		{
			Owner: irisPath + "/hero.Response", Does: Answer, Args: args(Unpacked), Provisional: true,
			Fields: map[string]Role{"Code": Status, "Content": Text, "Text": Text, "Object": Encoded, "Path": HeaderValue, "Err": Reasons},
		},
		{Owner: irisPath + "/hero.View", Does: Page, Args: args(Unpacked), Provisional: true, Fields: map[string]Role{"Code": Status, "Data": Rendered, "Err": Reasons}},
	},
	Rows: []Row{
		{Owner: irisContext, Names: "JSON JSONP XML YAML TextYAML MsgPack Protobuf Negotiate", Does: Answer, Args: args(Encoded, Ignored)},
		{Owner: irisContext, Names: "Problem", Does: Answer, Args: args(Encoded, Ignored), Status: UnknownStatus},
		{Owner: irisContext, Names: "StopWithJSON StopWithProblem", Does: Answer, Args: args(Status, Encoded)},
		{Owner: irisContext, Names: "Write WriteString Binary Markdown WriteWithExpiration", Does: Answer, Args: args(Text, Ignored)},
		{Owner: irisContext, Names: "Writef Text", Does: Answer, Args: args(Format)},
		{Owner: irisContext, Names: "HTML", Does: Page, Args: args(Format)},
		{Owner: irisContext, Names: "View", Does: Page, Args: args(Ignored, Rendered)},
		{Owner: irisContext, Names: "ViewData", Does: Page, Args: args(Ignored, Rendered)},
		{Owner: irisContext, Names: "StatusCode StopWithStatus", Does: Answer, Args: args(Status), Provisional: true},
		{Owner: irisContext, Names: "NotFound", Does: Answer, Status: 404, Provisional: true},
		{Owner: irisContext, Names: "StopWithText", Does: Answer, Args: args(Status, Format)},
		{Owner: irisContext, Names: "StopWithError", Does: Answer, Args: args(Status, Text)},
		// Despite its name, the default error handler sends the text of this one too.
		{Owner: irisContext, Names: "StopWithPlainError", Does: Respond, Args: args(Status, Cause), Status: UnknownStatus},
		{Owner: irisContext, Names: "SetErr", Does: Respond, Args: args(Cause), Status: UnknownStatus},
		{Owner: irisContext, Names: "GetErr", Does: Outcome},
		{Owner: irisContext, Names: "SetErrPrivate", Does: Nothing},
		{Owner: irisPath, Names: "PrivateError", Does: Conceal},
		{Owner: irisContext, Names: "Header", Does: Answer, Args: args(HeaderName, HeaderValue)},
		{Owner: irisContext, Names: "Redirect", Does: Answer, Args: args(HeaderValue, Status), Status: 302},
		{Owner: irisContext, Names: "SetCookie UpsertCookie", Does: Answer, Args: args(HeaderValue, Ignored)},
		{Owner: irisContext, Names: "SetCookieKV", Does: Answer, Args: args(Ignored, HeaderValue, Ignored)},
		{Owner: irisContext, Names: "ServeContent ServeContentWithRate", Does: Stream, Args: args(Text, Ignored)},
		{Owner: irisContext, Names: "ServeFile ServeFileWithRate SendFile SendFileWithRate", Does: Stream},
		{Owner: irisContext, Names: "StreamWriter", Does: Stream, Args: args(Writer)},
		{
			Owner: irisContext, Does: Bind, Args: args(Target, Ignored),
			Names: "ReadJSON ReadXML ReadYAML ReadForm ReadQuery ReadHeaders ReadParams ReadURL ReadProtobuf ReadJSONProtobuf ReadMsgPack ReadBody UnmarshalBody",
		},
		{
			Owner: irisContext, Does: Bind,
			Names: `GetBody FormFile FormFiles URLParamInt URLParamInt64 URLParamFloat64 URLParamBool
				PostValues PostValueInt PostValueInt8 PostValueInt16 PostValueInt32 PostValueInt64
				PostValueUint PostValueUint8 PostValueUint16 PostValueUint32 PostValueUint64 PostValueFloat64 PostValueBool PostValueWeekday`,
		},
		{Owner: irisPath + "/context.ResponseRecorder", Names: "SetBody SetBodyString", Does: Answer, Args: args(Text)},
		{Owner: irisRouter, Names: "RedirectAbsolute", Does: Answer, Args: args(Ignored, Ignored, HeaderValue, Status)},
		{Owner: irisStore, Names: "GetInt GetInt32 GetInt64 GetUint GetUint32 GetUint64 GetFloat64 GetBool", Does: Parse},
		{Owner: irisStore, Names: "Set SetImmutable Get GetString", Does: Store, Args: args(Key, Kept)},
		{Owner: irisFault, Names: "Err", Does: Answer, Args: args(Ignored, Text), Status: UnknownStatus},
		{Owner: irisFault, Names: "Message", Does: Answer, Args: args(Ignored, Format), Status: UnknownStatus},
		{Owner: irisFault, Names: "Details", Does: Answer, Args: args(Ignored, Text, Format), Status: UnknownStatus},
		{Owner: irisFault, Names: "Data Validation", Does: Answer, Args: args(Ignored, Encoded), Status: UnknownStatus},
		{Owner: irisFault, Names: "DataWithDetails", Does: Answer, Args: args(Ignored, Text, Text, Encoded), Status: UnknownStatus},
		{Owner: irisFault, Names: "Log LogErr", Does: Answer, Status: UnknownStatus},
		{Owner: irisProblem, Names: "Type Title Detail DetailErr Instance Cause Key", Does: Print, Args: args(Text)},
		{Owner: irisProblem, Names: "Status", Does: Through},
	},
}
