package routers

import (
	"net/http"

	"github.com/errlint/errlint/proofs/generated/oapidesk"
)

// The routes of these servers are in generated code.

// OAPI has a base path, and middleware of which the last is outermost.
func OAPI() http.Handler {
	return oapidesk.HandlerWithOptions(oapiDesk{}, oapidesk.StdHTTPServerOptions{ // serves: POST /v1/many
		BaseURL: "/v1", Middlewares: []oapidesk.MiddlewareFunc{httpGate461, httpGate462},
	})
}

type oapiDesk struct{}

func (oapiDesk) Ask(http.ResponseWriter, *http.Request, oapidesk.AskParams) { work() }
