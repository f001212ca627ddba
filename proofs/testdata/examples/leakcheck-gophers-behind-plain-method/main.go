// graph-gophers finds resolvers through methods that return no error too.
package main

import (
	"log"
	"net/http"
	"os"

	graphql "github.com/graph-gophers/graphql-go"
	"github.com/graph-gophers/graphql-go/relay"
)

const schema = `
	type Query { shelf: Shelf! }
	type Shelf { label: String!, titles: String! }`

type root struct{}

func (*root) Shelf() *shelf { return &shelf{file: "titles.txt"} }

type shelf struct{ file string }

func (*shelf) Label() string { return "new arrivals" }

func (s *shelf) Titles() (string, error) {
	data, err := os.ReadFile(s.file)
	if err != nil {
		return "", err // want `leakcheck/error`
	}
	return string(data), nil
}

func main() {
	log.Fatal(http.ListenAndServe("127.0.0.1:8080", &relay.Handler{Schema: graphql.MustParseSchema(schema, &root{})}))
}
