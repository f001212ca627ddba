package programs

import (
	"context"
	"errors"
	"net/http"

	transport "github.com/go-kit/kit/transport/http"

	"github.com/errlint/errlint/proofs/fault"
)

// KitEncoding has an error encoder of its own, which sends the text of its coded errors only.
func KitEncoding() http.Handler {
	decode := func(_ context.Context, r *http.Request) (any, error) { return r.URL.Query().Get("case"), nil }
	return transport.NewServer(kitCarefulEndpoint, decode, transport.EncodeJSONResponse, transport.ServerErrorEncoder(kitEncodeError))
}

type kitFailure struct {
	Code    int
	Message string
}

func (e *kitFailure) Error() string { return e.Message }

func kitEncodeError(_ context.Context, err error, w http.ResponseWriter) {
	if known, ok := errors.AsType[*kitFailure](err); ok {
		http.Error(w, known.Message, known.Code)
		return
	}
	http.Error(w, "internal error", http.StatusInternalServerError)
}

func kitCarefulEndpoint(_ context.Context, request any) (any, error) {
	err := fault.Read()
	if err == nil {
		return nil, nil
	}
	switch request {
	case "none/raw error":
		return nil, err
	case "none/fixed message":
		return nil, &kitFailure{502, "try later"}
	case "error/message":
		return nil, &kitFailure{502, err.Error()}
	}
	return nil, nil
}
