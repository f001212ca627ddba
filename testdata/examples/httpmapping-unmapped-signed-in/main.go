// The client does not choose who is signed in, so an error about that user is not the client's doing. Nor is one that
// an earlier test has ruled out.
package main

import (
	"errors"
	"log"
	"net/http"
	"os"
)

var (
	errNoSinger = errors.New("no such singer")
	errNoSong   = errors.New("no such song")
	errBlank    = errors.New("something is left blank")
)

type member struct{ Name string }

func signedIn(r *http.Request) member {
	m, _ := r.Context().Value("member").(member)
	return m
}

func singer(name string) error {
	if _, err := os.Stat("singers/" + name); err != nil {
		return errNoSinger
	}
	return nil
}

func song(title string) error {
	if _, err := os.Stat("songs/" + title); err != nil {
		return errNoSong
	}
	return nil
}

type wish struct{ Singer, Song string }

func greet(w wish) error { return singer(w.Singer) }

func rehearse(w wish) error { return song(w.Song) }

func join(name, voice string) error {
	if name == "" || voice == "" {
		return errBlank
	}
	return os.Mkdir(name+voice, 0o700)
}

func isKey(key string) bool { return len(key) == 1 }

func tune(key string) error {
	if !isKey(key) {
		return errBlank
	}
	return os.Mkdir(key, 0o700)
}

func transpose(w http.ResponseWriter, r *http.Request) {
	key := r.FormValue("key")
	if !isKey(key) {
		http.Error(w, "No such key", 400)
	} else if err := tune(key); err != nil {
		http.Error(w, "Internal error", 500)
	}
}

func perform(w http.ResponseWriter, r *http.Request) {
	if title := r.FormValue("song"); song(title) != nil {
		http.NotFound(w, r)
	} else {
		sing(w, title)
	}
}

func sing(w http.ResponseWriter, title string) {
	if err := song(title); err != nil {
		http.Error(w, "Internal error", 500)
	}
}

func look(w http.ResponseWriter, r *http.Request) {
	if errors.Is(singer(r.FormValue("singer")), errNoSinger) {
		http.NotFound(w, r)
	} else if errors.Is(song(r.FormValue("song")), errNoSong) {
		http.NotFound(w, r)
	} else if errors.Is(join(r.FormValue("name"), r.FormValue("voice")), errBlank) {
		http.Error(w, "Fill in the form", 400)
	}
}

func hello(w http.ResponseWriter, r *http.Request) {
	if err := greet(wish{signedIn(r).Name, r.FormValue("song")}); err != nil {
		http.Error(w, "Internal error", 500)
	}
}

func practise(w http.ResponseWriter, r *http.Request) {
	if err := rehearse(wish{signedIn(r).Name, r.FormValue("song")}); err != nil {
		http.Error(w, "Internal error", 500) // want `httpmapping/unmapped`
	}
}

func enrol(w http.ResponseWriter, r *http.Request) {
	if err := join(signedIn(r).Name, r.PathValue("voice")); err != nil {
		http.Error(w, "Internal error", 500)
	}
}

func main() {
	http.HandleFunc("POST /look", look)
	http.HandleFunc("POST /hello", hello)
	http.HandleFunc("POST /practice", practise)
	http.HandleFunc("POST /voices/{voice}", enrol)
	http.HandleFunc("POST /key", transpose)
	http.HandleFunc("POST /concerts", perform)
	log.Fatal(http.ListenAndServe("localhost:8080", nil))
}
