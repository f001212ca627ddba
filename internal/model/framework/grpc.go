package framework

const (
	grpcPath   = "google.golang.org/grpc"
	grpcStatus = grpcPath + "/internal/status.Status"

	// ServerOption is what installs an interceptor.
	ServerOption = grpcPath + ".ServerOption"
)

// grpcErrors takes a status and the error made from it for one thing.
var grpcErrors = []ErrorType{{Name: grpcStatus, Code: "code", Message: "message", Details: "details", RPC: true}}

var grpc = Framework{
	Name:        "gRPC",
	Modules:     []string{grpcPath, "google.golang.org/genproto", "google.golang.org/protobuf", "github.com/grpc-ecosystem"},
	Next:        []string{grpcPath + ".UnaryHandler", grpcPath + ".StreamHandler"},
	RouteFields: []string{grpcPath + ".UnaryServerInfo.FullMethod", grpcPath + ".StreamServerInfo.FullMethod"},
	CallOption:  grpcPath + ".CallOption",
	Handlers: Handlers{
		Registrars: []Registrar{
			{"Register*Server", grpcPath + ".ServiceRegistrar"}, {"Register*Server", grpcPath + ".Server"}, {"Register*HandlerServer", gatewayPath + ".ServeMux"},
		},
		Base: "Unimplemented*Server",
	},
	Returns: &Returns{Maker: "status.Error", RPC: true, Unwraps: true, SendsRaw: true, SendsWrap: true, Contexts: true},
	Earlier: []Era{
		{"v1.45.0", Returns{Maker: "status.Error", RPC: true, SendsRaw: true, SendsWrap: true}},
		{"v1.55.0", Returns{Maker: "status.Error", RPC: true, SendsRaw: true, SendsWrap: true, Contexts: true}},
	},
	Recovery:     &Recovery{With: members(zeroRPC, "MustNewServer NewServer")},
	CodePackages: []string{grpcPath + "/codes", "google.golang.org/genproto/googleapis/rpc/code"},
	Errors:       grpcErrors,
	Rows: []Row{
		{Owner: grpcPath + "/status", Names: "Error New", Does: MakeCoded, Args: args(Code, Text), Type: grpcStatus},
		{Owner: grpcPath + "/status", Names: "Errorf Newf", Does: MakeCoded, Args: args(Code, Format), Type: grpcStatus},
		{Owner: grpcPath + "/status", Names: "FromProto ErrorProto", Does: MakeCoded, Args: args(Details), Type: grpcStatus},
		{Owner: grpcPath + "/status", Names: "FromError Convert FromContextError", Does: Convert, Type: grpcStatus},
		{Owner: grpcPath + "/status", Names: "Code", Does: CodeOf, Type: grpcStatus},
		{Owner: grpcPath, Names: "Errorf", Does: MakeCoded, Args: args(Code, Format), Type: grpcStatus},
		{Owner: grpcStatus, Names: "Err Proto", Does: Through},
		{Owner: grpcStatus, Names: "WithDetails", Does: Amend, Args: args(Details)},
		{Owner: grpcStatus, Names: "Code", Does: Get, Args: args(Code)},
		{Owner: grpcStatus, Names: "Message String", Does: Get, Args: args(Text)},
		{Owner: grpcStatus, Names: "Details", Does: Get, Args: args(Details)},
		{Owner: grpcPath, Names: "SetHeader SendHeader SetTrailer", Does: Answer, Args: args(Ignored, HeaderValue)},
		{Owner: grpcPath + "/metadata", Names: "Pairs New Join", Does: Print, Args: args(Text)},
		{Owner: grpcPath + "/metadata", Names: "FromIncomingContext ValueFromIncomingContext", Does: Bind},
		{Owner: grpcPath + "/metadata.MD", Names: "Set Append", Does: Write, Args: args(HeaderName, HeaderValue)},
		{Owner: grpcPath + ".ServerStream", Names: "SetHeader SendHeader SetTrailer", Does: Answer, Args: args(HeaderValue)},
		{Owner: grpcPath + ".ServerStream", Names: "SendMsg Send SendAndClose", Does: Stream, Args: args(Encoded)},
		{Owner: grpcPath + ".ServerStream", Names: "RecvMsg Recv", Does: Stream},
		{Owner: "github.com/grpc-ecosystem/go-grpc-middleware/recovery", Names: "WithRecoveryHandler WithRecoveryHandlerContext", Does: OnPanic},
		{Owner: "github.com/grpc-ecosystem/go-grpc-middleware/v2/interceptors/recovery", Names: "WithRecoveryHandler WithRecoveryHandlerContext", Does: OnPanic},
	},
}

// ServerStream is the type under which the methods of every generated server stream are modelled.
const ServerStream = grpcPath + ".ServerStream"

// rpcStatuses holds the HTTP equivalent of each RPC code.
var rpcStatuses = [...]int{200, 499, 500, 400, 504, 404, 409, 403, 429, 400, 409, 400, 501, 500, 503, 500, 401}

// RPCStatus returns the HTTP equivalent of a gRPC or Connect code, or 0.
func RPCStatus(code int64) int {
	if code < 0 || code >= int64(len(rpcStatuses)) {
		return 0
	}
	return rpcStatuses[code]
}
