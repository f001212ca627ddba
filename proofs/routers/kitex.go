package routers

import (
	"context"

	"github.com/cloudwego/kitex/pkg/kerrors"
	"github.com/cloudwego/kitex/server"

	thrift "github.com/errlint/errlint/proofs/generated/kitexdesk/desk"
	service "github.com/errlint/errlint/proofs/generated/kitexdesk/desk/desk"
)

// Kitex has no gates, since a client cannot tell the errors of its middleware apart by a code. Its options say where it listens.
func Kitex(options ...server.Option) server.Server {
	return service.NewServer(&kitexDesk{}, options...) // serves: RPC /desk.Desk/Ask
}

type kitexDesk struct{}

func (*kitexDesk) Ask(context.Context, string) (*thrift.Reply, error) {
	return nil, kerrors.NewBizStatusError(409, "taken")
}
