// Package once answers each request once, however it looks.
package once

import (
	"encoding/json"
	"fmt"
	"log"
	"net/http"
	"net/http/httptest"
	"os"

	"example.com/order/web"
)

func Told(w http.ResponseWriter, r *http.Request) {
	if !web.Admit(w, r) {
		return
	}
	if err := web.Require(w, r); err != nil {
		return
	}
	fmt.Fprint(w, "welcome")
}

func Halted(w http.ResponseWriter, r *http.Request) {
	if r.ContentLength == 0 {
		web.Halt(w)
	}
	fmt.Fprint(w, "welcome")
}

func Asserted(w http.ResponseWriter, r *http.Request) {
	err := os.Remove("draft")
	if err != nil {
		web.Refuse(w, 500)
	}
	web.Must(err)
	fmt.Fprint(w, "gone")
}

func Flagged(w http.ResponseWriter, r *http.Request) {
	fine := true
	if r.ContentLength == 0 {
		web.Refuse(w, 400)
		fine = false
	}
	if fine {
		fmt.Fprint(w, "welcome")
	}
}

func TestedAgain(w http.ResponseWriter, r *http.Request) {
	if len(r.Form) == 0 {
		web.Refuse(w, 400)
	}
	if len(r.Form) > 0 {
		fmt.Fprint(w, "welcome")
	}
}

type visit struct {
	w    http.ResponseWriter
	over bool
}

func (v *visit) refuse() { v.over = true; web.Refuse(v.w, 400) }

func (v *visit) greet() {
	if !v.over {
		fmt.Fprint(v.w, "welcome")
	}
}

func Remembered(w http.ResponseWriter, r *http.Request) {
	v := &visit{w: w}
	if r.ContentLength == 0 {
		v.refuse()
	}
	v.greet()
}

func Health(w http.ResponseWriter, r *http.Request) {
	if _, err := os.Stat("projector"); err != nil {
		w.WriteHeader(503)
	}
	fmt.Fprint(w, "projector: ")
	fmt.Fprint(w, "checked")
}

func InParts(w http.ResponseWriter, r *http.Request) {
	if r.ContentLength == 0 {
		w.WriteHeader(400)
		fmt.Fprint(w, "missing:")
		for name := range r.Form {
			fmt.Fprint(w, name)
		}
		fmt.Fprint(w, ".")
	} else {
		fmt.Fprint(w, "kept")
	}
	fmt.Fprint(w, " goodbye")
}

func FailedWrite(w http.ResponseWriter, r *http.Request) {
	w.WriteHeader(200)
	if err := json.NewEncoder(w).Encode(r.Form); err != nil {
		web.Refuse(w, 500)
	}
	fmt.Fprint(w, "end")
}

func Recorded(w http.ResponseWriter, r *http.Request) {
	draft := httptest.NewRecorder()
	if r.ContentLength == 0 {
		web.Refuse(draft, 400)
	}
	fmt.Fprint(w, draft.Code)
}

func ErrorPage(page http.Handler) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path != "/" {
			w.WriteHeader(404)
		}
		page.ServeHTTP(w, r)
	}
}

func Audited(audit func(http.ResponseWriter, *http.Request)) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		if r.ContentLength == 0 {
			web.Refuse(w, 400)
		} else {
			fmt.Fprint(w, "kept")
		}
		audit(w, r)
		log.Print("served")
	}
}

func screen(w http.ResponseWriter, r *http.Request) error {
	_, err := r.Cookie("ticket")
	if err != nil {
		w.WriteHeader(401)
		return fmt.Errorf("screen: %w", err)
	}
	return nil
}

func BodyLeftToCaller(w http.ResponseWriter, r *http.Request) {
	if err := screen(w, r); err != nil {
		web.Refuse(w, 401)
		return
	}
	web.Send(w, 200, "welcome")
}

func SameInputAgain(w http.ResponseWriter, r *http.Request) {
	if r.Method != http.MethodGet || r.Header.Get("Ticket") == "" {
		web.Refuse(w, 400)
	}
	if r.Header.Get("ticket") != "" && r.Method == http.MethodGet {
		fmt.Fprint(w, "welcome")
	}
}
