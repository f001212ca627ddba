package programs

import (
	"context"
	"net/http"

	"github.com/errlint/errlint/proofs/fault"
	"github.com/errlint/errlint/proofs/generated/ogenfaults"
)

// OgenFaults has one default response, which the service makes of each error.
func OgenFaults() (http.Handler, error) { return ogenfaults.NewServer(ogenCareful{}) }

type ogenCareful struct{}

func (ogenCareful) NewError(context.Context, error) *ogenfaults.FaultStatusCode {
	return &ogenfaults.FaultStatusCode{StatusCode: 500, Response: ogenfaults.Fault{Why: "internal error"}}
}

func (ogenCareful) Ask(_ context.Context, params ogenfaults.AskParams) (*ogenfaults.Reply, error) {
	err := fault.Read()
	if err == nil {
		return nil, nil
	}
	switch params.Case {
	case "none/raw error":
		return nil, err
	case "none/fixed response":
		return nil, &ogenfaults.FaultStatusCode{StatusCode: 502, Response: ogenfaults.Fault{Why: "try later"}}
	case "error/field of the response":
		return nil, &ogenfaults.FaultStatusCode{StatusCode: 502, Response: ogenfaults.Fault{Why: err.Error()}}
	}
	return &ogenfaults.Reply{}, nil
}
