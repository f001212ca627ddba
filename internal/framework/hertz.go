package framework

const (
	hertzPath    = "github.com/cloudwego/hertz"
	hertzContext = hertzPath + "/pkg/app.RequestContext"
	hertzErrors  = hertzPath + "/pkg/common/errors"
)

var hertz = Framework{
	Name:     "Hertz",
	Modules:  []string{hertzPath},
	Contexts: []string{hertzContext},
	Attached: hertzContext + ".Errors",
	Buffered: true,
	Rows: []Row{
		{Owner: hertzContext, Names: "JSON PureJSON IndentedJSON XML ProtoBuf AbortWithStatusJSON", Does: Answer, Args: args(Status, Encoded)},
		{Owner: hertzContext, Names: "String", Does: Answer, Args: args(Status, Format)},
		{Owner: hertzContext, Names: "Data", Does: Answer, Args: args(Status, Ignored, Text)},
		{Owner: hertzContext, Names: "HTML", Does: Page, Args: args(Status, Ignored, Rendered)},
		{Owner: hertzContext, Names: "AbortWithMsg", Does: Answer, Args: args(Text, Status)},
		{Owner: hertzContext, Names: "Write WriteString SetBodyString", Does: Answer, Args: args(Text)},
		{Owner: hertzContext, Names: "Status SetStatusCode AbortWithStatus", Does: Answer, Args: args(Status)},
		{Owner: hertzContext, Names: "Redirect", Does: Answer, Args: args(Status, HeaderValue)},
		{Owner: hertzContext, Names: "Header", Does: Answer, Args: args(HeaderName, HeaderValue)},
		{Owner: hertzContext, Names: "SetCookie", Does: Answer, Args: args(Ignored, HeaderValue, Ignored)},
		{Owner: hertzContext, Names: "Error", Does: Attach, Args: args(Cause)},
		{Owner: hertzContext, Names: "AbortWithError", Does: Attach, Args: args(Status, Cause)},
		{Owner: hertzContext, Names: "Bind BindAndValidate BindJSON BindQuery BindForm BindPath BindHeader BindProtobuf Validate", Does: Bind, Args: args(Target)},
		{Owner: hertzContext, Names: "FormFile MultipartForm Body", Does: Bind},
		{Owner: hertzContext, Names: "Get MustGet GetString Value Set SaveUploadedFile", Does: Nothing},
		{Owner: hertzPath + "/pkg/protocol.ResponseHeader", Names: "Set Add", Does: Answer, Args: args(HeaderName, HeaderValue)},
		{Owner: hertzErrors + ".ErrorChain", Names: "Last ByType", Does: Through},
		{Owner: hertzErrors + ".ErrorChain", Names: "String Errors JSON", Does: Print},
		{Owner: hertzPath + "/pkg/app/middlewares/server/recovery", Names: "WithRecoveryHandler", Does: OnPanic},
	},
}
