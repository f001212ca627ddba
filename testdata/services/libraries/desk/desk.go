// Package desk returns its answers as values.
package desk

import (
	"context"
	"errors"
	"net/http"
	"os"

	"example.com/relay"
	"example.com/slips"
)

func Mount(mux *http.ServeMux) {
	mux.Handle("/berths", relay.Serve(func(r *http.Request) relay.Parcel { return berths(r, "berths") }))
	mux.Handle("/tides", relay.Pair(tides))
	mux.Handle("/crew", relay.Typed(crew))
	mux.Handle("/fares", relay.Signed(fares))
}

func berths(r *http.Request, file string) relay.Parcel {
	if refusal := admit(file); refusal != nil {
		return *refusal
	}
	if _, err := os.Stat("a"); err != nil {
		return relay.Oops(err) // want `leakcheck/error`
	}
	if _, err := os.Stat("b"); err != nil {
		return relay.Parcel{Status: 500, Body: "try later", Note: err.Error()}
	}
	if _, err := os.Stat("c"); err != nil {
		return relay.Parcel{
			Status: 503,
			Body:   slips.Adrift(err.Error()), // want `leakcheck/error`
		}
	}
	if err := check(file); err != nil {
		return relay.Parcel{Status: 409, Body: err.Error()}
	}
	if err := check(file + "2"); err != nil {
		return relay.Parcel{Status: 409, Body: slips.Adrift(err.Error())}
	}
	if _, err := os.Stat("d"); err != nil {
		return relay.Parcel{
			Status: 200,         // want `httpmapping/success`
			Body:   err.Error(), // want `leakcheck/error`
		}
	}
	return relay.Parcel{Status: 200}
}

func admit(file string) *relay.Parcel {
	if _, err := os.Stat(file); err != nil {
		return &relay.Parcel{
			Status: 500,
			Body:   err.Error(), // want `leakcheck/error`
		}
	}
	return nil
}

func check(file string) error {
	if file == "" {
		return errors.New("no berth is free")
	}
	return nil
}

func tides(r *http.Request) (int, any) {
	if err := check(r.Host); err != nil {
		return 404, err.Error()
	}
	if _, err := os.Stat("tides"); err != nil {
		return 500, err.Error() // want `leakcheck/error`
	}
	return 200, nil
}

func crew(ctx context.Context, name string) ([]byte, error) {
	if name == "" {
		return nil, errors.New("name a sailor")
	}
	return os.ReadFile(name) // want `leakcheck/error`
}

const CodeNoFares = 500301

func fares(*http.Request) (relay.Receipt, error) {
	if _, err := os.Stat("fares"); err != nil {
		return relay.Receipt{Code: CodeNoFares, Message: "no fares today"}, err
	}
	if _, err := os.Stat("discounts"); err != nil {
		return relay.Receipt{Code: CodeNoFares, Message: "no fares today"}, nil // want `httpmapping/success`
	}
	return relay.Receipt{}, nil
}
