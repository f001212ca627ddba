// huma sends the errors that an input's Resolve method returns, and what a stream of events is given.
package main

import (
	"context"
	"log"
	"net/http"
	"os"

	"github.com/danielgtaylor/huma/v2"
	"github.com/danielgtaylor/huma/v2/adapters/humago"
	"github.com/danielgtaylor/huma/v2/sse"
)

type visit struct{}

func (*visit) Resolve(huma.Context) []error {
	if _, err := os.Stat("visitors.txt"); err != nil {
		return []error{err} // want `leakcheck/error`
	}
	return nil
}

type news struct{ Text string }

func follow(_ context.Context, _ *struct{}, send sse.Sender) {
	data, err := os.ReadFile("news.txt")
	if err != nil {
		send.Data(news{err.Error()}) // want `leakcheck/error`
		return
	}
	send.Data(news{string(data)})
}

func main() {
	mux := http.NewServeMux()
	api := humago.New(mux, huma.DefaultConfig("museum", "1"))
	huma.Post(api, "/visit", func(context.Context, *visit) (*struct{}, error) { return nil, nil })
	sse.Register(api, huma.Operation{Method: http.MethodGet, Path: "/news"}, map[string]any{"news": news{}}, follow)
	log.Fatal(http.ListenAndServe("127.0.0.1:8080", mux))
}
