package origin

import (
	"encoding/json"
	"net/http"
	"os"
	"strconv"

	"example.com/bookshop/store"
)

func storeUnder400(w http.ResponseWriter, r *http.Request) {
	if _, err := store.Load(r.PathValue("id")); err != nil {
		http.Error(w, err.Error(), http.StatusBadRequest) // want "leakcheck/error"
	}
}

func parsedSetting(w http.ResponseWriter, _ *http.Request) {
	if _, err := strconv.Atoi(os.Getenv("PAGE_SIZE")); err != nil {
		http.Error(w, err.Error(), http.StatusInternalServerError) // want "leakcheck/error"
	}
}

func decodedFile(w http.ResponseWriter, _ *http.Request) {
	data, err := os.ReadFile("featured.json")
	if err != nil {
		w.WriteHeader(http.StatusNotFound)
		return
	}
	var o order
	if err := json.Unmarshal(data, &o); err != nil {
		http.Error(w, err.Error(), http.StatusInternalServerError) // want "leakcheck/error"
	}
}

func eitherOrigin(w http.ResponseWriter, r *http.Request) {
	var o order
	err := json.NewDecoder(r.Body).Decode(&o)
	if err == nil {
		err = store.Ping()
	}
	if err != nil {
		http.Error(w, err.Error(), http.StatusBadRequest) // want "leakcheck/error"
	}
}
