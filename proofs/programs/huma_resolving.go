//nolint:errcheck // the handlers write as services do
package programs

import (
	"context"
	"net/http"

	"github.com/danielgtaylor/huma/v2"
	"github.com/danielgtaylor/huma/v2/adapters/humago"
	"github.com/danielgtaylor/huma/v2/sse"

	"github.com/errlint/errlint/proofs/fault"
)

// HumaResolving streams events, once the input has checked itself.
func HumaResolving() http.Handler {
	mux := http.NewServeMux()
	api := humago.New(mux, huma.DefaultConfig("Desk", "1"))
	sse.Register(api, huma.Operation{Method: http.MethodPost, Path: "/many"}, map[string]any{"news": fault.Body{}}, humaEvents)
	return mux
}

type humaChecked struct {
	Case string `query:"case"`
}

func (in *humaChecked) Resolve(huma.Context) []error {
	err := fault.Read()
	if err == nil {
		return nil
	}
	switch in.Case {
	case "error/Resolve":
		return []error{err}
	case "error/Resolve with a detail":
		return []error{&huma.ErrorDetail{Message: err.Error()}}
	case "none/Resolve with a fixed detail":
		return []error{&huma.ErrorDetail{Message: "too many"}}
	}
	return nil
}

func humaEvents(_ context.Context, in *humaChecked, send sse.Sender) {
	err := fault.Read()
	if err == nil {
		return
	}
	switch in.Case {
	case "error/Data":
		send.Data(fault.Body{Text: err.Error()})
	case "error/message":
		send(sse.Message{Data: fault.Body{Text: err.Error()}})
	}
}
