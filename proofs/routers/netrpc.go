//nolint:errcheck // the services are well formed
package routers

import (
	"errors"
	"net/rpc"
)

// NetRPC names a service for its type, unless it is given a name.
func NetRPC() *rpc.Server {
	server := rpc.NewServer()
	server.Register(new(Till))              // serves: RPC /Till/Open, RPC /Till/Count
	server.RegisterName("Spare", new(Till)) // serves: RPC /Spare/Open, RPC /Spare/Count
	return server
}

// Till is a service.
type Till struct{}

// Open succeeds.
func (*Till) Open(string, *string) error { return nil }

// Count fails.
func (*Till) Count(string, *string) error { return errors.New("locked") }

// Close is no RPC, as it has no arguments.
func (*Till) Close() error { return nil }
