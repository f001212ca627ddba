package proofs_test

import (
	"bytes"
	"errors"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"net/rpc"
	"strconv"
	"strings"
	"testing"

	"github.com/beego/beego/v2/server/web"
	"github.com/cloudwego/hertz/pkg/app/server"
	"github.com/cloudwego/hertz/pkg/common/ut"
	"github.com/cloudwego/kitex/pkg/kerrors"
	kitexserver "github.com/cloudwego/kitex/server"
	"github.com/go-chi/chi/v5/middleware"
	fiber2 "github.com/gofiber/fiber/v2"
	fiber3 "github.com/gofiber/fiber/v3"
	"github.com/gogf/gf/v2/net/ghttp"
	"github.com/kataras/iris/v12"
	"github.com/zeromicro/go-zero/rest"
	"github.com/zeromicro/go-zero/rest/httpx"
	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/types/known/emptypb"
)

// This file takes a request to each kind of server of package routers, in memory.

func served(build func() http.Handler, trials ...trial) routedServer {
	return routedServer{start: func(*testing.T) sender { return recorded(build()) }, trials: trials, isHandler: true}
}

func recorded(handler http.Handler) sender {
	return func(req *http.Request) string {
		recorder := httptest.NewRecorder()
		handler.ServeHTTP(recorder, middleware.WithLogEntry(req, silentEntry{}))
		return strconv.Itoa(recorder.Code)
	}
}

// silentEntry keeps chi's recovery from printing a stack.
type silentEntry struct{ middleware.LogEntry }

func (silentEntry) Panic(any, []byte) {}

func servedByDefault(build func()) func(*testing.T) sender {
	return func(t *testing.T) sender {
		own := http.DefaultServeMux
		t.Cleanup(func() { http.DefaultServeMux = own })
		http.DefaultServeMux = http.NewServeMux()
		build()
		return recorded(http.DefaultServeMux)
	}
}

func servedByBeego(build func()) func(*testing.T) sender {
	return func(t *testing.T) sender {
		own := web.BeeApp
		t.Cleanup(func() { web.BeeApp = own })
		web.BeeApp = web.NewHttpSever()
		build()
		return recorded(web.BeeApp.Handlers)
	}
}

func servedByIris(build func() *iris.Application) func(*testing.T) sender {
	return func(t *testing.T) sender {
		app := build()
		app.Logger().SetOutput(io.Discard)
		must(t, app.Build())
		return recorded(app)
	}
}

func servedByGoFrame(build func() *ghttp.Server) func(*testing.T) sender {
	return func(t *testing.T) sender {
		server := build()
		startGoFrame(t, server)
		return recorded(server)
	}
}

func servedByGoZero(build func() *rest.Server) func(*testing.T) sender {
	return func(t *testing.T) sender {
		t.Cleanup(func() { httpx.SetErrorHandlerCtx(nil) })
		bound, err := rest.NewServerless(build())
		must(t, err)
		return recorded(http.HandlerFunc(bound.Serve))
	}
}

func servedByFiber2(build func() *fiber2.App) func(*testing.T) sender {
	return func(t *testing.T) sender {
		app := build()
		return tested(t, func(req *http.Request) (*http.Response, error) { return app.Test(req, -1) })
	}
}

func servedByFiber3(build func() *fiber3.App) func(*testing.T) sender {
	return func(t *testing.T) sender {
		app := build()
		return tested(t, func(req *http.Request) (*http.Response, error) { return app.Test(req, fiber3.TestConfig{}) })
	}
}

func tested(t *testing.T, send func(*http.Request) (*http.Response, error)) sender {
	return func(req *http.Request) string {
		resp, err := send(req)
		must(t, err)
		return strconv.Itoa(answerOf(t, resp).status)
	}
}

func servedByHertz(build func() *server.Hertz) func(*testing.T) sender {
	return func(*testing.T) sender {
		engine := build().Engine
		return func(req *http.Request) string {
			var headers []ut.Header
			for name := range req.Header {
				headers = append(headers, ut.Header{Key: name, Value: req.Header.Get(name)})
			}
			body := &ut.Body{Body: req.Body, Len: int(req.ContentLength)}
			return strconv.Itoa(ut.PerformRequest(engine, req.Method, req.URL.String(), body, headers...).Code)
		}
	}
}

// servedByGRPC calls every method as a stream of one empty message. On the wire a single call is just that.
func servedByGRPC(build func() *grpc.Server) func(*testing.T) sender {
	return func(t *testing.T) sender {
		conn := connectTo(t, build())
		return func(req *http.Request) string {
			stream, err := conn.NewStream(t.Context(), &grpc.StreamDesc{ServerStreams: true, ClientStreams: true}, req.URL.Path)
			must(t, err)
			// The server may have answered already, and RecvMsg then says how.
			_ = stream.SendMsg(&emptypb.Empty{})
			must(t, stream.CloseSend())
			for err == nil {
				err = stream.RecvMsg(&emptypb.Empty{})
			}
			if errors.Is(err, io.EOF) {
				return codes.OK.String()
			}
			return status.Code(err).String()
		}
	}
}

// servedByConnect asks in gRPC's protocol too, so that a refusal by HTTP middleware is told from an RPC's code.
func servedByConnect(build func() http.Handler) func(*testing.T) sender {
	return func(t *testing.T) sender {
		handler := build()
		return func(req *http.Request) string {
			const emptyMessage = "\x00\x00\x00\x00\x00"
			req = httptest.NewRequest(req.Method, req.URL.Path, bytes.NewBufferString(emptyMessage))
			req.Header.Set("Content-Type", "application/grpc")
			recorder := httptest.NewRecorder()
			handler.ServeHTTP(recorder, req)
			if recorder.Code != http.StatusOK {
				return strconv.Itoa(recorder.Code)
			}
			code, err := strconv.Atoi(recorder.Result().Trailer.Get("Grpc-Status"))
			must(t, err)
			return codes.Code(code).String()
		}
	}
}

// servedByKitex asks the one method of the generated service, on loopback. errlint takes a business code for the status.
func servedByKitex(build func(...kitexserver.Option) kitexserver.Server) func(*testing.T) sender {
	return func(t *testing.T) sender {
		service := dialKitex(t, build)
		return func(*http.Request) string {
			_, err := service.Ask(t.Context(), "")
			if failure, isCoded := kerrors.FromBizStatusError(err); isCoded {
				return strconv.Itoa(int(failure.BizStatusCode()))
			}
			if err != nil {
				return "500"
			}
			return "200"
		}
	}
}

// servedByNetRPC gives the statuses that errlint writes for a protocol with none.
func servedByNetRPC(build func() *rpc.Server) func(*testing.T) sender {
	return func(t *testing.T) sender {
		near, far := net.Pipe()
		go build().ServeConn(far)
		client := rpc.NewClient(near)
		t.Cleanup(func() { must(t, client.Close()) })
		return func(req *http.Request) string {
			switch err := client.Call(strings.ReplaceAll(req.URL.Path[1:], "/", "."), "", new(string)); {
			case err == nil:
				return "200"
			case strings.HasPrefix(err.Error(), "rpc: can't find"):
				return "404"
			}
			return "500"
		}
	}
}
