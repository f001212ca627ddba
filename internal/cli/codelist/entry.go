package codelist

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/errlint/errlint/internal/link/catalog"
)

// The marks of a code that no route gives. The second is for a program in which errlint may have missed one.
const (
	NoRoute      = "no route"
	NoRouteFound = "no route found"
)

// entry is what all formats say of a code.
type entry struct {
	*catalog.Code
	// statuses and messages hold the declared one or, where there is none, those that the routes give the code with.
	statuses []int
	messages []string
	mark     string
}

func (cat Catalogue) entryOf(c *catalog.Code) entry {
	e := entry{Code: c, statuses: []int{c.Status()}, messages: []string{c.Message()}, mark: cat.Mark(c)}
	if c.Status() == 0 {
		e.statuses = cat.Usage.Statuses(c)
	}
	if c.Message() == "" {
		var areAll bool
		if e.messages, areAll = cat.Usage.Messages(c); !areAll && len(e.messages) > 0 {
			e.messages = append(e.messages, "") // for those that are not constant
		}
	}
	return e
}

// Mark returns NoRoute or NoRouteFound for a failure's code that no route gives, in a program that has routes, and otherwise "".
func (cat Catalogue) Mark(c *catalog.Code) string {
	switch {
	case len(cat.Usage.Routes) == 0 || c.Success || len(cat.Usage.Of(c)) > 0:
		return ""
	case cat.Usage.IsCertain(c):
		return NoRoute
	}
	return NoRouteFound
}

func (e entry) valueText() string { return cmp.Or(e.Text, `""`) }

func (e entry) statusText() string {
	texts := make([]string, len(e.statuses))
	for i, status := range e.statuses {
		texts[i] = strconv.Itoa(status)
	}
	return strings.Join(texts, "/")
}

// messageText returns the message or, of several, the first few with a separator between them.
func (e entry) messageText(separator string) string {
	const most = 3
	shown := e.constantMessages()
	if shown = shown[:min(most, len(shown))]; len(shown) < len(e.messages) {
		shown = append(shown, "…")
	}
	return strings.Join(shown, separator)
}

func (e entry) constantMessages() []string {
	return slices.DeleteFunc(slices.Clone(e.messages), func(message string) bool { return message == "" })
}

// data is an entry's status and message for a program to read. Each has either its one value or its list.
type data struct {
	status   int
	statuses []int
	message  string
	messages []string
}

func (e entry) data() (d data) {
	if len(e.statuses) == 1 {
		d.status = e.statuses[0]
	} else {
		d.statuses = e.statuses
	}
	if len(e.messages) == 1 {
		d.message = e.messages[0]
	} else {
		d.messages = e.constantMessages()
	}
	return d
}
