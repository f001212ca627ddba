package programs

import (
	"context"
	"net/http"

	"github.com/errlint/errlint/proofs/fault"
	"github.com/errlint/errlint/proofs/generated/oapidesk"
)

// OAPICareful gives oapi-codegen's strict server error handlers that send no error's text.
func OAPICareful() http.Handler {
	refuse := func(w http.ResponseWriter, _ *http.Request, _ error) {
		http.Error(w, "try later", http.StatusBadGateway)
	}
	options := oapidesk.StrictHTTPServerOptions{RequestErrorHandlerFunc: refuse, ResponseErrorHandlerFunc: refuse}
	return oapidesk.Handler(oapidesk.NewStrictHandlerWithOptions(oapiCareful{}, nil, options))
}

type oapiCareful struct{}

func (oapiCareful) Ask(_ context.Context, req oapidesk.AskRequestObject) (oapidesk.AskResponseObject, error) {
	err := fault.Read()
	if err == nil {
		return nil, nil
	}
	switch req.Params.Case {
	case "none/raw error":
		return nil, err
	case "error/field of a failure":
		return oapidesk.Ask502JSONResponse{Why: err.Error()}, nil
	}
	return oapidesk.Ask200JSONResponse{}, nil
}
