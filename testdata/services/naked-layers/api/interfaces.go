package api

import (
	"net/http"

	"example.com/accounts/web"
)

func (a *api) fullyCoded(w http.ResponseWriter, r *http.Request) {
	profile, err := a.users.Profile(r.PathValue("name"))
	web.WriteResponse(w, err, profile)
}

func (a *api) rawBranch(w http.ResponseWriter, r *http.Request) {
	if err := a.users.Delete(r.PathValue("name")); err != nil {
		web.WriteResponse(w, err, nil) // want "nakedreturn/raw"
		return
	}
	web.WriteResponse(w, nil, "deleted")
}

func (a *api) codedByService(w http.ResponseWriter, r *http.Request) {
	web.WriteResponse(w, a.users.Purge(r.PathValue("name")), "purged")
}

func (a *api) noImplementation(w http.ResponseWriter, r *http.Request) {
	web.WriteResponse(w, a.users.Retire(r.PathValue("name")), "retired")
}
