// Package panics ends requests by panicking with an error.
package panics

import (
	"encoding/json"
	"net/http"
	"os"
)

type coded interface {
	error
	ErrCode() string
}

type Jammed string

func (e Jammed) Error() string   { return string(e) }
func (e Jammed) ErrCode() string { return "JAMMED" }

type Stuck string

func (e Stuck) Error() string   { return string(e) }
func (e Stuck) ErrCode() string { return "JAMMED" } // want `codeuniq/duplicate`

// A notice is no error, and is sent as it is.
type notice struct {
	Text  string `json:"text"`
	filed string
}

func Catch(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		defer func() {
			switch thrown := recover().(type) {
			case nil:
			case coded:
				w.WriteHeader(http.StatusInternalServerError)
				_ = json.NewEncoder(w).Encode(map[string]string{"code": thrown.ErrCode(), "message": thrown.Error()})
			case notice:
				w.WriteHeader(http.StatusInternalServerError)
				_ = json.NewEncoder(w).Encode(thrown)
			default:
				http.Error(w, "Try again later", http.StatusInternalServerError)
			}
		}()
		next.ServeHTTP(w, r)
	})
}

func feed(sheet string) error {
	if sheet == "" {
		return Stuck("the tray is empty")
	}
	if err := os.Remove(sheet); err != nil {
		return Jammed("cannot feed: " + err.Error()) // want `through panics.Jammed.Error.*leakcheck/error`
	}
	return nil
}

func must(err error) {
	if err != nil {
		panic(err)
	}
}

func Print(w http.ResponseWriter, r *http.Request) {
	must(feed(r.FormValue("sheet")))
	must(os.Remove("spool")) // want `raw error from os.Remove .* leaves handler Print.*nakedreturn/raw`
	if r.FormValue("drop") != "" {
		panic(http.ErrAbortHandler)
	}
}

func staple() {
	if err := os.Remove("staple"); err != nil {
		panic(notice{Text: err.Error()}) // want `leakcheck/error`
	}
	if err := os.Remove("clip"); err != nil {
		panic(notice{Text: "Out of clips", filed: err.Error()})
	}
}

func Bind(w http.ResponseWriter, r *http.Request) { staple() }

// Shielded stops its own panics.
func Shielded(w http.ResponseWriter, r *http.Request) {
	defer func() { _ = recover() }()
	if err := os.Remove("a"); err != nil {
		panic(notice{Text: err.Error()})
	}
}

// Setup runs before any request.
func Setup() {
	must(os.Remove("lock"))
	if err := os.Remove("a"); err != nil {
		panic(notice{Text: err.Error()})
	}
}
