package value

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

var (
	kindNames = [...]string{
		Unknown: "unknown", Unset: "unset", Zero: "zero", True: "true", Integer: "integer", String: "string", Request: "request",
		Response: "response", Headers: "headers", Fetched: "fetched", Closure: "func", Object: "object", Opaque: "error", Taint: "taint",
	}
	sourceNames = [...]string{
		FromConstructor: "constructor", FromLibrary: "library", FromInput: "input", FromUnknown: "unknown", FromParameter: "parameter",
		FromNext: "next", FromAttached: "attached", FromWrite: "write", FromContext: "context", FromRPC: "rpc", FromPanic: "panic",
		FromStack: "stack", FromUpstream: "upstream", FromLiteral: "literal", FromDetail: "detail", FromCodedError: "coded-error", FromCode: "code",
	}
	flagNames = map[Flags]string{
		Chosen: "chosen", Varying: "varying", AboutInput: "about-input", Parsing: "parsing", Wrapped: "wrapped", CauseWrapped: "cause-wrapped",
		Traced: "traced", Unproven: "unproven", ViaUnwrap: "via-unwrap", ViaCause: "via-cause", Sanitized: "sanitized", Open: "open",
		Derived: "derived", InHelper: "in-helper", Indirect: "indirect", ViaError: "via-error", Rendered: "rendered", Bound: "bound",
		Enclosed: "enclosed", Nominal: "nominal", Marked: "marked", Beside: "beside", Untraced: "untraced",
	}
)

// String returns v for people to read. It does not depend on the order in which atoms were made.
func (v *Value) String() string {
	if v == nil {
		return "-"
	}
	parts := make([]string, len(v.atoms))
	for i, a := range v.atoms {
		parts[i] = a.String()
	}
	slices.Sort(parts)
	return "{" + strings.Join(parts, ", ") + "}"
}

// String returns a for people to read.
func (a *Atom) String() string {
	head, notes := kindNames[a.kind], a.notes()
	switch {
	case a.IsExact():
		head = strconv.FormatInt(a.lo, 10)
	case a.kind == Integer:
		head = fmt.Sprintf("%d..%d", a.lo, a.hi)
	case a.IsSpelt():
		head = strconv.Quote(a.str)
	case a.kind == Object && a.typ != nil:
		head = base(a.typ.Name)
	}
	if len(notes) > 0 {
		head += "(" + strings.Join(notes, " ") + ")"
	}
	var fields []string
	for _, e := range a.fields.All() {
		fields = append(fields, e.Field.Name+": "+e.Value.String())
	}
	if slices.Sort(fields); len(fields) > 0 {
		head += "[" + strings.Join(fields, "; ") + "]"
	}
	if a.inner != nil {
		head += " of " + a.inner.String()
	}
	return head
}

func (a *Atom) notes() (notes []string) {
	if a.IsError() || a.kind == Taint {
		notes = append(notes, sourceNames[a.source])
	}
	if a.label != "" {
		notes = append(notes, base(a.label))
	}
	if a.callee != nil {
		notes = append(notes, base(a.callee.Name))
	}
	if code := a.CodeSent(); code != nil {
		notes = append(notes, code.String())
	}
	if a.origin.IsValid() {
		notes = append(notes, "at "+a.origin.Pos().String())
	}
	if a.put != nil {
		notes = append(notes, "in "+a.put.Name)
	}
	for flag := Flags(1); flag != 0; flag <<= 1 {
		if a.Has(flag) {
			notes = append(notes, "+"+flagNames[flag])
		}
	}
	return notes
}

func base(name string) string { return name[strings.LastIndexByte(name, '/')+1:] }
