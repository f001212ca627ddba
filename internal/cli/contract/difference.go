package contract

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"slices"
	"strconv"

	"github.com/errlint/errlint/internal/link/flow"
	"github.com/errlint/errlint/internal/model/source"
)

// Kind is the kind of a difference.
type Kind string

// The kinds. Absent is no fault by itself: a team need not publish every route.
const (
	Undocumented Kind = "undocumented"
	Impossible   Kind = "impossible"
	Unserved     Kind = "unserved"
	Absent       Kind = "absent"
)

// Kinds lists them in the order of a summary.
var Kinds = []Kind{Undocumented, Impossible, Unserved, Absent}

// Summary says what a kind stands for.
func (k Kind) Summary() string {
	return map[Kind]string{
		Undocumented: "A route can give a status or a code that its operation lacks",
		Impossible:   "An operation lists a status or a code that neither its route nor the server can give",
		Unserved:     "An operation has no route",
		Absent:       "A route has no operation",
	}[k]
}

// IsBreaking reports whether such a difference from a snapshot takes away something that a client may rely on.
func (k Kind) IsBreaking() bool { return k == Impossible || k == Unserved }

// A Difference is one disagreement between a route and what is published.
type Difference struct {
	Kind         Kind
	Method, Path string // with no path, it is about what any route of a server can give
	Status       string // a number, a class, "default" or an RPC's status; empty if it is about no status
	Code         flow.Code
	Pos          source.Pos // in the document; for Absent, of the handler
	Detail       string     // the message, after its subject
}

// NewFailure returns the difference for a failure that is missing from a list, such as "its operation".
func NewFailure(method, path string, f flow.Failure, list string) Difference {
	d := Difference{Kind: Undocumented, Method: method, Path: path, Status: StatusOf(f), Code: f.Code}
	d.Detail = "can answer " + d.Failure()
	if f.Message != "" {
		d.Detail += " " + strconv.Quote(f.Message)
	}
	if len(f.Positions) > 0 {
		d.Detail += " (" + f.Positions[0].String() + ")"
	}
	d.Detail += ", which " + list + " lacks"
	return d
}

// StatusOf returns a failure's HTTP status, or the name of its RPC status.
func StatusOf(f flow.Failure) string { return cmp.Or(f.RPCStatus, strconv.Itoa(f.Status)) }

// Failure names the status and the code.
func (d Difference) Failure() string {
	switch {
	case d.Code.Value == "":
		return d.Status
	case d.Status == "" || d.Status == string(Default):
		return "code " + d.Code.Value
	}
	return d.Status + " with code " + d.Code.Value
}

// Message says it all in one line.
func (d Difference) Message() string {
	if d.Path == "" {
		return "the server " + d.Detail
	}
	return d.Method + " " + d.Path + " " + d.Detail
}

// Subject tells it from other differences, in words that hold no position.
func (d Difference) Subject() string {
	return fmt.Sprintf("%s %s %s %s %s", d.Kind, d.Method, d.Path, d.Status, d.Code.Value)
}

// Sorted returns each difference once, in the order of files and lines.
func Sorted(all []Difference) []Difference {
	slices.SortStableFunc(all, func(a, b Difference) int {
		return cmp.Or(cmp.Compare(a.Pos.File, b.Pos.File), cmp.Compare(a.Pos.Line, b.Pos.Line), cmp.Compare(a.Pos.Col, b.Pos.Col))
	})
	seen := map[string]bool{}
	return slices.DeleteFunc(all, func(d Difference) bool {
		subject := d.Subject()
		isRepeated := seen[subject]
		seen[subject] = true
		return isRepeated
	})
}

type jsonDifference struct {
	Kind     Kind            `json:"kind"`
	Method   string          `json:"method"`
	Path     string          `json:"path"`
	Status   json.RawMessage `json:"status,omitempty"`
	Code     json.RawMessage `json:"code,omitempty"`
	Position string          `json:"position,omitempty"`
	Message  string          `json:"message"`
}

// JSON returns differences for programs, with their positions spelt by a function.
func JSON(all []Difference, position func(source.Pos) string) (string, error) {
	list := make([]jsonDifference, len(all))
	for i, d := range all {
		list[i] = jsonDifference{d.Kind, d.Method, d.Path, numberOrText(CodeOf(d.Status)), numberOrText(d.Code), position(d.Pos), d.Message()}
	}
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	err := encoder.Encode(map[string][]jsonDifference{"differences": list})
	return out.String(), err
}

func numberOrText(c flow.Code) json.RawMessage {
	if c.IsInt || c.Value == "" {
		return []byte(c.Value)
	}
	quoted, _ := json.Marshal(c.Value) // any string can be encoded
	return quoted
}
