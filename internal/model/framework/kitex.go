package framework

const (
	kitexPath   = "github.com/cloudwego/kitex"
	kitexServer = kitexPath + "/server"
	kitexErrors = kitexPath + "/pkg/kerrors"
	kitexError  = kitexErrors + ".BizStatusErrorIface"
)

var kitex = Framework{
	Name:       "Kitex",
	Modules:    []string{kitexPath},
	Next:       []string{kitexPath + "/pkg/endpoint.Endpoint"},
	CallOption: kitexPath + "/client/callopt.Option",
	Handlers: Handlers{
		Registrars: []Registrar{{"NewServer", kitexServer + ".Server"}, {"RegisterService", kitexServer + ".Server"}, {"NewInvoker", kitexServer + ".Invoker"}},
		Presenters: []string{kitexServer + ".WithErrorHandler"},
	},
	Returns:  &Returns{Maker: "kerrors.NewBizStatusError", RPC: true, OneChain: true, Unwraps: true, SendsRaw: true, Asks: "BizStatusCode", Shows: []string{"BizMessage"}},
	Recovery: &Recovery{IsInnermost: true, AsError: true},
	Errors:   []ErrorType{{Name: kitexError, Code: "code", Message: "msg", Details: "extra"}},
	Codes: &Codes{
		Package: kitexErrors, Type: "BizStatusError", IsError: true,
		Makers: []Row{
			{Names: "NewBizStatusError NewGRPCBizStatusError", Args: args(Code, Text)},
			{Names: "NewBizStatusErrorWithExtra NewGRPCBizStatusErrorWithExtra", Args: args(Code, Text, Ignored)},
		},
	},
	Rows: []Row{
		{
			Owner: kitexErrors, Does: MakeCoded, Args: args(Code, Text, Details), Type: kitexError,
			Names: "NewBizStatusError NewBizStatusErrorWithExtra NewGRPCBizStatusError NewGRPCBizStatusErrorWithExtra",
		},
		{Owner: kitexErrors, Names: "FromBizStatusError", Does: AsType},
		{Owner: kitexError, Names: "BizStatusCode", Does: Get, Args: args(Code)},
		{Owner: kitexError, Names: "BizMessage", Does: Get, Args: args(Text)},
	},
}
