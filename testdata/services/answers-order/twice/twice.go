// Package twice carries on after its error answers.
package twice

import (
	"encoding/json"
	"fmt"
	"log"
	"net/http"
	"os"
	"strconv"

	"example.com/order/web"
)

func Direct(w http.ResponseWriter, r *http.Request) {
	data, err := os.ReadFile("films")
	if err != nil {
		http.Error(w, "no films", 500) // want `the request carries on after this 500 answer, and is answered again .twice/twice.go:20.; return after it .httpmapping/twice`
	}
	w.Write(data)
}

func ThroughHelpers(w http.ResponseWriter, r *http.Request) {
	if r.ContentLength == 0 {
		web.Refuse(w, 400) // want `httpmapping/twice`
	}
	if err := os.Remove("draft"); err != nil {
		log.Print(err)
		return
	}
	web.Send(w, 200, "done")
}

func StatusAndBody(w http.ResponseWriter, r *http.Request) {
	if r.ContentLength == 0 {
		w.WriteHeader(400) // want `httpmapping/twice`
		fmt.Fprint(w, "send a film")
	}
	json.NewEncoder(w).Encode("kept")
}

func TwoStatuses(w http.ResponseWriter, r *http.Request) {
	if r.ContentLength == 0 {
		w.WriteHeader(400) // want `httpmapping/twice`
	}
	w.WriteHeader(204)
}

func InLoop(w http.ResponseWriter, r *http.Request) {
	for _, seat := range r.Form["seat"] {
		if seat == "" {
			web.Refuse(w, 400) // want `httpmapping/twice`
			continue
		}
		log.Print(seat)
	}
	w.WriteHeader(201)
}

func ResultIgnored(w http.ResponseWriter, r *http.Request) {
	web.Admit(w, r) // want `answer that web.Admit may give, .*; when it has answered, return with no other answer .httpmapping/twice`
	fmt.Fprint(w, "welcome")
}

func ResultInverted(w http.ResponseWriter, r *http.Request) {
	if web.Admit(w, r) { // want `httpmapping/twice`
		return
	}
	fmt.Fprint(w, "welcome")
}

func ErrorOnlyLogged(w http.ResponseWriter, r *http.Request) {
	if err := web.Require(w, r); err != nil { // want `httpmapping/twice`
		log.Print(err)
	}
	fmt.Fprint(w, "welcome")
}

func seat(w http.ResponseWriter, r *http.Request) (string, bool) {
	if r.FormValue("seat") == "" {
		web.Refuse(w, 400) // want `return a result that makes the caller at twice/twice.go:\d+ stop .httpmapping/twice`
	}
	return r.FormValue("seat"), true
}

func ToldToGoOn(w http.ResponseWriter, r *http.Request) {
	name, ok := seat(w, r)
	if !ok {
		return
	}
	fmt.Fprint(w, name)
}

func usher(w http.ResponseWriter, r *http.Request) (err error) {
	defer log.Print("asked")
	if r.Header.Get("Ticket") == "" {
		web.Refuse(w, 401) // want `httpmapping/twice`
		return nil
	}
	return nil
}

func Ushered(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if err := usher(w, r); err != nil {
			return
		}
		next.ServeHTTP(w, r)
	})
}

func Gate(next func(http.ResponseWriter, *http.Request)) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		if r.Header.Get("Ticket") == "" {
			w.WriteHeader(401) // want `the next handler still runs .* after this 401 answer`
		}
		next(w, r)
	}
}

func Preflight(next http.Handler) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		if r.Header.Get("Ticket") == "" {
			web.Refuse(w, 401) // want `the next handler still runs`
		}
		if r.Method == http.MethodOptions {
			return
		}
		next.ServeHTTP(w, r)
	}
}

type page struct{ w http.ResponseWriter }

func (p *page) refuse() { web.Refuse(p.w, 409) }

func OwnContext(w http.ResponseWriter, r *http.Request) {
	p := &page{w}
	show := func() { fmt.Fprint(w, "booked") }
	if r.ContentLength == 0 {
		p.refuse() // want `httpmapping/twice`
	}
	show()
}

func requireMember(w http.ResponseWriter, r *http.Request) error {
	if r.Header.Get("Member") == "" {
		http.Error(w, "members only", 401)
		return fmt.Errorf("no member")
	}
	return nil
}

func RefusedAgain(w http.ResponseWriter, r *http.Request) {
	if err := requireMember(w, r); err != nil { // want `httpmapping/twice`
		http.Error(w, "go away", 403)
		return
	}
	web.Send(w, 200, "done")
}

func pageOf(w http.ResponseWriter, r *http.Request) (int, error) {
	page, err := strconv.Atoi(r.FormValue("page"))
	if err != nil {
		http.Error(w, "no number", 400)
		return 0, err
	}
	return page, nil
}

func Paged(w http.ResponseWriter, r *http.Request) {
	page, err := pageOf(w, r) // want `answered again .twice/twice.go:174.`
	if err != nil {
		http.Error(w, "no such page", 404)
		return
	}
	web.Send(w, 200, page)
}
