// What the client sends is the client's, even where a type or a parser of the project's stands between.
package main

import (
	"encoding/hex"
	"encoding/json"
	"errors"
	"log"
	"net/http"
	"net/url"
	"os"
	"strconv"
	"strings"
)

type call struct {
	raw      *http.Request
	query    url.Values
	settings map[string]string
}

func (c *call) param(name string) string { return c.raw.PathValue(name) }
func (c *call) read(into any) error      { return json.NewDecoder(c.raw.Body).Decode(into) }

var settings = map[string]string{"decks": os.Getenv("DECKS")}

func serve(next func(*call) error) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		if err := next(&call{r, r.URL.Query(), settings}); err != nil {
			http.Error(w, "Internal error", 500)
		}
	}
}

type ticket [4]byte

func ticketOf(text string) (t ticket) {
	hex.Decode(t[:], []byte(text))
	return t
}

var errNoTicket = errors.New("no such ticket")

func stamp(t ticket) error {
	if t[0] != 7 {
		return errNoTicket
	}
	return os.Chmod("stamps", 0o600)
}

func inspect(w http.ResponseWriter, r *http.Request) {
	if errors.Is(stamp(ticketOf(r.PathValue("ticket"))), errNoTicket) {
		http.NotFound(w, r)
	}
}

func board(c *call) error {
	if err := stamp(ticketOf(c.param("ticket"))); err != nil {
		return err // want `httpmapping/unmapped`
	}
	return nil
}

func book(c *call) error {
	var form struct{ Cars int }
	if err := c.read(&form); err != nil {
		return err // want `httpmapping/blame`
	}
	return nil
}

func seats(c *call) error {
	if _, err := strconv.Atoi(c.query.Get("deck")); err != nil {
		return err // want `httpmapping/blame`
	}
	if _, err := strconv.Atoi(c.settings["decks"]); err != nil {
		return err
	}
	return nil
}

func checkPlate(plate string) error {
	if strings.Contains(plate, " ") {
		return errors.New("a plate has no spaces")
	}
	return nil
}

// This one can also fail through no fault of the client's.
func checkPort(port string) error {
	if port == "" {
		return errors.New("name a port")
	}
	_, err := os.Stat(port)
	return err
}

func park(c *call) error {
	if err := checkPlate(c.param("plate")); err != nil {
		return err // want `httpmapping/blame`
	}
	if err := checkPlate(os.Getenv("CREW_PLATE")); err != nil {
		return err
	}
	if err := checkPort(c.param("port")); err != nil {
		return err
	}
	return nil
}

func main() {
	http.HandleFunc("GET /tickets/{ticket}", inspect)
	http.Handle("POST /tickets/{ticket}", serve(board))
	http.Handle("POST /bookings", serve(book))
	http.Handle("GET /seats", serve(seats))
	http.Handle("PUT /{port}/cars/{plate}", serve(park))
	log.Fatal(http.ListenAndServe("localhost:8080", nil))
}
