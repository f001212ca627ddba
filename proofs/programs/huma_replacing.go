package programs

import (
	"context"
	"net/http"

	"github.com/danielgtaylor/huma/v2"
	"github.com/danielgtaylor/huma/v2/adapters/humago"

	"github.com/errlint/errlint/proofs/fault"
)

// HumaReplacing replaces huma's constructor by one that drops the errors after the message.
func HumaReplacing() http.Handler {
	huma.NewError = func(status int, message string, _ ...error) huma.StatusError {
		return &huma.ErrorModel{Status: status, Detail: message}
	}
	mux := http.NewServeMux()
	type question struct {
		Case string `query:"case"`
	}
	huma.Post(humago.New(mux, huma.DefaultConfig("Desk", "1")), "/many", func(_ context.Context, in *question) (*struct{}, error) {
		err := fault.Read()
		if err == nil {
			return nil, nil
		}
		switch in.Case {
		case "none/raw error":
			return nil, err
		case "none/details":
			return nil, huma.Error502BadGateway("try later", err)
		case "error/message":
			return nil, huma.Error502BadGateway(err.Error())
		}
		return nil, nil
	})
	return mux
}
