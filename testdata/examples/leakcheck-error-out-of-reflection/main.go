// Commands are run by reflection. Nothing is known of their errors, so nothing shows that their text is safe.
package main

import (
	"net/http"
	"os"
	"reflect"
)

type shred struct{ name string }

var commands = map[reflect.Type]any{
	reflect.TypeFor[shred](): func(c shred) error { return os.Remove("letters/" + c.name) },
}

func run(command any) error {
	do := reflect.ValueOf(commands[reflect.TypeOf(command)])
	if failure := do.Call([]reflect.Value{reflect.ValueOf(command)})[0].Interface(); failure != nil {
		return failure.(error)
	}
	return nil
}

func main() {
	http.HandleFunc("DELETE /letters/{name}", func(w http.ResponseWriter, r *http.Request) {
		if err := run(shred{r.PathValue("name")}); err != nil {
			http.Error(w, err.Error(), http.StatusInternalServerError) // want `leakcheck/error`
		}
	})
	http.ListenAndServe("localhost:8080", nil)
}
