// The container binds the only implementation to the interface, so the program has no conversion between them.
package main

import (
	"encoding/json"
	"errors"
	"net/http"
	"os"

	"go.uber.org/fx"
)

type Error struct {
	Code    int    `json:"code"`
	Message string `json:"message"`
}

func (e *Error) Error() string { return e.Message }

var ErrNoPlant = &Error{Code: 40401, Message: "No such plant"}

func respond(w http.ResponseWriter, err error) {
	var e *Error
	if errors.As(err, &e) {
		w.WriteHeader(http.StatusNotFound)
		json.NewEncoder(w).Encode(e)
		return
	}
	http.Error(w, "Something went wrong", http.StatusInternalServerError)
}

type Garden interface{ Water(plant string) error }

type diskGarden struct{}

func newDiskGarden() *diskGarden { return &diskGarden{} }

func (*diskGarden) Water(plant string) error {
	if plant == "" {
		return ErrNoPlant
	}
	return os.WriteFile("watered", []byte(plant), 0o600)
}

func routes(g Garden) {
	http.HandleFunc("POST /water", func(w http.ResponseWriter, r *http.Request) {
		if err := g.Water(r.FormValue("plant")); err != nil {
			respond(w, err) // want `nakedreturn/raw`
		}
	})
}

func main() {
	fx.New(fx.Provide(fx.Annotate(newDiskGarden, fx.As(new(Garden)))), fx.Invoke(routes)).Run()
}
