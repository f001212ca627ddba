package framework

var netRPC = Framework{
	Name: "net/rpc",
	Handlers: Handlers{
		Takers:   append(members("net/rpc", "Register RegisterName"), members("net/rpc.Server", "Register RegisterName")...),
		Reflects: true, Shapes: []Shape{{Params: 2, Results: 1}},
	},
	Returns: &Returns{SendsRaw: true, FillsReply: true},
}
