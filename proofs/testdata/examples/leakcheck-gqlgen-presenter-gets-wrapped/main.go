// gqlgen wraps every error in a *gqlerror.Error before the presenter sees it, so a test for that type hides nothing.
package main

import (
	"context"
	"errors"
	"log"
	"net/http"
	"os"

	"github.com/99designs/gqlgen/graphql/handler"
	"github.com/vektah/gqlparser/v2/gqlerror"

	"example.com/app/schema"
)

type ferries struct{}

func (ferries) Timetable(context.Context) (string, error) {
	data, err := os.ReadFile("timetable.txt")
	if err != nil {
		return "", err // want `leakcheck/error`
	}
	return string(data), nil
}

func (ferries) Fare(context.Context) (string, error) {
	return "", gqlerror.Errorf("fares are not published yet")
}

func present(_ context.Context, err error) *gqlerror.Error {
	var worded *gqlerror.Error
	if errors.As(err, &worded) {
		return worded
	}
	log.Print(err)
	return gqlerror.Errorf("internal error")
}

func main() {
	server := handler.New(schema.NewExecutableSchema(ferries{}))
	server.SetErrorPresenter(present)
	log.Fatal(http.ListenAndServe("127.0.0.1:8080", server))
}
