package exits

import (
	"fmt"
	"net/http"

	"example.com/library/web"
)

func requireCard(next web.HandlerFunc) web.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) error {
		if r.Header.Get("X-Card") == "" {
			return fmt.Errorf("%s needs a library card", r.URL.Path) // want "nakedreturn/raw"
		}
		return next(w, r)
	}
}
