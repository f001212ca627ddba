package programs

import (
	"net/http"

	"github.com/zeromicro/go-zero/rest/httpx"

	"github.com/errlint/errlint/proofs/fault"
)

// GoZeroCareless sets an error handler that sends the text of every error.
func GoZeroCareless() http.Handler {
	httpx.SetErrorHandler(func(err error) (int, any) { return 502, fault.Body{Text: err.Error()} }) // reports: error/raw error
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		err := fault.Read()
		if err == nil {
			return
		}
		switch r.URL.Query().Get("case") {
		case "error/raw error":
			httpx.Error(w, err)
		}
	})
}
