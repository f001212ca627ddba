package programs

import (
	"context"
	"errors"
	"net/http"

	"github.com/zeromicro/go-zero/rest/httpx"

	"github.com/errlint/errlint/proofs/fault"
)

// GoZeroCareful sets an error handler that sends only the code and message of the project's error.
func GoZeroCareful() http.Handler {
	httpx.SetErrorHandlerCtx(func(_ context.Context, err error) (int, any) {
		var known *zeroError
		if errors.As(err, &known) {
			return 409, map[string]any{"code": known.Code, "message": known.Message}
		}
		return 500, fault.Body{Text: "internal error"}
	})
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		err := fault.Read()
		if err == nil {
			return
		}
		switch r.URL.Query().Get("case") {
		case "none/raw error":
			httpx.ErrorCtx(r.Context(), w, err)
		case "none/cause":
			httpx.ErrorCtx(r.Context(), w, &zeroError{Code: 1001, Message: "sold out", cause: err})
		case "error/message":
			httpx.ErrorCtx(r.Context(), w, &zeroError{Code: 1001, Message: err.Error()})
		}
	})
}

type zeroError struct {
	Code    int
	Message string
	cause   error
}

func (e *zeroError) Error() string { return e.Message }
func (e *zeroError) Unwrap() error { return e.cause }
