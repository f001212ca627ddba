package routelist

import (
	"bytes"
	"encoding/json"
	"strconv"

	"github.com/errlint/errlint/internal/link/flow"
	"github.com/errlint/errlint/internal/model/naming"
)

// SnapshotVersion is that of the snapshot's format.
const SnapshotVersion = 1

type snapshot struct {
	Version int      `json:"version"`
	Servers []server `json:"servers"`
}

type server struct {
	Name     string    `json:"name"`
	Failures []failure `json:"failures"`
	Routes   []route   `json:"routes"`
}

type route struct {
	Method   string    `json:"method"`
	Path     string    `json:"path"`
	Handler  string    `json:"handler"`
	Position string    `json:"position,omitempty"`
	Chain    []string  `json:"chain"`
	Open     string    `json:"open,omitempty"`
	Failures []failure `json:"failures"`
}

type failure struct {
	Status    numberOrText `json:"status"`
	Code      numberOrText `json:"code,omitzero"`
	Name      string       `json:"name,omitempty"`
	Message   string       `json:"message,omitempty"`
	Positions []string     `json:"positions,omitempty"`
}

type numberOrText struct {
	text     string
	isNumber bool
}

func (v numberOrText) MarshalJSON() ([]byte, error) {
	if v.isNumber {
		return []byte(v.text), nil
	}
	return json.Marshal(v.text)
}

func statusOf(f flow.Failure) numberOrText {
	if f.RPCStatus != "" {
		return numberOrText{text: f.RPCStatus}
	}
	return numberOrText{strconv.Itoa(f.Status), true}
}

// JSON returns the list as a snapshot.
func (l List) JSON() (string, error) {
	all := snapshot{Version: SnapshotVersion, Servers: []server{}}
	for _, s := range l.Servers {
		written := server{Name: s.Name, Failures: l.failures(s.Failures), Routes: []route{}}
		for _, r := range s.Routes {
			written.Routes = append(written.Routes, route{
				Method: r.Method, Path: r.Path, Handler: r.Handler, Position: l.Position(r.Pos),
				Chain: append([]string{}, r.Chain...), Open: r.Open, Failures: l.failures(r.Failures),
			})
		}
		all.Servers = append(all.Servers, written)
	}
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	err := encoder.Encode(all)
	return out.String(), err
}

func (l List) failures(all []flow.Failure) []failure {
	written := []failure{}
	for _, f := range all {
		written = append(written, failure{
			Status: statusOf(f), Code: numberOrText{f.Code.Value, f.Code.IsInt}, Name: naming.Local(f.Code.Name),
			Message: f.Message, Positions: l.positions(f.Positions),
		})
	}
	return written
}
