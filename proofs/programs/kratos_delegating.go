package programs

import (
	"net/http"

	"github.com/go-kratos/kratos/v2/errors"
	khttp "github.com/go-kratos/kratos/v2/transport/http"

	"github.com/errlint/errlint/proofs/fault"
)

// KratosDelegating has an encoder that hides raw errors, and leaves the rest to Kratos's own.
func KratosDelegating() http.Handler {
	server := khttp.NewServer(khttp.ErrorEncoder(func(w http.ResponseWriter, r *http.Request, err error) {
		var known *errors.Error
		if !errors.As(err, &known) {
			known = errors.New(500, errors.UnknownReason, "internal error")
		}
		khttp.DefaultErrorEncoder(w, r, known)
	}))
	server.Route("/").POST("/{count}", func(c khttp.Context) error {
		err := fault.Read()
		if err == nil {
			return nil
		}
		switch c.Query().Get("case") {
		case "none/raw error":
			return err
		case "none/cause":
			return errors.NotFound("NO_ORDER", "no order").WithCause(err)
		case "error/message":
			return errors.NotFound("NO_ORDER", err.Error())
		}
		return nil
	})
	return server
}
