// go-zero does not encode a body that is an error: it writes its text.
package main

import (
	"context"
	"fmt"
	"log"
	"net/http"
	"os"

	"github.com/zeromicro/go-zero/rest/httpx"
)

func parcel(w http.ResponseWriter, r *http.Request) {
	data, err := os.ReadFile("parcel.txt")
	if err != nil {
		httpx.ErrorCtx(r.Context(), w, err)
		return
	}
	httpx.OkJsonCtx(r.Context(), w, string(data))
}

func main() {
	httpx.SetErrorHandlerCtx(func(_ context.Context, err error) (int, any) {
		return http.StatusInternalServerError, fmt.Errorf("the request failed: %w", err) // want `leakcheck/error`
	})
	http.HandleFunc("/parcel", parcel)
	log.Fatal(http.ListenAndServe("127.0.0.1:8080", nil))
}
