// The codes are a dependency's, but the names for them and the message table are the project's own.
package main

import (
	"encoding/json"
	"net/http"

	"example.com/tollspec"
)

const (
	Success     = uint32(tollspec.Code_Success)
	BadPlate    = uint32(tollspec.Code_BadPlate)
	BadAxles    = uint32(tollspec.Code_BadAxles)
	BadLane     = uint32(tollspec.Code_BadLane) // want `codeuniq/unregistered`
	BadTag      = uint32(tollspec.Code_BadTag)
	NoAccount   = uint32(tollspec.Code_NoAccount)
	NoCredit    = uint32(tollspec.Code_NoCredit)
	GateJammed  = uint32(tollspec.Code_GateJammed)
	CameraBlind = uint32(tollspec.Code_CameraBlind)
)

var messages = map[uint32]string{
	Success:     "success",
	BadPlate:    "invalid plate",
	BadAxles:    "invalid number of axles",
	BadTag:      "invalid tag",
	NoAccount:   "no such account",
	NoCredit:    "not enough credit",
	GateJammed:  "the gate is jammed",
	CameraBlind: "the camera is blind",
}

func answer(w http.ResponseWriter, code tollspec.Code) {
	w.WriteHeader(int(code / 1000))
	json.NewEncoder(w).Encode(map[string]any{"code": code, "message": messages[uint32(code)]})
}

func pass(w http.ResponseWriter, r *http.Request) {
	switch {
	case r.FormValue("plate") == "":
		answer(w, tollspec.Code_BadPlate)
	case r.FormValue("lane") == "":
		answer(w, tollspec.Code_BadLane)
	default:
		answer(w, tollspec.Code_Success)
	}
}

func main() {
	http.HandleFunc("/pass", pass)
	http.ListenAndServe("localhost:8080", nil)
}
