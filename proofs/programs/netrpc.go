//nolint:errcheck // the handlers write as services do
package programs

import (
	"errors"
	"net/rpc"

	"github.com/errlint/errlint/proofs/fault"
)

// NetRPC serves the methods of a value with the standard library's RPC package.
func NetRPC() *rpc.Server {
	server := rpc.NewServer()
	server.RegisterName("Desk", new(rpcDesk))
	return server
}

type rpcDesk struct{}

func (*rpcDesk) Ask(clause string, reply *fault.Body) error {
	err := fault.Read()
	if err == nil {
		return nil
	}
	switch clause {
	case "error/raw error":
		return err
	case "none/fixed message":
		return errors.New("try later")
	case "error/field of the reply":
		reply.Text = err.Error()
		return nil
	}
	return nil
}

// Close is no RPC, as it has no arguments.
func (*rpcDesk) Close() error { return fault.Read() }
