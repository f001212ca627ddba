package models

import (
	"slices"

	"github.com/errlint/errlint/internal/link/flow/value"
)

// accept is a call that makes a socket of the response, and answers the request itself if it cannot.
func (c call) accept() {
	if hook := c.Handshake.Hook; hook == "" || c.StoredIn(hook) == c.dom.Top {
		statuses := c.dom.Bottom
		for _, status := range c.Handshake.Statuses {
			statuses = c.dom.Join(statuses, c.dom.Number(status))
		}
		if !c.allowsAnyOrigin() {
			statuses = c.dom.Join(statuses, c.dom.Number(403))
		}
		c.AnswerOnFailure(statuses)
	}
	c.giveStandIn()
}

func (c call) allowsAnyOrigin() bool {
	if c.Handshake.Checker != "" {
		mayRefuse := func(checker *value.Atom) bool { return c.ResultOf(checker) != c.dom.True }
		return !slices.ContainsFunc(c.StoredIn(c.Handshake.Checker).Atoms(), mayRefuse)
	}
	options := c.args[len(c.args)-1].Single()
	return options != nil && slices.ContainsFunc(options.Fields().All(), func(e value.Entry) bool {
		return e.Field.Name == c.Handshake.Skip && e.Value != c.dom.Zero
	})
}
