// Package spread has one text that nearly every answer may carry.
package spread

import (
	"net/http"
	"os"
)

func translate(key string) string {
	text, err := os.ReadFile("words/" + key)
	if err != nil {
		return "no words: " + err.Error() // want `os.ReadFile .* becomes text here, which reaches the client in 21 places`
	}
	return string(text)
}

func Refuse(w http.ResponseWriter, r *http.Request) {
	switch r.URL.Path {
	case "/a":
		http.Error(w, translate("a"), 403)
	case "/b":
		http.Error(w, translate("b"), 403)
	case "/c":
		http.Error(w, translate("c"), 403)
	case "/d":
		http.Error(w, translate("d"), 403)
	case "/e":
		http.Error(w, translate("e"), 403)
	case "/f":
		http.Error(w, translate("f"), 403)
	case "/g":
		http.Error(w, translate("g"), 403)
	case "/h":
		http.Error(w, translate("h"), 403)
	case "/i":
		http.Error(w, translate("i"), 403)
	case "/j":
		http.Error(w, translate("j"), 403)
	case "/k":
		http.Error(w, translate("k"), 403)
	case "/l":
		http.Error(w, translate("l"), 403)
	case "/m":
		http.Error(w, translate("m"), 403)
	case "/n":
		http.Error(w, translate("n"), 403)
	case "/o":
		http.Error(w, translate("o"), 403)
	case "/p":
		http.Error(w, translate("p"), 403)
	case "/q":
		http.Error(w, translate("q"), 403)
	case "/r":
		http.Error(w, translate("r"), 403)
	case "/s":
		http.Error(w, translate("s"), 403)
	case "/t":
		http.Error(w, translate("t"), 403)
	case "/u":
		http.Error(w, translate("u"), 403)
	default:
		if _, err := os.Stat("rules"); err != nil {
			http.Error(w, translate("rules")+err.Error(), 500) // want `reaches the client through http.Error`
		}
	}
}
