package programs

import (
	"fmt"
	"net/http"

	"github.com/zeromicro/go-zero/rest/httpx"

	"github.com/errlint/errlint/proofs/fault"
)

// GoZeroPrinting sets an error handler whose body is an error, which go-zero prints and does not encode.
func GoZeroPrinting() http.Handler {
	httpx.SetErrorHandler(func(err error) (int, any) { return 502, fmt.Errorf("failed: %w", err) }) // reports: error/raw error
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		switch r.URL.Query().Get("case") {
		case "error/raw error":
			httpx.Error(w, fault.Read())
		}
	})
}
