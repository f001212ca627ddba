package faults

import (
	"encoding/json"
	"net/http"
)

type Fault struct {
	Code    int
	Status  int
	Message string
}

func (f *Fault) Error() string { return f.Message }

var (
	NoShelf = &Fault{7001, 404, "No such <shelf>"}
	Locked  = &Fault{7002, 403, "It is locked"}
	Retired = &Fault{7003, 410, "It is gone"}
)

func Write(w http.ResponseWriter, f *Fault) {
	w.WriteHeader(f.Status)
	json.NewEncoder(w).Encode(map[string]any{"code": f.Code, "message": f.Message})
}
