package api

import (
	"net/http"

	"example.com/accounts/web"
)

func (a *api) rawChannel(w http.ResponseWriter, r *http.Request) {
	done := make(chan error, 1)
	go func() {
		done <- a.users.Delete(r.PathValue("name"))
	}()
	web.WriteResponse(w, <-done, "deleted") // want "nakedreturn/raw"
}

func (a *api) codedChannel(w http.ResponseWriter, r *http.Request) {
	done := make(chan error, 1)
	go func() {
		done <- a.users.Purge(r.PathValue("name"))
	}()
	web.WriteResponse(w, <-done, "purged")
}
