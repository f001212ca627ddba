// Command shop runs the generated handlers down each of their branches, and prints what their clients got: a
// line "leakcheck NAME" for the text of an error, and "nakedreturn NAME" for the fallback code.
package main

import (
	"fmt"
	"io"
	"log"
	"net/http"
	"net/http/httptest"
	"strings"

	"example.com/shop/internal/help"
)

type generated struct {
	name     string
	serve    http.HandlerFunc
	branches int
}

// taken reports whether the request asks for the nth branch of a handler.
func taken(r *http.Request, n int) bool { return r.URL.RawQuery[n] == '1' }

func main() {
	log.SetOutput(io.Discard)
	for _, h := range handlers {
		for choice := range 1 << h.branches {
			w := httptest.NewRecorder()
			h.serve(w, httptest.NewRequest("GET", fmt.Sprintf("/?%0*b", h.branches, choice), nil))
			if strings.Contains(strings.ToLower(fmt.Sprint(w.Result().Header, w.Body)), help.Marker) {
				fmt.Println("leakcheck", h.name)
			}
			if strings.Contains(w.Body.String(), help.Fallback) {
				fmt.Println("nakedreturn", h.name)
			}
		}
	}
}
