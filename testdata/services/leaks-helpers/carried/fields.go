package carried

import (
	"log"
	"net/http"

	"example.com/parcels/reply"
	"example.com/parcels/store"
)

type outcome struct {
	Summary string `json:"summary"`
	Detail  string `json:"detail"`
	Audit   string `json:"-"`
	note    string
}

func writtenField(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		o := outcome{Summary: "ping failed", Detail: err.Error()}
		http.Error(w, o.Detail, http.StatusInternalServerError) // want "leakcheck/error"
	}
}

func otherField(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		o := outcome{Summary: "ping failed", Detail: err.Error()}
		log.Print(o.Detail)
		http.Error(w, o.Summary, http.StatusInternalServerError)
	}
}

func wholeStruct(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		o := &outcome{Summary: "ping failed"}
		o.Detail = err.Error()
		reply.JSON(w, http.StatusInternalServerError, o) // want "leakcheck/error"
	}
}

func unencodedFields(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		o := outcome{Summary: "ping failed", Audit: err.Error(), note: err.Error()}
		log.Print(o.Audit, o.note)
		reply.JSON(w, http.StatusInternalServerError, o)
	}
}

func overwrittenField(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		o := outcome{Summary: "ping failed", Detail: err.Error()}
		log.Print(o.Detail)
		o.Detail = "see the log"
		reply.JSON(w, http.StatusInternalServerError, o)
	}
}
