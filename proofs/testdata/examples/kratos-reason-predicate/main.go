// An error is passed on only where a predicate has found a Kratos reason in it. No raw error has one.
package main

import (
	"context"
	"os"

	"github.com/go-kratos/kratos/v2/errors"
	"github.com/go-kratos/kratos/v2/transport/http"
)

func IsNoTree(err error) bool {
	if err == nil {
		return false
	}
	e := errors.FromError(err)
	return e.Reason == "NO_TREE" && e.Code == 404
}

func load(name string) ([]byte, error) {
	data, err := os.ReadFile(name)
	if os.IsNotExist(err) {
		return nil, errors.New(404, "NO_TREE", "no such tree")
	}
	return data, err
}

func tree(_ context.Context, name string) ([]byte, error) {
	data, err := load(name)
	if err != nil {
		if IsNoTree(err) {
			return nil, err
		}
		return nil, errors.New(500, "STORAGE", "cannot read the tree").WithCause(err)
	}
	return data, nil
}

func show(c http.Context) error {
	data, err := tree(c, c.Vars().Get("name"))
	if err != nil {
		return err
	}
	return c.Blob(200, "application/json", data)
}

func prune(c http.Context) error {
	if _, err := load(c.Vars().Get("name")); !IsNoTree(err) {
		return err // want `leakcheck/error` `nakedreturn/raw`
	}
	return nil
}

func main() {
	s := http.NewServer()
	s.Route("/").GET("/trees/{name}", show)
	s.Route("/").POST("/trees/{name}/prune", prune)
	_ = s.Start(context.Background())
}
