// Package pairs leaves a code with its status on a context that handlers know only as an interface.
package pairs

import (
	"encoding/json"
	"net/http"
)

const (
	CodeNoTable = 70101
	CodeNoChair = 70102
	CodeNoMenu  = 70103
)

type Verdict struct{ status, code int }

type Sitting interface{ End(*Verdict) }

type sitting struct{ verdict *Verdict }

func (s *sitting) End(v *Verdict) { s.verdict = v }

func seat(handle func(Sitting)) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		s := &sitting{}
		handle(s)
		if s.verdict != nil {
			w.WriteHeader(s.verdict.status)
			_ = json.NewEncoder(w).Encode(map[string]int{"code": s.verdict.code})
		}
	}
}

func lunch(s Sitting)  { s.End(&Verdict{http.StatusNotFound, CodeNoTable}) }
func dinner(s Sitting) { s.End(&Verdict{http.StatusNotFound, CodeNoTable}) }
func supper(s Sitting) { s.End(&Verdict{http.StatusConflict, CodeNoTable}) } // want `httpmapping/conflict`
func tea(s Sitting)    { s.End(&Verdict{http.StatusConflict, CodeNoChair}) }
func brunch(s Sitting) { s.End(&Verdict{http.StatusOK, CodeNoMenu}) } // want `httpmapping/success`

func Routes(mux *http.ServeMux) {
	mux.Handle("/lunch", seat(lunch))
	mux.Handle("/dinner", seat(dinner))
	mux.Handle("/supper", seat(supper))
	mux.Handle("/tea", seat(tea))
	mux.Handle("/brunch", seat(brunch))
}
