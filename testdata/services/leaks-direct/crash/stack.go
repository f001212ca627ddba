package crash

import (
	"fmt"
	"net/http"
	"runtime"

	"example.com/bookshop/store"
	"example.com/bookshop/trace"
)

func filledBuffer(w http.ResponseWriter, _ *http.Request) {
	buf := make([]byte, 4096)
	w.WriteHeader(http.StatusInternalServerError)
	w.Write(buf[:runtime.Stack(buf, false)]) // want "leakcheck/stack"
}

func callerPosition(w http.ResponseWriter, _ *http.Request) {
	_, file, line, _ := runtime.Caller(0)
	http.Error(w, fmt.Sprintf("failed at %s:%d", file, line), http.StatusInternalServerError) // want "leakcheck/stack"
}

func plusVerbWithStack(w http.ResponseWriter, _ *http.Request) {
	if err := trace.Wrap(store.Ping()); err != nil {
		http.Error(w, fmt.Sprintf("%+v", err), http.StatusInternalServerError) // want "leakcheck/stack"
	}
}

func plainVerbWithStack(w http.ResponseWriter, _ *http.Request) {
	if err := trace.Wrap(store.Ping()); err != nil {
		http.Error(w, fmt.Sprintf("%v", err), http.StatusInternalServerError) // want "leakcheck/error"
	}
}

func plusVerbWithoutStack(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		http.Error(w, fmt.Sprintf("%+v", err), http.StatusInternalServerError) // want "leakcheck/error"
	}
}

func plusVerbOfData(w http.ResponseWriter, _ *http.Request) {
	fmt.Fprintf(w, "%+v", struct{ Goroutines int }{runtime.NumGoroutine()})
}
