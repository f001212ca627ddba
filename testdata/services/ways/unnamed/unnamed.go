// Package unnamed has no name that says code, status or message.
package unnamed

import (
	"encoding/json"
	"errors"
	"fmt"
	"log"
	"net/http"
	"os"
	"runtime/debug"
)

const (
	Burnt = 7001
	Flat  = 7002
)

type Batch struct {
	Tag   int
	Heat  int
	Label string
	Notes string
}

func (b *Batch) Error() string { return b.Notes }

func Spoilt(tag, heat int, label string) *Batch {
	return &Batch{Tag: tag, Heat: heat, Label: label, Notes: string(debug.Stack())}
}

// Of starts from the text of an error, and has no code yet.
func Of(err error) *Batch { return &Batch{Label: err.Error()} }

func (b *Batch) Tagged(tag int) *Batch {
	b.Tag, b.Heat = tag, http.StatusConflict
	return b
}

func (b *Batch) Labelled(label string) *Batch {
	b.Label = label
	return b
}

// Supplier has a number too, but serve does not know it.
type Supplier struct{ Code int }

func (*Supplier) Error() string { return "the supplier refused" }

func serve(w http.ResponseWriter, err error) {
	if inner, ok := err.(interface{ Unwrap() error }); ok {
		log.Print(inner.Unwrap())
	}
	b, ok := errors.AsType[*Batch](err)
	if !ok || b.Tag == 0 {
		b = Spoilt(Burnt, http.StatusInternalServerError, "try again")
	}
	w.WriteHeader(b.Heat)
	_ = json.NewEncoder(w).Encode([]any{b.Tag, b.Label})
}

// terse is a second responder, which sends no label.
func terse(w http.ResponseWriter, err error) {
	if b, ok := errors.AsType[*Batch](err); ok {
		fmt.Fprint(w, b.Heat)
	}
}

// refuse gives every error a code of its own.
func refuse(w http.ResponseWriter, err error) {
	serve(w, &wrapped{Spoilt(Flat, http.StatusBadRequest, "refused"), err})
}

type wrapped struct {
	*Batch
	cause error
}

func (w *wrapped) Unwrap() error { return w.Batch }

// parts takes an error apart for the log.
func parts(err error) (tag int, notes string) {
	if b, ok := errors.AsType[*Batch](err); ok {
		return b.Tag, b.Notes
	}
	return 0, ""
}

func Bake(w http.ResponseWriter, r *http.Request) {
	err := os.Remove("dough")
	if err == nil {
		return
	}
	log.Print(parts(err))
	switch r.FormValue("kind") {
	case "raw":
		serve(w, err) // want `nakedreturn/raw`
	case "public":
		serve(w, Spoilt(Flat, http.StatusConflict, err.Error())) // want `leakcheck/error`
	case "private":
		serve(w, &Batch{Tag: Flat, Heat: http.StatusConflict, Notes: err.Error()})
	case "other way":
		terse(w, Spoilt(Flat, http.StatusConflict, err.Error()))
	case "replaced":
		serve(w, Of(err).Tagged(Flat).Labelled("flat"))
	case "kept":
		serve(w, Of(err).Tagged(Flat)) // want `leakcheck/error`
	case "no code":
		serve(w, Of(err)) // want `nakedreturn/raw`
	case "foreign":
		serve(w, &Supplier{Code: 9000}) // want `nakedreturn/raw`
	case "refused":
		refuse(w, err)
	}
}

// Record makes a coded error only to log it.
func Record(err error) { log.Print(Spoilt(Flat, http.StatusConflict, err.Error()).Label) }
