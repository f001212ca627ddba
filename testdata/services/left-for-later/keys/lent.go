package keys

import (
	"context"
	"log"
	"net/http"
	"os"
)

type (
	causeKey struct{}
	listKey  struct{}
	notesKey struct{}
)

func respond(w http.ResponseWriter, err error) {
	known, ok := err.(*refusal)
	if !ok {
		known = &refusal{"unknown", http.StatusInternalServerError}
	}
	http.Error(w, known.Code, known.Status)
}

// Lend gives the handler variables to fill in.
func Lend(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		var (
			cause error
			list  []error
		)
		notes := map[string]string{}
		ctx := context.WithValue(context.WithValue(r.Context(), causeKey{}, &cause), listKey{}, &list)
		next.ServeHTTP(w, r.WithContext(context.WithValue(ctx, notesKey{}, notes)))
		log.Print(notes["filed"])
		switch {
		case cause != nil:
			http.Error(w, cause.Error(), http.StatusInternalServerError)
		case len(list) > 0:
			respond(w, list[0])
		default:
			http.Error(w, notes["shown"], http.StatusInternalServerError)
		}
	})
}

func Borrow(w http.ResponseWriter, r *http.Request) {
	if err := os.Remove("a"); err != nil {
		*r.Context().Value(causeKey{}).(*error) = err // want `leakcheck/error`
		if list, ok := r.Context().Value(listKey{}).(*[]error); ok {
			*list = append(*list, err) // want `nakedreturn/raw`
		}
		notes := r.Context().Value(notesKey{}).(map[string]string)
		notes["filed"] = err.Error()
		notes["shown"] = err.Error() // want `leakcheck/error`
	}
}
