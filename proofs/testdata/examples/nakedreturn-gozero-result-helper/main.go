// Handlers end in one helper, which hands a failure on to go-zero's error handler.
package main

import (
	"context"
	"errors"
	"net/http"
	"os"

	"github.com/zeromicro/go-zero/rest"
	"github.com/zeromicro/go-zero/rest/httpx"
)

type Fault struct {
	Code int    `json:"code"`
	Text string `json:"text"`
}

func (f *Fault) Error() string { return f.Text }

var (
	ErrUnknown = &Fault{Code: 7001, Text: "Something went wrong"}
	ErrNoPier  = &Fault{Code: 7002, Text: "Name a pier"}
)

func answer(_ context.Context, err error) (int, any) {
	var f *Fault
	if errors.As(err, &f) {
		return http.StatusBadRequest, f
	}
	return http.StatusInternalServerError, ErrUnknown
}

func finish(w http.ResponseWriter, r *http.Request, v any, err error) {
	if err != nil {
		httpx.ErrorCtx(r.Context(), w, err)
		return
	}
	httpx.OkJsonCtx(r.Context(), w, v)
}

func timetable(w http.ResponseWriter, r *http.Request) {
	data, err := os.ReadFile("timetable.json")
	finish(w, r, data, err) // want `nakedreturn/raw`
}

func fares(w http.ResponseWriter, r *http.Request) {
	if _, err := os.Stat("fares.json"); err != nil {
		httpx.ErrorCtx(r.Context(), w, err) // want `nakedreturn/raw`
	}
}

func pier(w http.ResponseWriter, r *http.Request) {
	if r.FormValue("pier") == "" {
		finish(w, r, nil, ErrNoPier)
		return
	}
	finish(w, r, "open", nil)
}

func main() {
	httpx.SetErrorHandlerCtx(answer)
	s := rest.MustNewServer(rest.RestConf{})
	s.AddRoutes([]rest.Route{
		{Method: http.MethodGet, Path: "/timetable", Handler: timetable},
		{Method: http.MethodGet, Path: "/fares", Handler: fares},
		{Method: http.MethodGet, Path: "/pier", Handler: pier},
	})
	s.Start()
}
