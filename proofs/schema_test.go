package proofs_test

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net"
	"net/http"
	"net/http/httptest"
	"net/rpc"
	"strings"
	"testing"
	"time"

	kitexclient "github.com/cloudwego/kitex/client"
	"github.com/cloudwego/kitex/pkg/kerrors"
	"github.com/cloudwego/kitex/pkg/transmeta"
	kitexserver "github.com/cloudwego/kitex/server"
	"github.com/cloudwego/kitex/transport"

	"github.com/errlint/errlint/proofs/fault"
	"github.com/errlint/errlint/proofs/generated/kitexdesk/desk"
	kitexdesk "github.com/errlint/errlint/proofs/generated/kitexdesk/desk/desk"
)

// This file holds the clients of the service that generated/schemas describes.

// posting returns a client that posts, as JSON, what body makes of a clause.
func posting(t *testing.T, handler http.Handler, path string, body func(clause string) map[string]string) client {
	server := httptest.NewServer(handler)
	t.Cleanup(server.Close)
	return func(t *testing.T, clause string) answer {
		data, err := json.Marshal(body(clause))
		must(t, err)
		resp, err := server.Client().Post(server.URL+path, "application/json", bytes.NewReader(data))
		must(t, err)
		return answerOf(t, resp)
	}
}

func overGraphQL(t *testing.T, handler http.Handler) client {
	return posting(t, handler, "/", func(clause string) map[string]string {
		return map[string]string{"query": fmt.Sprintf("{ ask(clause: %q) { text } }", clause)}
	})
}

// overProtoJSON asks the service for the clauses that are its own, and a plain route for the others.
func overProtoJSON(t *testing.T, handler http.Handler) client {
	plain := overHTTP(t, handler)
	service := posting(t, handler, "/desk.Desk/Ask", func(clause string) map[string]string { return map[string]string{"clause": clause} })
	return func(t *testing.T, clause string) answer {
		if routeOf(clause) == "service" {
			return service(t, clause)
		}
		return plain(t, clause)
	}
}

func overTwirp(t *testing.T, handler http.Handler) client {
	ask := overProtoJSON(t, handler)
	return func(t *testing.T, clause string) answer {
		got := ask(t, clause)
		// The fallback is told from a code of Internal by the type of the cause, which it adds.
		var body struct{ Meta struct{ Cause string } }
		got.fellBack = json.Unmarshal([]byte(got.body), &body) == nil && body.Meta.Cause != ""
		return got
	}
}

func overNetRPC(t *testing.T, server *rpc.Server) client {
	near, far := net.Pipe()
	go server.ServeConn(far)
	service := rpc.NewClient(near)
	t.Cleanup(func() { must(t, service.Close()) })
	return func(t *testing.T, clause string) answer {
		var reply fault.Body
		err := service.Call("Desk.Ask", clause, &reply)
		if failure, ok := errors.AsType[rpc.ServerError](err); ok {
			return answer{status: 500, body: string(failure)}
		}
		must(t, err)
		return answer{status: 200, body: reply.Text}
	}
}

// failingDesk is the service behind the one that is asked.
type failingDesk struct{}

func (failingDesk) Ask(context.Context, string) (*desk.Reply, error) {
	return nil, kerrors.NewBizStatusError(1, fault.InUpstream)
}

// dialKitex serves on loopback, in the one protocol of Thrift's that carries business errors.
func dialKitex(t *testing.T, start func(...kitexserver.Option) kitexserver.Server) kitexdesk.Client {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	must(t, err)
	server := start(kitexserver.WithListener(listener), kitexserver.WithMetaHandler(transmeta.ServerTTHeaderHandler),
		kitexserver.WithExitWaitTime(time.Millisecond))
	go func() { _ = server.Run() }()        // it ends with Stop
	t.Cleanup(func() { _ = server.Stop() }) // it complains of the connections that it had no time to wait for
	service, err := kitexdesk.NewClient("desk", kitexclient.WithHostPorts(listener.Addr().String()), kitexclient.WithConnectTimeout(time.Minute),
		kitexclient.WithTransportProtocol(transport.TTHeader), kitexclient.WithMetaHandler(transmeta.ClientTTHeaderHandler))
	must(t, err)
	return service
}

func overKitex(t *testing.T, start func(kitexdesk.Client, ...kitexserver.Option) kitexserver.Server) client {
	upstream := dialKitex(t, func(options ...kitexserver.Option) kitexserver.Server {
		return kitexdesk.NewServer(&failingDesk{}, options...)
	})
	service := dialKitex(t, func(options ...kitexserver.Option) kitexserver.Server { return start(upstream, options...) })
	return func(t *testing.T, clause string) answer {
		reply, err := service.Ask(t.Context(), clause)
		if failure, ok := kerrors.FromBizStatusError(err); ok {
			return answer{status: 500, body: fmt.Sprint(failure.BizMessage(), failure.BizExtra())}
		}
		if err != nil {
			return answer{status: 500, body: err.Error(), fellBack: !strings.Contains(err.Error(), "panic")}
		}
		return answer{status: 200, body: reply.GetText()}
	}
}
