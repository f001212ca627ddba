package services_test

import (
	"fmt"
	"strings"
)

// This file draws a service's codes, its type of error, and the ways in which it makes one.

const mostCodes = 24

// A code is a constant, with the status and the message that are declared for it.
type code struct {
	name    string
	status  int
	message string
}

// A sentinel is an error with no code, to which a responder may give one.
type sentinel struct {
	name string
	code code
}

// An errorStyle holds the choices that all of a service's coded errors share.
type errorStyle struct {
	status, message string // expressions that give these for the error e
}

const (
	statusInField  = "e.Status"
	messageInField = "e.Message"
)

func (s *service) declareErrors() {
	isNumber := !s.oneIn(3)
	s.declareCodes(isNumber)
	statuses := []shape{
		fixed("status in a field", statusInField),
		{"status by a switch", s.statusBySwitch},
		{"status by a method", func() string {
			s.declare("func (e *Error) HTTPStatus() int {\n%s\n}", s.switchOnCodes("e.Code"))
			return "e.HTTPStatus()"
		}},
		{"status in a map", func() string {
			s.declare("var statuses = map[Code]int{\n%s}", s.eachCode(s.codes, "%[1]s: %[2]d,\n"))
			return "statuses[e.Code]"
		}},
		{"status in a map that lacks some", func() string {
			s.declare("var statuses = map[Code]int{\n%s}", s.eachCode(s.codes[:len(s.codes)*3/4], "%[1]s: %[2]d,\n"))
			s.declare("func statusOf(code Code) int {\nif status, ok := statuses[code]; ok {\nreturn status\n}\nreturn 500\n}")
			return "statusOf(e.Code)"
		}},
	}
	if isNumber {
		statuses = append(statuses, fixed("status in the digits", "int(e.Code) / 100"))
	}
	messages := []shape{
		fixed("message in a field", messageInField),
		fixed("message in a field", messageInField),
		{"message in a map", func() string {
			s.declare("var messages = map[Code]string{\n%s}", s.eachCode(s.codes, "%[1]s: %[3]q,\n"))
			return "messages[e.Code]"
		}},
	}
	s.style = errorStyle{status: s.draw(statuses...), message: s.draw(messages...)}

	fields := "Code Code\n"
	if s.style.hasStatus() {
		fields += "Status int\n"
	}
	if s.style.hasMessage() {
		fields += "Message string\n"
	}
	s.declare("type Error struct {\n%scause error\n}", fields)
	s.declare(`func (e *Error) Error() string { return fmt.Sprint(e.Code, " ", force.Input()) }`)
	s.declare("func (e *Error) Unwrap() error { return e.cause }")

	for range s.random.IntN(4) + 1 {
		name := s.fresh("ErrPlain")
		s.declare("var %s = errors.New(%q)", name, "text of "+name)
		s.sentinels = append(s.sentinels, sentinel{name, s.code()})
	}
}

func (e errorStyle) hasStatus() bool  { return strings.HasSuffix(e.status, statusInField) }
func (e errorStyle) hasMessage() bool { return strings.HasSuffix(e.message, messageInField) }

func (s *service) declareCodes(isNumber bool) {
	var constants []string
	for n := range 4 + s.random.IntN(mostCodes-3) {
		c := code{fmt.Sprint("Code", n), pick(s, []int{400, 401, 403, 404, 409, 422, 429, 500, 502, 503}), fmt.Sprint("Message ", n)}
		if n == 0 {
			c.status = 500 // the fallback's
		}
		value := fmt.Sprintf(`"REASON_%d"`, n)
		if isNumber {
			value = fmt.Sprint(c.status*100 + n)
		}
		s.codes = append(s.codes, c)
		constants = append(constants, fmt.Sprintf("%s Code = %s", c.name, value))
	}
	underlying := "string"
	if isNumber {
		underlying = "int"
	}
	s.declare("type Code %s", s.draw(fixed("named type", underlying), fixed("plain type", "= "+underlying)))
	s.declare("const (\n%s\n)", lines(constants))
}

// code returns any code but the fallback's.
func (s *service) code() code { return pick(s, s.codes[1:]) }

// eachCode formats the name, the status and the message of each code.
func (s *service) eachCode(codes []code, format string) string {
	var text strings.Builder
	for _, c := range codes {
		fmt.Fprintf(&text, format, c.name, c.status, c.message)
	}
	return text.String()
}

func (s *service) statusBySwitch() string {
	s.declare("func statusOf(code Code) int {\n%s\n}", s.switchOnCodes("code"))
	return "statusOf(e.Code)"
}

// switchOnCodes returns statements that return the status of a code. Those under 500 are left to the default.
func (s *service) switchOnCodes(tag string) string {
	var statuses []int
	names := map[int][]string{}
	for _, c := range s.codes {
		if names[c.status] == nil && c.status != 500 {
			statuses = append(statuses, c.status)
		}
		names[c.status] = append(names[c.status], c.name)
	}
	text := "switch " + tag + " {\n"
	for _, status := range statuses {
		text += fmt.Sprintf("case %s:\nreturn %d\n", strings.Join(names[status], ", "), status)
	}
	return text + "}\nreturn http.StatusInternalServerError"
}

// literal returns an error with the given expressions in those fields that the service's errors have.
func (s *service) literal(code, status, message, cause string) string {
	text := "&Error{Code: " + code
	if s.style.hasStatus() {
		text += ", Status: " + status
	}
	if s.style.hasMessage() {
		text += ", Message: " + message
	}
	if cause != "nil" {
		text += ", cause: " + cause
	}
	return text + "}"
}

// coded returns an expression for an error with the code c. cause is an expression too, and may be "nil".
func (s *service) coded(c code, cause string) string {
	status, message := fmt.Sprint(c.status), fmt.Sprintf("%q", c.message)
	variable := func() string {
		s.need(fmt.Sprintf("var Err%s = %s", c.name, s.literal(c.name, status, message, "nil")))
		return "Err" + c.name
	}
	shapes := []shape{
		{"literal", func() string { return s.literal(c.name, status, message, cause) }},
		{"constructor", func() string {
			s.need("func newError(code Code, status int, message string, cause error) error {\nreturn " + s.literal("code", "status", "message", "cause") + "\n}")
			return fmt.Sprintf("newError(%s, %s, %s, %s)", c.name, status, message, cause)
		}},
		{"constructor for one code", func() string {
			s.need(fmt.Sprintf("func new%s(cause error) *Error {\nreturn %s\n}", c.name, s.literal(c.name, status, message, "cause")))
			return fmt.Sprintf("new%s(%s)", c.name, cause)
		}},
	}
	if cause == "nil" {
		shapes = append(shapes, shape{"variable", variable})
	}
	if s.style.hasMessage() {
		shapes = append(shapes, shape{"variable with another message", func() string {
			s.need("func (e Error) WithMessage(message string) *Error {\ne.Message = message\nreturn &e\n}")
			return fmt.Sprintf("%s.WithMessage(%s)", variable(), pick(s, []string{`"Another message"`, `"Bad " + force.Input()`}))
		}})
	}
	return s.draw(shapes...)
}

// anyError returns an expression for an error that is not nil.
func (s *service) anyError() string {
	switch s.random.IntN(6) {
	case 0:
		return pick(s, s.sentinels).name
	case 1:
		return `errors.New("raw " + force.Input())`
	}
	return s.coded(s.code(), "nil")
}
