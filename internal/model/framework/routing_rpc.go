package framework

const (
	grpcMiddleware = "github.com/grpc-ecosystem/go-grpc-middleware"
	kratosGRPC     = kratosPath + "/transport/grpc"
	zeroRPC        = zeroPath + "/zrpc"
)

func rpcRouters() []*Router {
	return []*Router{grpcRouter(), gatewayRouter(), connectRouter(&connect), connectRouter(&bufConnect), kratosRouter()}
}

func grpcRouter() *Router {
	return &Router{Framework: &grpc, Rows: []RouterRow{
		{Owners: grpcPath + " " + kratosGRPC, Names: "NewServer", Does: NewRouter, Args: parts(Options)},
		{Owners: grpcPath + " " + kratosGRPC, Names: "UnaryInterceptor ChainUnaryInterceptor", Does: Option, Args: parts(UnaryOnly)},
		{Owners: grpcPath + " " + kratosGRPC, Names: "StreamInterceptor ChainStreamInterceptor", Does: Option, Args: parts(StreamOnly)},
		{Owners: typesIn(grpcPath, "Server ServiceRegistrar"), Names: "RegisterService", Does: Register, Args: parts(Descriptor, Service)},
		{Owners: grpcMiddleware, Names: "ChainUnaryServer ChainStreamServer", Does: Same},
		{Owners: grpcMiddleware, Names: "WithUnaryServerChain", Does: Option, Args: parts(UnaryOnly)},
		{Owners: grpcMiddleware, Names: "WithStreamServerChain", Does: Option, Args: parts(StreamOnly)},

		{Owners: kratosGRPC, Names: "Middleware", Does: Option, Args: parts(UnaryOnly)},

		{Owners: zeroRPC, Names: "MustNewServer NewServer", Does: NewRouter, Args: parts(Unused, Builder)},
		{Owners: zeroRPC + ".RpcServer", Names: "AddUnaryInterceptors", Does: Configure, Args: parts(UnaryOnly), CoversEarlier: true},
		{Owners: zeroRPC + ".RpcServer", Names: "AddStreamInterceptors", Does: Configure, Args: parts(StreamOnly), CoversEarlier: true},
	}}
}

func gatewayRouter() *Router {
	return &Router{Framework: &gateway, General: []int{404, 501}, Rows: []RouterRow{
		{Owners: gatewayPath, Names: "NewServeMux", Does: NewRouter, Args: parts(Options)},
		{Owners: gatewayPath, Names: "WithErrorHandler", Does: Option, Args: parts(ErrorHandler)},
		{Owners: gatewayPath + ".ServeMux", Names: "Handle HandlePath", Does: Add, Args: parts(Methods, Path, Handler)},
		{Owners: gatewayPath, Names: "NewPattern", Does: Pattern},
		{Owners: gatewayPath, Names: "MustPattern", Does: Same},
	}}
}

func connectRouter(model *Framework) *Router {
	path := model.Modules[0]
	return &Router{Framework: model, Rows: []RouterRow{
		{
			Owners: path, Does: NewRouter, Args: parts(Path, Handler, Options), Method: RPCMethod,
			Names: `NewUnaryHandler NewUnaryHandlerSimple NewClientStreamHandler NewClientStreamHandlerSimple NewServerStreamHandler
				NewServerStreamHandlerSimple NewBidiStreamHandler`,
		},
		{Owners: path, Names: "WithInterceptors", Does: Option, Args: parts(Middleware)},
		{Owners: path, Names: "WithHandlerOptions WithOptions", Does: Same},
	}}
}

func kratosRouter() *Router {
	server, router := kratosHTTP+".Server", kratosHTTP+".Router"
	return &Router{Framework: &kratos, General: []int{404, 405}, Rows: []RouterRow{
		{Owners: kratosHTTP, Names: "NewServer", Does: NewRouter, Args: parts(Options)},
		{Owners: kratosHTTP, Names: "Middleware Filter", Does: Option, Args: parts(Middleware)},
		{Owners: kratosHTTP, Names: "PathPrefix", Does: Option, Args: parts(Path)},
		{Owners: kratosHTTP, Names: "ErrorEncoder", Does: Option, Args: parts(ErrorHandler)},
		{Owners: server + " " + router, Names: "Route Group", Does: Add, Args: parts(Path, Middleware)},
		{Owners: server, Names: "Handle HandleFunc HandlePrefix", Does: Add, Args: parts(Path, Handler)},
		{Owners: router, Names: upperMethods, Does: Add, Args: parts(Path, Handler, Middleware), Method: MethodInName},
		{Owners: router, Names: "Handle", Does: Add, Args: parts(Methods, Path, Handler, Middleware)},
		{Owners: kratosPath + "/middleware", Names: "Chain", Does: Same},
	}}
}

// InterceptorMethods are those by which a value that is no function wraps a handler: a single call's, and a stream's.
var InterceptorMethods = [2]string{"WrapUnary", "WrapStreamingHandler"}

// rpcNames holds the name of each RPC code.
var rpcNames = [...]string{
	"OK", "Canceled", "Unknown", "InvalidArgument", "DeadlineExceeded", "NotFound", "AlreadyExists", "PermissionDenied", "ResourceExhausted",
	"FailedPrecondition", "Aborted", "OutOfRange", "Unimplemented", "Internal", "Unavailable", "DataLoss", "Unauthenticated",
}

// The RPC codes that a server gives by itself.
const (
	CanceledRPCCode    = 1
	DeadlineRPCCode    = 4
	InternalRPCCode    = 13
	UnavailableRPCCode = 14
)

// RPCError is the type of the errors that a gRPC client gives.
const RPCError = grpcStatus

// KnowsRPCErrors reports whether a framework reads the code of a gRPC status.
func (f *Framework) KnowsRPCErrors() bool { return f.Knows(grpcStatus) || f == &kratos }

// RawStatus returns the status that a framework's error function gives to an error that it does not know, or 0 for the usual.
func (f *Framework) RawStatus() int {
	if f == &goZero {
		return 400
	}
	return 0
}

// RPCCodeOf returns the RPC code that stands for an HTTP status.
func RPCCodeOf(status int) int64 {
	codes := map[int]int64{400: 3, 401: 16, 403: 7, 404: 5, 409: 10, 429: 8, 499: 1, 500: 13, 501: 12, 503: 14, 504: 4}
	if code, isKnown := codes[status]; isKnown {
		return code
	}
	return UnknownRPCCode
}

// RPCName returns the name of a gRPC or Connect code, or "" for a number that the protocol does not have.
func RPCName(code int64) string {
	if code < 0 || code >= int64(len(rpcNames)) {
		return ""
	}
	return rpcNames[code]
}
