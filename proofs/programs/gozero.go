//nolint:errcheck // the handlers write as services do
package programs

import (
	"fmt"
	"io"
	"net/http"

	"github.com/zeromicro/go-zero/rest/httpx"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/errlint/errlint/proofs/fault"
)

// GoZero answers through httpx, with no error handler set.
func GoZero(w http.ResponseWriter, r *http.Request) {
	err := fault.Read()
	if err == nil {
		return
	}
	var order struct {
		Count int `form:"count"`
	}
	switch r.URL.Query().Get("case") {
	case "error/Error":
		httpx.Error(w, err)
	case "error/ErrorCtx":
		httpx.ErrorCtx(r.Context(), w, err)
	case "none/Error with a writer of its own":
		httpx.Error(w, err, func(w http.ResponseWriter, _ error) { http.Error(w, "try later", http.StatusBadGateway) })
	case "error/Error with a careless writer":
		httpx.Error(w, err, func(w http.ResponseWriter, err error) { http.Error(w, err.Error(), http.StatusBadGateway) })
	case "none/Error with a fixed status":
		httpx.Error(w, status.Error(codes.Unavailable, "try later"))
	case "error/Error with a status":
		httpx.Error(w, status.Error(codes.Unavailable, err.Error()))
	case "none/Ok":
		httpx.Ok(w)
	case "error/OkJson":
		httpx.OkJson(w, fault.Body{Text: err.Error()})
	case "error/OkJsonCtx":
		httpx.OkJsonCtx(r.Context(), w, fault.Body{Text: err.Error()})
	case "error/WriteJson":
		httpx.WriteJson(w, 502, fault.Body{Text: err.Error()})
	case "error/WriteJsonCtx":
		httpx.WriteJsonCtx(r.Context(), w, 502, fault.Body{Text: err.Error()})
	case "error/Stream":
		httpx.Stream(r.Context(), w, func(w io.Writer) bool {
			fmt.Fprintln(w, err)
			return false
		})
	case "input/Parse":
		httpx.ErrorCtx(r.Context(), w, fault.Input(httpx.Parse(r, &order)))
	case "input/ParseForm":
		httpx.Error(w, fault.Input(httpx.ParseForm(r, &order)))
	case "none/GetFormValues":
		httpx.GetFormValues(r)
	}
}
