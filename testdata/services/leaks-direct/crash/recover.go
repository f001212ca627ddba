// Package crash shows panic values and stacks.
package crash

import (
	"fmt"
	"log"
	"net/http"
	"runtime/debug"
)

// ShowValue answers with the value of a panic.
func ShowValue(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		defer func() {
			if p := recover(); p != nil {
				http.Error(w, fmt.Sprint(p), http.StatusInternalServerError) // want "leakcheck/panic"
			}
		}()
		next.ServeHTTP(w, r)
	})
}

// ShowError answers with a panic value that is an error.
func ShowError(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		defer func() {
			if err, ok := recover().(error); ok {
				http.Error(w, err.Error(), http.StatusInternalServerError) // want "leakcheck/panic"
			}
		}()
		next.ServeHTTP(w, r)
	})
}

// ShowBoth answers with the value and the stack, which is one finding.
func ShowBoth(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		defer func() {
			if p := recover(); p != nil {
				http.Error(w, fmt.Sprintf("%v\n%s", p, debug.Stack()), http.StatusInternalServerError) // want "leakcheck/stack"
			}
		}()
		next.ServeHTTP(w, r)
	})
}

// LogBoth keeps the value and the stack in the log.
func LogBoth(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		defer func() {
			if p := recover(); p != nil {
				log.Printf("%v\n%s", p, debug.Stack())
				http.Error(w, "internal error", http.StatusInternalServerError)
			}
		}()
		next.ServeHTTP(w, r)
	})
}
