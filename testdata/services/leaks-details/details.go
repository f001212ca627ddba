// Package details says more than it should in some of its server errors.
package details

import (
	"encoding/json"
	"errors"
	"fmt"
	"log"
	"net/http"
	"os"
	"time"
)

type Fault struct {
	Code    int      `json:"code"`
	Message string   `json:"message"`
	More    []string `json:"more"`
	Status  int      `json:"-"`
	note    string
	cause   error
}

func (f *Fault) Error() string { return f.Message }

func broken(cause error, message string, more ...string) *Fault {
	return &Fault{Code: 2001, Status: 500, Message: message, More: more, cause: cause}
}

func answer(w http.ResponseWriter, err error) {
	fault := broken(err, "Something went wrong")
	errors.As(err, &fault)
	log.Print(fault.note, fault.cause)
	w.WriteHeader(fault.Status)
	json.NewEncoder(w).Encode(fault)
}

func brokenf(format string, args ...any) *Fault { return broken(nil, fmt.Sprintf(format, args...)) }

func noted(note string) *Fault {
	return &Fault{Code: 2001, Status: 500, Message: "Something went wrong", note: note}
}

func (f *Fault) with(more string) *Fault {
	copied := *f
	copied.More = []string{more}
	return &copied
}

func send(w http.ResponseWriter, status int, v any) {
	w.WriteHeader(status)
	json.NewEncoder(w).Encode(v)
}

func tag(r *http.Request) string { return r.Header.Get("X-Request-Id") }

var booth, apology = os.Getenv("BOOTH"), "Sorry"

func Serve(w http.ResponseWriter, r *http.Request) {
	switch r.Method {
	case "composed":
		answer(w, broken(nil, "No reel in "+booth)) // want `a message that is not constant through details.Fault.Message.*leakcheck/details`
	case "formatted":
		answer(w, brokenf("No reel for %s", r.URL.Path)) // want `leakcheck/details`
	case "listed":
		answer(w, broken(nil, "No reel", "the booth is locked")) // want `sends the client details through details.Fault.More`
	case "built":
		answer(w, broken(nil, "No reel").with("the booth is locked")) // want `sends the client details`
	case "literal":
		answer(w, &Fault{Code: 2001, Status: 503, Message: fmt.Sprint("No reel for ", r.Host)}) // want `leakcheck/details`
	case "written":
		http.Error(w, fmt.Sprintf("%d reels are stuck", os.Getpid()), 500) // want `leakcheck/details`
	case "two values":
		w.WriteHeader(500)
		fmt.Fprintf(w, "no reel for %s in %s",
			r.Host, // want `leakcheck/details`
			r.URL.Path)
	case "entry":
		send(w, 500, map[string]any{"message": "No reel", "process": os.Getpid()}) // want `sends the client details`
	case "constant":
		answer(w, brokenf("%s: no %s", apology, "reel"))
	case "private":
		answer(w, noted("no reel for "+r.URL.Path))
	case "client's fault":
		http.Error(w, "no film called "+r.URL.Path, 404)
	case "references":
		send(w, 503, map[string]any{"message": "No reel", "ticket": tag(r), "at": time.Now().Unix(), "retry_after": os.Getpid()})
	case "reference in the text":
		http.Error(w, "no reel; quote "+tag(r), 500)
	}
}
