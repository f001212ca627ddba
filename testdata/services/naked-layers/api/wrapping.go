package api

import (
	"fmt"
	"net/http"

	"example.com/accounts/errs"
	"example.com/accounts/web"
)

// CodeOf cannot see through %w.
func (a *api) wrapVerb(w http.ResponseWriter, r *http.Request) {
	if _, err := a.users.Profile(r.PathValue("name")); err != nil {
		web.WriteResponse(w, fmt.Errorf("profile: %w", err), nil) // want "nakedreturn/lost"
	}
}

func (a *api) wrapVerbInService(w http.ResponseWriter, r *http.Request) {
	profile, err := a.users.Export(r.PathValue("name"))
	web.WriteResponse(w, err, profile) // want "nakedreturn/lost"
}

func (a *api) ownWrap(w http.ResponseWriter, r *http.Request) {
	if _, err := a.users.Profile(r.PathValue("name")); err != nil {
		web.WriteResponse(w, errs.Wrap(err, "profile"), nil)
	}
}

// Wrap keeps a code but gives none.
func (a *api) ownWrapOfRaw(w http.ResponseWriter, r *http.Request) {
	if err := r.ParseForm(); err != nil {
		web.WriteResponse(w, errs.Wrap(err, "form"), nil) // want "nakedreturn/raw"
	}
}
