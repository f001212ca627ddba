package programs

import (
	"context"
	"errors"
	"io/fs"
	"net/http"

	"github.com/ogen-go/ogen/ogenerrors"

	"github.com/errlint/errlint/proofs/fault"
	"github.com/errlint/errlint/proofs/generated/ogendesk"
)

// OgenHandling has an error handler of its own, which leaves some errors to ogen's.
func OgenHandling() (http.Handler, error) {
	return ogendesk.NewServer(ogenHandled{}, ogendesk.WithErrorHandler(func(ctx context.Context, w http.ResponseWriter, r *http.Request, err error) {
		if errors.Is(err, fs.ErrNotExist) {
			http.Error(w, "no order", http.StatusNotFound)
			return
		}
		ogenerrors.DefaultErrorHandler(ctx, w, r, err) // reports: error/error that the handler passes on
	}))
}

type ogenHandled struct{}

func (ogenHandled) Ask(_ context.Context, params ogendesk.AskParams) (ogendesk.AskRes, error) {
	err := fault.Read()
	if err == nil {
		return nil, nil
	}
	switch params.Case {
	case "none/error that the handler knows":
		return nil, err
	case "error/error that the handler passes on":
		return nil, errors.New(err.Error())
	}
	return &ogendesk.Reply{}, nil
}
