package codelist

import (
	"encoding/json"
	"strings"

	"github.com/errlint/errlint/internal/link/catalog"
	"github.com/errlint/errlint/internal/model/config"
)

// Edition goes up when errlint comes to see codes, statuses or messages that it did not see before, or sees them otherwise.
// A snapshot records it, so that a check can tell a change in errlint from a change in the source. The snapshots of the
// releases that had no edition count as edition 0.
const Edition = 4

type snapshot struct {
	Version    int                 `json:"version"`
	Edition    int                 `json:"edition"`
	Catalogues []snapshotCatalogue `json:"catalogues"`
}

type snapshotCatalogue struct {
	Name    string           `json:"name"`
	Scheme  config.Scheme    `json:"scheme"`
	Modules []snapshotModule `json:"modules"`
}

type snapshotModule struct {
	Name  string         `json:"name"`
	Next  []int64        `json:"next_free,omitempty"`
	Codes []snapshotCode `json:"codes"`
}

type snapshotCode struct {
	Name      string   `json:"name,omitempty"`
	Code      value    `json:"code"`
	Status    int      `json:"http_status,omitempty"`
	Statuses  []int    `json:"http_statuses,omitempty"`
	Message   string   `json:"message,omitempty"`
	Messages  []string `json:"messages,omitempty"`
	Reference string   `json:"reference,omitempty"`
	Note      string   `json:"note,omitempty"`
	Package   string   `json:"package"`
	Position  string   `json:"position"`
}

// value is written as a number or as a string, as clients get it.
type value catalog.Value

func (v value) MarshalJSON() ([]byte, error) {
	if v.IsInt {
		return []byte(v.Text), nil
	}
	return json.Marshal(v.Text)
}

// JSON returns the list as a versioned snapshot.
func (l List) JSON() (string, error) {
	s := snapshot{Version: config.SnapshotVersion, Edition: Edition, Catalogues: []snapshotCatalogue{}}
	for _, cat := range l {
		saved := snapshotCatalogue{Name: cat.Name, Scheme: cat.Scheme}
		for _, m := range cat.Modules {
			module := snapshotModule{Name: m.Name, Next: m.Next}
			for _, c := range m.Codes {
				e := cat.entryOf(c)
				d := e.data()
				module.Codes = append(module.Codes, snapshotCode{
					Name: c.Ref.Name, Code: value(c.Value), Status: d.status, Statuses: d.statuses, Message: d.message, Messages: d.messages,
					Reference: c.Reference, Note: e.mark, Package: c.Pos.Pkg, Position: c.Pos.String(),
				})
			}
			saved.Modules = append(saved.Modules, module)
		}
		s.Catalogues = append(s.Catalogues, saved)
	}
	var b strings.Builder
	encoder := json.NewEncoder(&b)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(s)
	return b.String(), err
}
