package framework

const (
	fiber2Path = "github.com/gofiber/fiber/v2"
	fiber3Path = "github.com/gofiber/fiber/v3"
)

var fiber2 = fiberModel("Fiber v2", fiber2Path, append(fiberRows(fiber2Path+".Ctx"),
	Row{Owner: fiber2Path + ".Ctx", Names: "Redirect", Does: Answer, Args: args(HeaderValue, Ignored), Status: 302},
	Row{Owner: fiber2Path + ".Ctx", Names: "Format", Does: Answer, Args: args(Text)},
	Row{Owner: fiber2Path + ".Ctx", Names: "BodyParser QueryParser ParamsParser ReqHeaderParser CookieParser", Does: Bind, Args: args(Target)},
	Row{Owner: fiber2Path + ".Ctx", Names: "ParamsInt", Does: Bind},
))

var fiber3 = fiberModel("Fiber v3", fiber3Path, append(append(fiberRows(fiber3Path+".Ctx"), fiberRows(fiber3Path+".Res")...),
	Row{Owner: fiber3Path + ".Redirect", Names: "To", Does: Answer, Args: args(HeaderValue), Status: 303},
	Row{Owner: fiber3Path + ".Redirect", Names: "Route Back", Does: Answer, Status: 303},
	Row{Owner: fiber3Path + ".Redirect", Names: "With", Does: Answer, Args: args(HeaderValue)},
	Row{Owner: fiber3Path + ".Bind", Names: "Body JSON XML CBOR MsgPack Form Query URI Header Cookie All", Does: Bind, Args: args(Target)},
	Row{Owner: fiber3Path, Names: "NewErrorf", Does: MakeCoded, Args: args(Code, Format), Type: fiber3Path + ".Error"},
))

func fiberModel(name, path string, rows []Row) Framework {
	return Framework{
		Name:          name,
		Modules:       []string{path},
		Contexts:      []string{path + ".Ctx"},
		Next:          []string{path + ".Handler"},
		Returns:       &Returns{Maker: "fiber.NewError", Unwraps: true, SendsRaw: true, SendsWrap: true},
		ErrorHandlers: []string{path + ".Config.ErrorHandler"},
		Servers:       []string{path + ".New"},
		Buffered:      true,
		Errors:        []ErrorType{{Name: path + ".Error", Code: "Code", Message: "Message"}},
		Rows: append(rows,
			Row{Owner: path, Names: "NewError", Does: MakeCoded, Args: args(Code, Text), Type: path + ".Error"},
			Row{Owner: path, Names: "DefaultErrorHandler", Does: Answer, Args: args(Ignored, Text), Status: UnknownStatus},
		),
	}
}

func fiberRows(ctx string) []Row {
	return []Row{
		{Owner: ctx, Names: "Status SendStatus", Does: Answer, Args: args(Status)},
		{Owner: ctx, Names: "JSON JSONP XML CBOR MsgPack", Does: Answer, Args: args(Encoded, Ignored)},
		{Owner: ctx, Names: "Send SendString Write WriteString AutoFormat", Does: Answer, Args: args(Text)},
		{Owner: ctx, Names: "Writef", Does: Answer, Args: args(Format)},
		{Owner: ctx, Names: "Render", Does: Page, Args: args(Ignored, Rendered, Ignored)},
		{Owner: ctx, Names: "SendStream", Does: Stream, Args: args(Text, Ignored)},
		{Owner: ctx, Names: "SendFile Download SendStreamWriter", Does: Stream},
		{Owner: ctx, Names: "Set Append", Does: Answer, Args: args(HeaderName, HeaderValue)},
		{Owner: ctx, Names: "Cookie Location", Does: Answer, Args: args(HeaderValue)},
		{Owner: ctx, Names: "Next RestartRouting", Does: CallNext},
		{Owner: ctx, Names: "FormFile MultipartForm", Does: Bind},
		{Owner: ctx, Names: "Locals SaveFile UserContext Context", Does: Nothing},
	}
}
