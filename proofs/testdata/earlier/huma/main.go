// This program asks its own service, and prints the clauses that leak.
package main

import (
	"context"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"strings"

	"github.com/danielgtaylor/huma/v2"
	"github.com/danielgtaylor/huma/v2/adapters/humago"
)

type question struct {
	Case string `query:"case"`
}

func handle(_ context.Context, in *question) (*struct{}, error) {
	err := os.Remove("missing")
	if err == nil {
		return nil, nil
	}
	switch in.Case {
	case "none/details":
		return nil, huma.Error502BadGateway("try later", err)
	case "error/raw":
		return nil, err
	}
	return nil, nil
}

func main() {
	huma.NewError = func(status int, message string, _ ...error) huma.StatusError {
		return &huma.ErrorModel{Status: status, Detail: message}
	}
	mux := http.NewServeMux()
	huma.Get(humago.New(mux, huma.DefaultConfig("Desk", "1")), "/ask", handle)
	for _, clause := range []string{"none/details", "error/raw"} {
		recorder := httptest.NewRecorder()
		mux.ServeHTTP(recorder, httptest.NewRequest("GET", "/ask?case="+clause, nil))
		if strings.Contains(recorder.Body.String(), "missing") {
			fmt.Println(clause)
		}
	}
}
