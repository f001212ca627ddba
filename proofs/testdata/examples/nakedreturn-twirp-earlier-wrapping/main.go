// Twirp 7 looks for its error with a type assertion, so wrapping turns not_found into internal.
package main

import (
	"context"
	"fmt"
	"log"
	"net/http"

	"github.com/twitchtv/twirp"

	"example.com/app/rpc"
)

type cloakroom struct{}

func (cloakroom) Collect(context.Context, *rpc.Peg) (*rpc.Peg, error) {
	return nil, fmt.Errorf("collect: %w", twirp.NotFoundError("the peg is empty")) // want `nakedreturn/lost`
}

func main() { log.Fatal(http.ListenAndServe("127.0.0.1:8080", rpc.NewCloakroomServer(cloakroom{}))) }
