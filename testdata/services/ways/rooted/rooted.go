// Package rooted sends only the innermost error, which has no stack.
package rooted

import (
	"errors"
	"net/http"
	"os"
	"runtime/debug"
)

type traced struct {
	cause error
	stack []byte
}

func (t *traced) Error() string { return t.cause.Error() + string(t.stack) }
func (t *traced) Unwrap() error { return t.cause }

func innermost(err error) error {
	for {
		layer, ok := err.(interface {
			error
			Unwrap() error
		})
		if !ok {
			return err
		}
		if err = layer.Unwrap(); err == nil {
			return layer
		}
	}
}

func Serve(w http.ResponseWriter, _ *http.Request) {
	if err := os.Remove("root"); err != nil {
		http.Error(w, innermost(&traced{err, debug.Stack()}).Error(), 500) // want `leakcheck/error`
	}
}

func Whole(w http.ResponseWriter, _ *http.Request) {
	http.Error(w, (&traced{errors.ErrUnsupported, debug.Stack()}).Error(), 500) // want `leakcheck/stack`
}
