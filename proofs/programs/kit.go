package programs

import (
	"context"
	"encoding/json"
	"fmt"
	"net/http"

	"github.com/go-kit/kit/endpoint"
	transport "github.com/go-kit/kit/transport/http"

	"github.com/errlint/errlint/proofs/fault"
)

// Kit leaves errors to go-kit's own encoder.
func Kit() http.Handler {
	pass := func(next endpoint.Endpoint) endpoint.Endpoint {
		return func(ctx context.Context, request any) (any, error) { return next(ctx, request) }
	}
	return transport.NewServer(pass(kitEndpoint()), kitDecode, kitEncode)
}

type kitRefusal struct {
	status int
	text   string
	cause  error
}

func (e *kitRefusal) Error() string   { return e.text }
func (e *kitRefusal) StatusCode() int { return e.status }

func kitDecode(_ context.Context, r *http.Request) (any, error) {
	clause := r.URL.Query().Get("case")
	switch clause {
	case "input/decoder":
		var order fault.Order
		return nil, fault.Input(json.NewDecoder(r.Body).Decode(&order))
	}
	return clause, nil
}

func kitEndpoint() endpoint.Endpoint {
	return func(_ context.Context, request any) (any, error) {
		err := fault.Read()
		if err == nil {
			return nil, nil
		}
		switch request {
		case "error/raw error":
			return nil, err
		case "none/error with a status":
			return nil, &kitRefusal{502, "try later", err}
		case "error/text of an error with a status":
			return nil, &kitRefusal{502, err.Error(), nil}
		case "none/status behind %w":
			return nil, fmt.Errorf("read: %w", &kitRefusal{502, "try later", err})
		case "error/field of the response":
			return fault.Body{Text: err.Error()}, nil
		case "none/MarshalJSON with no status":
			return nil, kitHidden{err}
		}
		return request, nil
	}
}

func kitEncode(ctx context.Context, w http.ResponseWriter, response any) error {
	err := fault.Read()
	if err == nil {
		return nil
	}
	switch response {
	case "error/encoder":
		return err
	case "error/DefaultErrorEncoder":
		transport.DefaultErrorEncoder(ctx, &kitRefusal{502, err.Error(), nil}, w)
		return nil
	}
	return transport.EncodeJSONResponse(ctx, w, response)
}

type kitHidden struct{ cause error }

func (e kitHidden) Error() string              { return e.cause.Error() }
func (kitHidden) MarshalJSON() ([]byte, error) { return []byte(`"try later"`), nil }
