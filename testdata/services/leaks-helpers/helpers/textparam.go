package helpers

import (
	"net/http"

	"example.com/parcels/reply"
	"example.com/parcels/store"
)

func stringParam(w http.ResponseWriter, r *http.Request) {
	if err := r.ParseForm(); err != nil {
		reply.Text(w, http.StatusBadRequest, err.Error()) // want "leakcheck/input"
		return
	}
	if err := store.Ping(); err != nil {
		reply.Text(w, http.StatusInternalServerError, err.Error()) // want "leakcheck/error"
		return
	}
	reply.Text(w, http.StatusNotImplemented, "not yet")
}

func formatParam(w http.ResponseWriter, r *http.Request) {
	id := r.PathValue("id")
	if err := store.Ping(); err != nil {
		reply.Textf(w, http.StatusInternalServerError, "order %s: %v", id, err) // want "leakcheck/error"
		return
	}
	if _, err := store.Load(id); err != nil {
		reply.Textf(w, http.StatusNotFound, "order %s: not found", id)
	}
}

func anyParam(w http.ResponseWriter, r *http.Request) {
	order, err := store.Load(r.PathValue("id"))
	if err != nil {
		reply.JSON(w, http.StatusInternalServerError, map[string]any{"errors": []string{err.Error()}}) // want "leakcheck/error"
		return
	}
	reply.JSON(w, http.StatusOK, map[string]any{"order": order})
}

func typeParam(w http.ResponseWriter, r *http.Request) {
	order, err := store.Load(r.PathValue("id"))
	if err != nil {
		reply.Data(w, http.StatusInternalServerError, err.Error()) // want "leakcheck/error"
		return
	}
	reply.Data(w, http.StatusOK, order)
}

func loggedParam(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		reply.Noted(w, http.StatusInternalServerError, "internal error", err.Error())
	}
}

func swappedParams(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		reply.Noted(w, http.StatusInternalServerError, err.Error(), "internal error") // want "leakcheck/error"
	}
}
