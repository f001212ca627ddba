package framework

const (
	connectPath  = "connectrpc.com/connect"
	connectError = connectPath + ".Error"
)

var connect = Framework{
	Name:     "Connect",
	Modules:  []string{connectPath},
	Contexts: []string{connectPath + ".Request", connectPath + ".ClientStream", connectPath + ".ServerStream", connectPath + ".BidiStream"},
	Next:     []string{connectPath + ".UnaryFunc", connectPath + ".StreamingHandlerFunc"},
	Returns:  &Returns{Maker: "connect.NewError", RPC: true, Unwraps: true, SendsRaw: true, Contexts: true},
	Errors:   []ErrorType{{Name: connectError, Code: "code", Message: "err", Details: "details", RPC: true}},
	Rows: []Row{
		{Owner: connectPath, Names: "NewError NewWireError", Does: MakeCoded, Args: args(Code, Text), Type: connectError},
		{Owner: connectPath, Names: "CodeOf", Does: CodeOf, Type: connectError},
		{Owner: connectPath, Names: "NewResponse NewErrorDetail", Does: Through},
		{Owner: connectPath, Names: "WithRecover", Does: OnPanic},
		{Owner: connectError, Names: "AddDetail", Does: Amend, Args: args(Details)},
		{Owner: connectError, Names: "Code", Does: Get, Args: args(Code)},
		{Owner: connectError, Names: "Message", Does: Get, Args: args(Text)},
		{Owner: connectError, Names: "Meta", Does: Headers},
		{Owner: connectPath + ".Response", Names: "Header Trailer", Does: Headers},
		{Owner: connectPath + ".ServerStream", Names: "ResponseHeader ResponseTrailer", Does: Headers},
		{Owner: connectPath + ".BidiStream", Names: "ResponseHeader ResponseTrailer", Does: Headers},
		{Owner: connectPath + ".CallInfo", Names: "ResponseHeader ResponseTrailer", Does: Headers},
		{Owner: connectPath + ".ServerStream", Names: "Send", Does: Stream, Args: args(Encoded)},
		{Owner: connectPath + ".BidiStream", Names: "Send Receive", Does: Stream, Args: args(Encoded)},
		{Owner: connectPath + ".ClientStream", Names: "Err", Does: Stream},
	},
}

// ConnectRequest is the parameter that marks the methods of a Connect client, where no handler implements them.
const ConnectRequest = connectPath + ".Request"

// ConnectOption ends the parameters of every function that makes a Connect handler.
const ConnectOption = connectPath + ".HandlerOption"
