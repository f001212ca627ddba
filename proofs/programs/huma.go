//nolint:errcheck // the handlers write as services do
package programs

import (
	"context"
	"fmt"
	"net/http"

	"github.com/danielgtaylor/huma/v2"
	"github.com/danielgtaylor/huma/v2/adapters/humago"

	"github.com/errlint/errlint/proofs/fault"
)

// Huma registers its operation through a generic helper, as many services do.
func Huma() http.Handler {
	mux := http.NewServeMux()
	api := humago.New(mux, huma.DefaultConfig("Desk", "1"))
	api.UseMiddleware(func(ctx huma.Context, next func(huma.Context)) {
		err := fault.Read()
		if err == nil {
			return
		}
		switch ctx.Query("case") {
		case "error/WriteErr":
			huma.WriteErr(api, ctx, 502, "try later", err)
			return
		case "error/BodyWriter":
			ctx.SetStatus(502)
			fmt.Fprint(ctx.BodyWriter(), err)
			return
		case "error/SetHeader":
			ctx.SetHeader("X-Error", err.Error())
			return
		case "none/WithValue":
			ctx = huma.WithValue(ctx, "why", err.Error())
		}
		next(ctx)
	})
	humaRoute(api, "/many", humaDesk{}.ask)
	return mux
}

func humaRoute[I, O any](api huma.API, path string, handler func(context.Context, *I) (*O, error)) {
	huma.Register(api, huma.Operation{Method: http.MethodPost, Path: path}, handler)
}

type (
	humaQuestion struct {
		Case string `query:"case"`
	}
	humaReply   struct{ Body fault.Body }
	humaDesk    struct{}
	humaRefusal struct {
		Text  string
		cause error
	}
)

func (e *humaRefusal) Error() string  { return fmt.Sprint(e.Text, e.cause) }
func (e *humaRefusal) GetStatus() int { return 502 }

func (humaDesk) ask(_ context.Context, in *humaQuestion) (*humaReply, error) {
	err := fault.Read()
	if err == nil {
		return nil, nil
	}
	switch in.Case {
	case "error/raw error":
		return nil, err
	case "none/fixed message":
		return nil, huma.Error502BadGateway("try later")
	case "error/message":
		return nil, huma.Error404NotFound(err.Error())
	case "error/details":
		return nil, huma.Error502BadGateway("try later", err)
	case "error/NewError":
		return nil, huma.NewError(502, "try later", err)
	case "error/ErrorModel":
		return nil, &huma.ErrorModel{Status: 502, Detail: err.Error()}
	case "error/Add":
		model := &huma.ErrorModel{Status: 502}
		model.Add(err)
		return nil, model
	case "none/text around a status":
		return nil, fmt.Errorf("%v: %w", err, huma.Error404NotFound("no order"))
	case "none/ErrorWithHeaders":
		return nil, huma.ErrorWithHeaders(huma.Error429TooManyRequests("try later"), http.Header{"Retry-After": {"1"}})
	case "none/own error with a cause":
		return nil, &humaRefusal{"try later", err}
	case "error/own error with a text":
		return nil, &humaRefusal{Text: err.Error()}
	case "error/field of the response":
		return &humaReply{fault.Body{Text: err.Error()}}, nil
	}
	return nil, nil
}
