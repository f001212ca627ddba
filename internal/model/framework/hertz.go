package framework

const (
	hertzPath     = "github.com/cloudwego/hertz"
	hertzContext  = hertzPath + "/pkg/app.RequestContext"
	hertzResponse = hertzPath + "/pkg/protocol.Response"
	hertzErrors   = hertzPath + "/pkg/common/errors"
)

var hertz = Framework{
	Name:           "Hertz",
	Modules:        []string{hertzPath},
	Contexts:       []string{hertzContext},
	Attached:       hertzContext + ".Errors",
	Handlers:       Handlers{Failing: members(hertzPath+"/pkg/route.Engine", "NoRoute NoMethod")},
	StatusPackages: []string{hertzPath + "/pkg/protocol/consts"},
	Buffered:       true,
	Rows: []Row{
		{Owner: hertzContext, Names: "JSON PureJSON IndentedJSON XML ProtoBuf AbortWithStatusJSON", Does: Answer, Args: args(Status, Encoded)},
		{Owner: hertzContext, Names: "String", Does: Answer, Args: args(Status, Format)},
		{Owner: hertzContext, Names: "Data", Does: Answer, Args: args(Status, Ignored, Text)},
		{Owner: hertzContext, Names: "HTML", Does: Page, Args: args(Status, Ignored, Rendered)},
		{Owner: hertzContext, Names: "Render", Does: Page, Args: args(Status, Encoded)},
		{Owner: hertzContext, Names: "SetBodyStream", Does: Stream, Args: args(Text, Ignored)},
		{Owner: hertzContext, Names: "File FileFromFS FileAttachment Flush", Does: Stream},
		{Owner: hertzContext, Names: "NotFound", Does: Answer, Status: 404},
		{Owner: hertzContext, Names: "AbortWithMsg", Does: Answer, Args: args(Text, Status)},
		{Owner: hertzContext, Names: "Write WriteString SetBodyString", Does: Answer, Args: args(Text)},
		{Owner: hertzContext, Names: "Status SetStatusCode AbortWithStatus", Does: Answer, Args: args(Status)},
		{Owner: hertzContext, Names: "Redirect", Does: Answer, Args: args(Status, HeaderValue)},
		{Owner: hertzContext, Names: "Header", Does: Answer, Args: args(HeaderName, HeaderValue)},
		{Owner: hertzContext, Names: "SetCookie SetPartitionedCookie", Does: Answer, Args: args(Ignored, HeaderValue, Ignored)},
		{Owner: hertzContext, Names: "Error", Does: Attach, Args: args(Cause)},
		{Owner: hertzContext, Names: "AbortWithError", Does: Attach, Args: args(Status, Cause)},
		{
			Owner: hertzContext, Does: Bind, Args: args(Target),
			Names: "Bind BindAndValidate BindByContentType BindJSON BindQuery BindForm BindPath BindHeader BindProtobuf Validate",
		},
		{Owner: hertzContext, Names: "FormFile MultipartForm Body", Does: Bind},
		{Owner: hertzContext, Names: "SaveUploadedFile", Does: Nothing},
		{Owner: hertzContext, Names: "Set Get MustGet Value GetString GetInt GetInt64 GetStringSlice GetStringMap GetStringMapString", Does: Store, Args: args(Key, Kept)},
		{Owner: hertzResponse, Names: "SetBody SetBodyRaw SetBodyString AppendBody AppendBodyString", Does: Answer, Args: args(Text)},
		{Owner: hertzResponse, Names: "SetBodyStream SetBodyStreamNoReset", Does: Stream, Args: args(Text, Ignored)},
		{Owner: hertzResponse, Names: "BodyWriter", Does: Body},
		{Owner: hertzResponse, Names: "SetStatusCode", Does: Answer, Args: args(Status)},
		{Owner: hertzResponse + "Header", Names: "SetStatusCode", Does: Answer, Args: args(Status)},
		{Owner: hertzResponse + "Header", Names: "Set Add SetBytesV", Does: Answer, Args: args(HeaderName, HeaderValue)},
		{Owner: hertzResponse + "Header", Names: "SetCanonical SetArgBytes AddArgBytes", Does: Answer, Args: args(Ignored, HeaderValue, Ignored)},
		{Owner: hertzResponse + "Header", Names: "SetCookie", Does: Answer, Args: args(HeaderValue)},
		{Owner: hertzPath + "/pkg/protocol.Cookie", Names: "SetValue SetValueBytes", Does: Write, Args: args(Text)},
		{Owner: hertzPath + "/pkg/app", Names: "ServeFile ServeFileUncompressed", Does: Stream},
		{Owner: hertzErrors + ".ErrorChain", Names: "Last ByType", Does: Through},
		{Owner: hertzErrors + ".ErrorChain", Names: "String Errors JSON", Does: Print},
		{Owner: hertzErrors + ".Error", Names: "JSON", Does: Print},
		{Owner: hertzPath + "/pkg/app/middlewares/server/recovery", Names: "WithRecoveryHandler", Does: OnPanic},
	},
}
