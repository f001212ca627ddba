// Package reasons carries its codes as the texts of errors.
package reasons

import (
	"errors"
	"fmt"
	"net/http"
	"os"
)

type Reason int

const Unavailable Reason = 1

var names = map[Reason]string{Unavailable: "UNAVAILABLE"}

func (r Reason) String() string { return names[r] }

func load(name string) error {
	if name == "" {
		return errors.New(Unavailable.String())
	}
	return nil
}

func Show(w http.ResponseWriter, r *http.Request) {
	if err := load(r.Host); err != nil {
		http.Error(w, err.Error(), 503)
	}
}

func Explain(w http.ResponseWriter, r *http.Request) {
	if err := load(r.Host); err != nil {
		_, cause := os.Stat("state")
		http.Error(w, fmt.Errorf("%w: %v", err, cause).Error(), 503) // want `os.Stat.*leakcheck/error`
	}
}
