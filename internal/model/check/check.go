// Package check is the registry of errlint's checks, and defines what they report.
package check

import (
	"slices"
	"strings"
)

// ID names a check as analyzer/check.
type ID string

// The checks. Within an analyzer, an earlier one takes a place from a later one.
const (
	LeakStack    ID = "leakcheck/stack"
	LeakPanic    ID = "leakcheck/panic"
	LeakError    ID = "leakcheck/error"
	LeakInput    ID = "leakcheck/input"
	LeakMessage  ID = "leakcheck/message"
	LeakUpstream ID = "leakcheck/upstream"
	LeakDetails  ID = "leakcheck/details"

	NakedNil      ID = "nakedreturn/nil"
	NakedLost     ID = "nakedreturn/lost"
	NakedRaw      ID = "nakedreturn/raw"
	NakedUnproven ID = "nakedreturn/unproven"
	NakedDropped  ID = "nakedreturn/dropped"
	NakedBypass   ID = "nakedreturn/bypass"

	CodeDuplicate    ID = "codeuniq/duplicate"
	CodeRange        ID = "codeuniq/range"
	CodeUnregistered ID = "codeuniq/unregistered"
	CodeComment      ID = "codeuniq/comment"
	CodeStyle        ID = "codeuniq/style"

	MappingTwice      ID = "httpmapping/twice"
	MappingUnanswered ID = "httpmapping/unanswered"
	MappingSuccess    ID = "httpmapping/success"
	MappingStatus     ID = "httpmapping/status"
	MappingPrefix     ID = "httpmapping/prefix"
	MappingClass      ID = "httpmapping/class"
	MappingConflict   ID = "httpmapping/conflict"
	MappingUnmapped   ID = "httpmapping/unmapped"
	MappingBlame      ID = "httpmapping/blame"
	MappingUnlisted   ID = "httpmapping/unlisted"
	MappingHeader     ID = "httpmapping/header"
	MappingShape      ID = "httpmapping/shape"

	Directive ID = "errlint/directive"
)

// Analyzer returns the part before the slash.
func (id ID) Analyzer() string {
	analyzer, _, _ := strings.Cut(string(id), "/")
	return analyzer
}

// Category returns the part after the slash.
func (id ID) Category() string {
	_, category, _ := strings.Cut(string(id), "/")
	return category
}

// Info describes a check.
type Info struct {
	ID      ID
	Default bool // on with no configuration
	Level   Level
	Summary string // what it reports, as a noun phrase
}

// All lists the checks in order of precedence.
var All = []Info{
	{LeakStack, true, Error, "a stack trace or caller position in a response"},
	{LeakPanic, true, Error, "a recovered panic value in a response"},
	{LeakError, true, Error, "the text of an error in a response"},
	{LeakInput, true, Note, "the text of a parsing or validation error in a response"},
	{LeakMessage, true, Warning, "a fixed error message that holds an internal address, path or SQL"},
	{LeakUpstream, false, Warning, "another service's failure relayed to the client"},
	{LeakDetails, false, Warning, "a server error with details, or a message that is not constant"},
	{NakedNil, true, Error, "a failure answered with an error that is nil there"},
	{NakedLost, true, Error, "a coded error that loses its code on the way out"},
	{NakedRaw, true, Warning, "an error that leaves a handler with no code"},
	{NakedUnproven, false, Note, "an error that leaves a handler and cannot be proved coded"},
	{NakedDropped, false, Warning, "a server error whose cause is neither kept nor logged"},
	{NakedBypass, false, Note, "an error status written without the project's responder"},
	{CodeDuplicate, true, Error, "two codes with one value"},
	{CodeRange, true, Warning, "a code outside its scheme or range"},
	{CodeUnregistered, true, Warning, "a code missing from its registry or message table"},
	{CodeComment, true, Warning, "a wrong or missing generator comment"},
	{CodeStyle, false, Note, "a message that starts in lower case or ends in a full stop"},
	{MappingTwice, true, Error, "an error answer after which the request carries on"},
	{MappingUnanswered, true, Error, "an error on which a handler returns with no answer"},
	{MappingSuccess, true, Warning, "a failure answered with a 2xx status"},
	{MappingStatus, true, Error, "a declared status that is invalid or not allowed"},
	{MappingPrefix, true, Error, "a code whose leading digits disagree with its status"},
	{MappingClass, true, Error, "a client code with a 5xx status, or the reverse"},
	{MappingConflict, true, Warning, "one code with two statuses"},
	{MappingUnmapped, true, Warning, "an error that gets a 4xx elsewhere and a 5xx here"},
	{MappingBlame, true, Warning, "a malformed request under a 5xx, or a database failure under 404"},
	{MappingUnlisted, true, Warning, "a code that its status table forgets"},
	{MappingHeader, false, Note, "429 or 503 without Retry-After, or 405 without Allow"},
	{MappingShape, false, Note, "an error body of another shape than the project's"},
	{Directive, true, Warning, "an ignore directive that is malformed or silences nothing"},
}

// Rank returns the place of id in All, or -1 if there is no such check.
func Rank(id ID) int {
	return slices.IndexFunc(All, func(c Info) bool { return c.ID == id })
}
