package exits

import (
	"log"
	"net/http"

	"example.com/library/apierr"
	"example.com/library/store"
	"example.com/library/web"
)

func respondedRaw(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		web.Respond(w, err) // want "nakedreturn/raw"
	}
}

func respondedCoded(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		web.Respond(w, apierr.WrapC(apierr.CodeInternal, err))
	}
}

// Only nakedreturn/bypass, which is off, minds this.
func ownStatus(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		log.Print(err)
		http.Error(w, "try again later", http.StatusServiceUnavailable)
	}
}
