// Package kiosk serves through a framework that has no model.
package kiosk

import (
	"context"
	"net/http"
	"os"

	"example.com/ledger"
	"example.com/porter"
)

func Mount(g *porter.Gate) {
	g.Add("/tickets", tickets)
	g.Add("/book", book)
}

func tickets(t *porter.Trip) error {
	if _, err := os.Stat("a"); err != nil {
		return t.Send(http.StatusBadGateway, map[string]string{"why": err.Error()}) // want `os.Stat.*leakcheck/error`
	}
	if _, err := os.Stat("b"); err != nil {
		return err // want `leakcheck/error` `nakedreturn/raw`
	}
	if _, err := os.Stat("c"); err != nil {
		return porter.Refuse(4001, "sold out", err)
	}
	if _, err := os.Stat("d"); err != nil {
		return porter.Refuse(4002, "sold out: "+err.Error(), nil) // want `leakcheck/error`
	}
	return t.Send(http.StatusOK, "fine")
}

func book(t *porter.Trip) error {
	err := ledger.Client{}.Book(context.Background())
	if ledger.AsFault(err) != nil {
		return err // want `ledger.Client.Book.*leakcheck/error` `nakedreturn/raw`
	}
	return nil
}
