package programs

import (
	"context"
	"errors"
	"net/http"

	"github.com/errlint/errlint/proofs/fault"
	"github.com/errlint/errlint/proofs/generated/ogendesk"
)

// Ogen leaves errors to ogen's own error handler.
func Ogen() (http.Handler, error) { return ogendesk.NewServer(ogenDesk{}) }

type ogenDesk struct{}

func (ogenDesk) Ask(_ context.Context, params ogendesk.AskParams) (ogendesk.AskRes, error) {
	err := fault.Read()
	if err == nil {
		return nil, nil
	}
	switch params.Case {
	case "error/raw error":
		return nil, err
	case "none/fixed error":
		return nil, errors.New("try later")
	case "none/fixed failure":
		return &ogendesk.Fault{Why: "try later"}, nil
	case "error/field of the reply":
		return &ogendesk.Reply{Text: err.Error()}, nil
	}
	return &ogendesk.Reply{}, nil
}
