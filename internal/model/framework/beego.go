package framework

const (
	beegoWeb        = "github.com/beego/beego/v2/server/web"
	beegoController = beegoWeb + ".Controller"
	beegoFlash      = beegoWeb + ".FlashData"
	beegoContext    = beegoWeb + "/context.Context"
	beegoOutput     = beegoWeb + "/context.BeegoOutput"
	beegoResponse   = beegoWeb + "/context.Response"
)

var beego = Framework{
	Name:     "Beego",
	Modules:  []string{beegoWeb},
	Contexts: []string{beegoController, beegoContext, beegoOutput},
	Handlers: Handlers{Base: beegoController, Reflects: true, Shapes: []Shape{{}}, TakesUncalled: true},
	// It writes the results of a method only if the route lists that method's parameters.
	Returns:   &Returns{SendsRaw: true},
	Senders:   []string{beegoWeb + "/context/param.Make"},
	OwnStatus: true,
	View:      beegoController + ".Data",
	Rows: []Row{
		{Owner: beegoController, Names: "ServeJSON ServeFormatted", Does: Answer, Entry: "json"},
		{Owner: beegoController, Names: "ServeJSONP", Does: Answer, Entry: "jsonp"},
		{Owner: beegoController, Names: "ServeXML", Does: Answer, Entry: "xml"},
		{Owner: beegoController, Names: "ServeYAML", Does: Answer, Entry: "yaml"},
		{Owner: beegoController, Names: "JSONResp XMLResp YamlResp Resp SetData", Does: Answer, Args: args(Encoded)},
		{Owner: beegoController, Names: "Render", Does: Page},
		{Owner: beegoController, Names: "Redirect", Does: Answer, Args: args(HeaderValue, Status)},
		{Owner: beegoController, Names: "CustomAbort", Does: Answer, Args: args(Status, Text), Ends: true},
		{Owner: beegoController, Names: "Abort", Does: Answer, Args: args(Text), Status: UnknownStatus, Ends: true},
		{Owner: beegoController, Names: "StopRun", Does: Exit},
		{Owner: beegoController, Names: "Bind BindJSON BindXML BindYAML BindForm BindProtobuf ParseForm", Does: Bind, Args: args(Target)},
		{
			Owner: beegoController, Does: Bind,
			Names: "Input GetInt GetInt8 GetInt16 GetInt32 GetInt64 GetUint8 GetUint16 GetUint32 GetUint64 GetBool GetFloat GetFile GetFiles",
		},

		{Owner: beegoContext, Names: "JSONResp XMLResp YamlResp ProtoResp Resp", Does: Answer, Args: args(Encoded)},
		{Owner: beegoContext, Names: "WriteString", Does: Answer, Args: args(Text), Direct: true},
		{Owner: beegoContext, Names: "RenderMethodResult", Does: Answer, Args: args(Text), Status: UnknownStatus},
		{Owner: beegoContext, Names: "Redirect", Does: Answer, Args: args(Status, HeaderValue)},
		{Owner: beegoContext, Names: "SetCookie", Does: Answer, Args: args(Ignored, HeaderValue, Ignored)},
		{Owner: beegoContext, Names: "SetSecureCookie", Does: Answer, Args: args(Ignored, Ignored, HeaderValue, Ignored)},
		{Owner: beegoController, Names: "SetSecureCookie", Does: Answer, Args: args(Ignored, Ignored, HeaderValue, Ignored)},
		// Its text becomes a panic, which is only shown in development.
		{Owner: beegoContext, Names: "Abort", Does: Answer, Args: args(Status, Ignored), Ends: true},
		{Owner: beegoContext, Names: "Bind BindJSON BindXML BindYAML BindForm BindProtobuf", Does: Bind, Args: args(Target)},

		{Owner: beegoOutput, Names: "JSON JSONP XML YAML Proto ServeFormatted", Does: Answer, Args: args(Encoded, Ignored)},
		{Owner: beegoOutput, Names: "Body", Does: Answer, Args: args(Text)},
		{Owner: beegoOutput, Names: "SetStatus", Does: Answer, Args: args(Status), Provisional: true},
		{Owner: beegoOutput, Names: "Status", IsField: true, Does: Answer, Args: args(Status), Provisional: true},
		{Owner: beegoOutput, Names: "Header", Does: Answer, Args: args(HeaderName, HeaderValue)},
		{Owner: beegoOutput, Names: "Cookie", Does: Answer, Args: args(Ignored, HeaderValue, Ignored)},
		{Owner: beegoResponse, Names: "Write", Does: Answer, Args: args(Text), Direct: true},
		{Owner: beegoResponse, Names: "WriteHeader", Does: Answer, Args: args(Status)},
		{Owner: beegoResponse, Names: "Flush", Does: Stream},
		{Owner: beegoFlash, Names: "Success Notice Warning Error", Does: Page, Args: args(Format)},
		{Owner: beegoFlash, Names: "Set", Does: Page, Args: args(Ignored, Format)},
		{Owner: beegoWeb, Names: "ExecuteTemplate", Does: Write, Args: args(Writer, Ignored, Rendered)},
		{Owner: beegoWeb, Names: "ExecuteViewPathTemplate", Does: Write, Args: args(Writer, Ignored, Ignored, Rendered)},
	},
}
