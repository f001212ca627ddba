package framework

var connect, bufConnect = connectModel("Connect", "connectrpc.com/connect", connectRows), connectModel("Connect (bufbuild)", "github.com/bufbuild/connect-go", nil)

// connectRows are what came after the move to the present path.
var connectRows = []Row{{Owner: "connectrpc.com/connect.CallInfo", Names: "ResponseHeader ResponseTrailer", Does: Headers}}

func connectModel(name, path string, rows []Row) Framework {
	connectError := path + ".Error"
	return Framework{
		Name:         name,
		Modules:      []string{path},
		Contexts:     []string{path + ".Request", path + ".ClientStream", path + ".ServerStream", path + ".BidiStream"},
		Next:         []string{path + ".UnaryFunc", path + ".StreamingHandlerFunc"},
		RouteFields:  []string{path + ".Spec.Procedure"},
		Request:      path + ".Request",
		Handlers:     Handlers{Registrars: []Registrar{{"*", path + ".HandlerOption"}}},
		Returns:      &Returns{Maker: "connect.NewError", RPC: true, Unwraps: true, SendsRaw: true, Contexts: true},
		CodePackages: []string{path},
		Errors:       []ErrorType{{Name: connectError, Code: "code", Message: "err", Details: "details", RPC: true}},
		Rows: append([]Row{
			{Owner: path, Names: "NewError NewWireError", Does: MakeCoded, Args: args(Code, Text), Type: connectError},
			{Owner: path, Names: "CodeOf", Does: CodeOf, Type: connectError},
			{Owner: path, Names: "NewResponse NewErrorDetail", Does: Through},
			{Owner: path, Names: "WithRecover", Does: OnPanic},
			{Owner: connectError, Names: "AddDetail", Does: Amend, Args: args(Details)},
			{Owner: connectError, Names: "Code", Does: Get, Args: args(Code)},
			{Owner: connectError, Names: "Message", Does: Get, Args: args(Text)},
			{Owner: connectError, Names: "Meta", Does: Headers},
			{Owner: path + ".Response", Names: "Header Trailer", Does: Headers},
			{Owner: path + ".ServerStream", Names: "ResponseHeader ResponseTrailer", Does: Headers},
			{Owner: path + ".BidiStream", Names: "ResponseHeader ResponseTrailer", Does: Headers},
			{Owner: path + ".ServerStream", Names: "Send", Does: Stream, Args: args(Encoded)},
			{Owner: path + ".BidiStream", Names: "Send Receive", Does: Stream, Args: args(Encoded)},
			{Owner: path + ".ClientStream", Names: "Err", Does: Stream},
			{Owner: path + ".ErrorWriter", Names: "Write", Does: Delegate, Args: args(Ignored, Ignored, Cause)},
		}, rows...),
	}
}
