package main

import (
	"context"
	"net/http"
	"os"

	"example.com/ferry/desk"
	"example.com/ferry/gen"
	"example.com/ferry/kiosk"
	"example.com/ferry/rail"
	"example.com/porter"
)

type port struct{}

func (port) Dock(context.Context) (gen.Reply, error) {
	if _, err := os.Stat("a"); err != nil {
		return gen.Sunk{Why: err.Error()}, nil // want `leakcheck/error`
	}
	if _, err := os.Stat("b"); err != nil {
		return nil, err // want `is returned to gen.Server.ServeDock.*leakcheck/error`
	}
	if _, err := os.Stat("c"); err != nil {
		var sunk gen.Sunk
		sunk.Why = err.Error() // want `leakcheck/error`
		return sunk, nil
	}
	return gen.Sunk{Why: "fog"}, nil
}

// The generated default would send this error's text, but main replaces it.
func (port) Declare(context.Context) error { return os.Remove("form") }

func wave(c rail.Call) error {
	c.Say("ahoy")
	return os.Remove("flag") // want `nakedreturn/raw`
}

type deck struct {
	inner struct{ w http.ResponseWriter }
}

func scrub(d *deck) error {
	if err := os.Remove("salt"); err != nil {
		return err // want `nakedreturn/raw`
	}
	if err := os.Remove("tar"); err != nil {
		return &rail.Problem{Code: 4001}
	}
	d.inner.w.WriteHeader(http.StatusNoContent)
	return os.Remove("bucket") // too late for the client
}

func main() {
	gate, options := new(porter.Gate), gen.Defaults()
	kiosk.Mount(gate)
	desk.Mount(http.DefaultServeMux)
	options.OnCustomsError = func(w http.ResponseWriter, _ error) { w.WriteHeader(500) }
	server := &gen.Server{Harbour: port{}, Customs: port{}, Options: options}
	http.HandleFunc("/dock", server.ServeDock)
	http.HandleFunc("/customs", server.ServeCustoms)
	http.Handle("/kiosk/", gate)
	http.Handle("/plain/", &rail.Plain{Routes: map[string]func(rail.Call) error{"/wave": wave}})
	http.Handle("/deck/", &rail.Router[*deck]{Routes: map[string]func(*deck) error{"/scrub": scrub}})
}
