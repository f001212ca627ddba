package programs

import (
	"context"
	"errors"
	"net/http"

	"github.com/errlint/errlint/proofs/fault"
	"github.com/errlint/errlint/proofs/generated/oapidesk"
)

// OAPI serves oapi-codegen's strict server, with the error handlers that it generates.
func OAPI() http.Handler { return oapidesk.Handler(oapidesk.NewStrictHandler(oapiDesk{}, nil)) }

type oapiDesk struct{}

func (oapiDesk) Ask(_ context.Context, req oapidesk.AskRequestObject) (oapidesk.AskResponseObject, error) {
	err := fault.Read()
	if err == nil {
		return nil, nil
	}
	switch req.Params.Case {
	case "error/raw error":
		return nil, err
	case "none/fixed error":
		return nil, errors.New("try later")
	case "error/field of a failure":
		return oapidesk.Ask502JSONResponse{Why: err.Error()}, nil
	case "none/fixed failure":
		return oapidesk.Ask502JSONResponse{Why: "try later"}, nil
	}
	return oapidesk.Ask200JSONResponse{}, nil
}
