package framework

// This file holds the runtimes of the servers that are generated from OpenAPI. The generated code itself is read.

const (
	ogenPath       = "github.com/ogen-go/ogen"
	jxEncoder      = "github.com/go-faster/jx.Encoder"
	swaggerRuntime = "github.com/go-openapi/runtime"
	swaggerErrors  = "github.com/go-openapi/errors"
)

var oapiCodegen = Framework{
	Name:     "oapi-codegen",
	Handlers: Handlers{Result: "*ResponseObject"},
	Rows: []Row{
		{Owner: "github.com/oapi-codegen/runtime", Names: "JSONMarshalWrite", Does: Write, Args: args(Writer, Encoded)},
	},
}

var ogen = Framework{
	Name:          "ogen",
	Modules:       []string{ogenPath},
	Handlers:      Handlers{CalledWith: ogenPath + "/middleware", Presenters: []string{"NewError"}},
	Returns:       &Returns{SendsRaw: true},
	ErrorHandlers: []string{ogenPath + "/ogenerrors.ErrorHandler"},
	Rows: []Row{
		{Owner: ogenPath + "/ogenerrors", Names: "DefaultErrorHandler", Does: Delegate, Args: args(Ignored, Ignored, Ignored, Cause)},
		{Owner: jxEncoder, Names: "Str StrEscape ByteStr ByteStrEscape Raw RawStr", Does: Write, Args: args(Text)},
		{Owner: jxEncoder, Names: "WriteTo", Does: Write, Args: args(Writer)},
	},
}

var goSwagger = Framework{
	Name:     "go-swagger",
	Modules:  []string{swaggerRuntime},
	Handlers: Handlers{Result: swaggerRuntime + "/middleware.Responder"},
	Errors:   []ErrorType{{Name: swaggerErrors + ".Error", Code: "code", Message: "message"}},
	Rows: []Row{
		{Owner: swaggerRuntime + ".Producer", Names: "Produce", Does: Write, Args: args(Writer, Encoded)},
		{Owner: swaggerRuntime + "/middleware", Names: "Error", Does: Answer, Args: args(Status, Encoded, HeaderValue)},
		{Owner: swaggerRuntime + "/middleware", Names: "NotImplemented", Does: Answer, Args: args(Text), Status: 501},
		{Owner: swaggerErrors, Names: "New", Does: MakeCoded, Args: args(Code, Format), Type: swaggerErrors + ".Error"},
		{Owner: swaggerErrors, Names: "ServeError", Does: Answer, Args: args(Ignored, Ignored, Text), Status: UnknownStatus},
	},
}
