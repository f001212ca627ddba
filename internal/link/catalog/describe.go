package catalog

import (
	"slices"
	"strconv"

	"github.com/errlint/errlint/internal/model/naming"
	"github.com/errlint/errlint/internal/summarise/decl"
)

// applyMentions gives codes the statuses and messages that stand beside them in structs.
func (l *linker) applyMentions() {
	for _, m := range l.mentions {
		r, cat := m.root, l.catalogue(m.holder.Name)
		if r.Kind == decl.Use && !r.registers() {
			l.applyUse(m, cat)
			continue
		}
		code := l.resolve(m.code, cat)
		if !r.owns(m.code) {
			// A sentinel made from a code that is declared elsewhere has a message, but not that of the code.
			code = nil
			l.pair(m, cat)
		}
		l.describe(code, r, m.code, m.status, m.message)
		if code != nil && m.reference.is(decl.String) && code.Reference == "" {
			code.Reference = m.reference.text
		}
	}
}

// registers reports whether a use is a call that is made for what it stores.
func (r *root) registers() bool { return r.result == nil && len(r.stores) > 0 }

func (l *linker) applyUse(m *mention, cat *Catalogue) {
	l.pair(m, cat)
	if !m.root.owns(m.message) || !m.message.is(decl.String) || m.message.formatted || m.message.inexact {
		return
	}
	success := m.code.is(decl.Int) && (m.code.n == 0 || IsSuccess(int(m.code.n))) || naming.Success(naming.Local(m.code.nameOrEmpty()))
	// Where codes have registered messages, a text that only Error gives out is for the log.
	c, field := l.constant(m.code.nameOrEmpty()), m.holder.message.Names
	logged := c != nil && c.commented() && !slices.ContainsFunc(field, func(name string) bool { return name != "Error" && isExported(name) })
	if !success && !logged {
		l.wordings = append(l.wordings, l.messageOf(m.message))
	}
}

// pair notes the status that a root gives to a code which it does not declare. It may do so by calling a constructor
// that is named for the status. What any other supplies is a default, which the caller may go on to change.
func (l *linker) pair(m *mention, cat *Catalogue) {
	r, at := m.root, m.status
	if !m.holder.pairs() || !m.code.isCode() || m.code.text == "" || !at.is(decl.Int) || at.n == 0 {
		return
	}
	if !r.owns(at) {
		if !r.owns(m.code) || naming.Status(r.Expr.Callee()) != int(at.n) {
			return
		}
		at = m.code
	}
	l.pairings = append(l.pairings, Pairing{
		Value: m.code.asCode(), Catalogue: cat, Status: int(m.status.n), Pos: at.pos(), Call: r.unit.pos(r.At),
	})
}

// pairs reports whether the status in a value of this type is the one that its code is sent with. In the body of a
// response it need not be.
func (h *holder) pairs() bool { return h.IsError || h.IsPair || h.HasStatus }

// describe gives a code, which may be nil, the status and the message that r has for it. Either may be nil too.
func (l *linker) describe(code *Code, r *root, key, status, message *value) {
	if message.is(decl.String) && message.text != "" && r.owns(message) {
		if sentinel := code != nil && code.Kind == Constant && r.Kind == decl.Variable; !sentinel || !message.formatted {
			l.addMessage(code, l.messageOf(message))
		}
	}
	if code == nil || !status.is(decl.Int) || status.n == 0 {
		return
	}
	if status.cutFrom == key {
		d := &derivation{at: code.Pos}
		if key.is(decl.Int) {
			d.dropped = len(key.text) - len(status.text)
		}
		code.Catalogue.derive(d)
		return
	}
	// A status that a shared constructor supplies is given by choosing that constructor.
	at := status
	if !r.owns(status) {
		at = key
	}
	code.addStatus(Status{Value: int(status.n), Pos: at.pos(), Generated: at.unit.Summary.Generated(at.at)})
}

func (l *linker) messageOf(v *value) Message {
	m := Message{Text: v.text, Pos: v.pos(), Literal: v.pos()}
	if c := l.constant(v.name); c != nil && c.Literal != (decl.Span{}) {
		m.Literal = c.unit.pos(c.Literal)
	}
	return m
}

func (l *linker) addMessage(code *Code, m Message) {
	if code != nil && !slices.ContainsFunc(code.Messages[max(0, len(code.Messages)-maxRecent):], func(old Message) bool { return old.Pos == m.Pos }) {
		code.Messages = append(code.Messages, m)
	}
	if !l.seen[m.Pos] {
		l.seen[m.Pos] = true
		l.messages = append(l.messages, m)
	}
}

// maxRecent is how far back a repeated message or status is looked for, so that a code with thousands of sentinels stays cheap.
const maxRecent = 8

// addStatus takes a place once, though a table that a loop copies into another is read twice.
func (c *Code) addStatus(s Status) {
	recent := c.Statuses[max(0, len(c.Statuses)-maxRecent):]
	switch i := slices.IndexFunc(recent, func(old Status) bool { return old.Pos == s.Pos && old.Value == s.Value }); {
	case i < 0:
		c.Statuses = append(c.Statuses, s)
	case s.Origin == FromCase && recent[i].Origin == FromValue:
		recent[i] = s
	}
}

// applyComments comes after what the program runs, so that a comment's message is the last.
func (l *linker) applyComments() {
	for _, u := range l.units {
		for _, c := range u.consts {
			if c.code == nil || c.Comment == nil {
				continue
			}
			c.code.Comment = &Comment{Malformed: !c.commented(), Name: c.Comment.Name, NamePos: u.pos(c.Comment.NameAt)}
			if !c.commented() {
				continue
			}
			if status, err := strconv.Atoi(c.Comment.Status); err == nil && status != 0 {
				c.code.addStatus(Status{Value: status, Origin: FromComment, Pos: u.pos(c.Comment.StatusAt), Generated: u.Summary.Generated(c.At)})
			}
			at := u.pos(c.Comment.MessageAt)
			l.addMessage(c.code, Message{Text: c.Comment.Message, Pos: at, Literal: at, InComment: true})
		}
	}
}
