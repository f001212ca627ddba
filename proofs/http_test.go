package proofs_test

import (
	"encoding/base64"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"io"
	"log"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"
	"testing"

	"github.com/cloudwego/hertz/pkg/common/ut"
	"github.com/cloudwego/hertz/pkg/route"
	"github.com/danielgtaylor/huma/v2"
	"github.com/go-openapi/loads"
	fiber2 "github.com/gofiber/fiber/v2"
	fiber3 "github.com/gofiber/fiber/v3"
	"github.com/gogf/gf/v2/errors/gcode"
	"github.com/gogf/gf/v2/net/ghttp"
	"github.com/gogf/gf/v2/os/gsession"
	"github.com/gorilla/websocket"
	"github.com/zeromicro/go-zero/rest/httpx"

	"github.com/errlint/errlint/proofs/fault"
)

// malformed is the body of every request. The path, the query and a header also give a word for the number.
const malformed = `{"count":"many"}`

func target(clause string) string {
	path := "/many"
	if routeOf(clause) == "service" {
		path = "/service"
	}
	return path + "?count=many&case=" + url.QueryEscape(clause)
}

// over returns a client that sends its requests to the server at base.
func over(base string, send func(*http.Request) (*http.Response, error)) client {
	return func(t *testing.T, clause string) answer {
		req, err := http.NewRequestWithContext(t.Context(), "POST", base+target(clause), strings.NewReader(malformed))
		must(t, err)
		req.Header.Set("Content-Type", "application/json")
		req.Header.Set("Count", "many")
		resp, err := send(req)
		must(t, err)
		return answerOf(t, resp)
	}
}

func answerOf(t *testing.T, resp *http.Response) answer {
	body, err := io.ReadAll(resp.Body)
	must(t, err)
	must(t, resp.Body.Close())
	header := fmt.Sprint(resp.Header, resp.Trailer)
	for _, cookie := range resp.Cookies() {
		// Fiber sends the messages of a redirect in hexadecimal.
		decoded, _ := hex.DecodeString(cookie.Value)
		header += string(decoded)
		// Beego signs a cookie, and encodes its value.
		signed, _, _ := strings.Cut(cookie.Value, "|")
		decoded, _ = base64.URLEncoding.DecodeString(signed)
		header += string(decoded)
	}
	return answer{status: resp.StatusCode, header: header, body: string(body), fellBack: resp.StatusCode == 500}
}

// withoutCodes is for a server that has no way to give an error a code, so that none falls back for want of one.
func withoutCodes(ask client) client {
	return func(t *testing.T, clause string) answer {
		got := ask(t, clause)
		got.fellBack = false
		return got
	}
}

// overHTTP serves on loopback, since a recorder is more lenient than a real response. It follows no redirect.
func overHTTP(t *testing.T, handler http.Handler) client {
	server := httptest.NewUnstartedServer(handler)
	server.Config.ErrorLog = log.New(io.Discard, "", 0) // some clauses set the status twice
	server.Start()
	t.Cleanup(server.Close)
	return over(server.URL, server.Client().Transport.RoundTrip)
}

// failingHTTP returns the address of a service that always fails.
func failingHTTP(t *testing.T) string {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { http.Error(w, fault.InUpstream, 500) }))
	t.Cleanup(server.Close)
	return server.URL
}

// inMemory is the host of requests that use no network.
const inMemory = "http://in-memory.invalid"

func overFiber2(app *fiber2.App) client {
	return over(inMemory, func(req *http.Request) (*http.Response, error) { return app.Test(req, -1) })
}

func overFiber3(app *fiber3.App) client {
	return over(inMemory, func(req *http.Request) (*http.Response, error) { return app.Test(req, fiber3.TestConfig{}) })
}

func overGoZero(t *testing.T, handler http.Handler) client {
	t.Cleanup(func() { httpx.SetErrorHandlerCtx(nil) }) // go-zero has one error handler for the process
	return overHTTP(t, handler)
}

func overKratos(t *testing.T, handler http.Handler) client {
	ask := overHTTP(t, handler)
	return func(t *testing.T, clause string) answer {
		got := ask(t, clause)
		// errors.InternalServer is told from the fallback by its reason.
		var body struct{ Reason string }
		if json.Unmarshal([]byte(got.body), &body) == nil && body.Reason != "" {
			got.fellBack = false
		}
		return got
	}
}

// startGoFrame starts a server, as that is when GoFrame binds its routes.
func startGoFrame(t *testing.T, server *ghttp.Server) {
	server.SetAddr("127.0.0.1:0")
	server.SetDumpRouterMap(false)
	server.SetSessionStorage(gsession.NewStorageMemory())
	server.Logger().SetWriter(io.Discard)
	server.Logger().SetStdoutPrint(false)
	server.SetErrorLogEnabled(false)
	must(t, server.Start())
	t.Cleanup(func() { must(t, server.Shutdown()) })
}

// overGoFrame is for a server that answers 200 with a code in the body.
func overGoFrame(t *testing.T, route func(*ghttp.Server)) client {
	server := ghttp.GetServer(t.Name())
	route(server)
	startGoFrame(t, server)
	ask := overHTTP(t, server)
	return func(t *testing.T, clause string) answer {
		got := ask(t, clause)
		var body struct{ Code int }
		got.fellBack = json.Unmarshal([]byte(got.body), &body) == nil && body.Code == gcode.CodeInternalError.Code()
		return got
	}
}

func overHuma(t *testing.T, start func() http.Handler) client {
	own := huma.NewError
	t.Cleanup(func() { huma.NewError = own }) // huma has one constructor for the process
	return overHTTP(t, start())
}

func overOgen(t *testing.T, start func() (http.Handler, error)) client {
	handler, err := start()
	must(t, err)
	return overHTTP(t, handler)
}

func overSwagger(t *testing.T, start func(*loads.Document) http.Handler) client {
	spec, err := loads.Spec("generated/schemas/swagger.yml")
	must(t, err)
	return withoutCodes(overHTTP(t, start(spec)))
}

// overWebSocket asks at the path of the library that a clause names, sends one message, and reads until the socket closes.
func overWebSocket(t *testing.T, handler http.Handler) client {
	server := httptest.NewServer(handler)
	t.Cleanup(server.Close)
	return func(t *testing.T, clause string) answer {
		address := "ws" + strings.TrimPrefix(server.URL, "http") + "/" + routeOf(clause) + "?case=" + url.QueryEscape(clause)
		conn, _, err := websocket.DefaultDialer.DialContext(t.Context(), address, http.Header{"Origin": {server.URL}})
		must(t, err)
		if strings.Contains(clause, "Read") {
			must(t, conn.WriteMessage(websocket.TextMessage, []byte(malformed)))
		}
		got := answer{status: 200}
		for err == nil {
			var message []byte
			_, message, err = conn.ReadMessage()
			got.body += string(message)
		}
		got.body += err.Error() // the reason for closing
		must(t, conn.Close())
		return got
	}
}

func overHertz(engine *route.Engine) client {
	return func(_ *testing.T, clause string) answer {
		body := &ut.Body{Body: strings.NewReader(malformed), Len: len(malformed)}
		resp := ut.PerformRequest(engine, "POST", target(clause), body, ut.Header{Key: "Content-Type", Value: "application/json"}).Result()
		return answer{status: resp.StatusCode(), header: string(resp.Header.Header()), body: string(resp.Body()), fellBack: resp.StatusCode() == 500}
	}
}
