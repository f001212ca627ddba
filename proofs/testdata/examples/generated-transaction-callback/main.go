// The generated route calls the service, and the service calls a generated transaction helper with a closure.
// The closure is no handler: its errors leave once, where the service returns them.
package main

import (
	"context"
	"os"

	"github.com/go-kratos/kratos/v2/transport/http"
)

type Books struct{}

func (Books) Close(ctx context.Context, year string) error {
	err := InTransaction(func() error {
		if err := os.Remove("open.flag"); err != nil {
			return err
		}
		return os.WriteFile("closed.flag", []byte(year), 0o600)
	})
	if err != nil {
		return err // want `leakcheck/error` `nakedreturn/raw`
	}
	return nil
}

func main() {
	s := http.NewServer()
	RegisterBooks(s, Books{})
	_ = s.Start(context.Background())
}
