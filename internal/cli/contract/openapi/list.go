package openapi

import (
	"cmp"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/errlint/errlint/internal/cli/contract"
	"github.com/errlint/errlint/internal/cli/doctree"
)

// listed returns the entries of an x-error-codes. It takes these forms:
//
//	[40401, 40402]
//	[{code: 40401, message: No such order, http_status: 404}]
//	{40401: No such order}
//	{40401: {message: No such order}}
//	{404: [40401, 40402]}
func (r *reader) listed(n node) []mention {
	if n.Node == nil {
		return nil
	}
	l := &list{reader: r, seen: map[part]bool{}}
	l.add(n, 0)
	return l.entries
}

// A list is an x-error-codes that is being read.
type list struct {
	*reader
	entries []mention
	seen    map[part]bool // references may lead to a part again
}

// A part is some of a list, and the status that it stands under, or 0.
type part struct {
	at     *yaml.Node
	status int
}

func (l *list) add(written node, status int) {
	n, err := l.resolve(written)
	l.fail(err)
	if doctree.IsNull(n.Node) || l.seen[part{n.Node, status}] || !l.step(1+len(n.Content)) {
		return
	}
	if len(n.Content) > 0 {
		l.seen[part{n.Node, status}] = true
	}
	switch code := find(n, codeKeys); {
	case doctree.IsSequence(n.Node):
		for _, item := range n.items() {
			l.add(item, status)
		}
	case !doctree.IsMapping(n.Node):
		// A line may hold several codes, or a code and its message.
		codes, _, _ := strings.Cut(n.text(), ": ")
		for value := range strings.SplitSeq(codes, ",") {
			l.addEntry(n, value, status)
		}
	case code.Node != nil, isEntry(n):
		if status = cmp.Or(l.statusOf(n), status); code.text() == "" && status == 0 {
			l.fail(n.errorf("this entry of %s has no code; write it as in {code: 40401, message: No such order}", listKey))
		}
		l.addEntry(n, code.text(), status)
	default:
		for _, m := range n.members() {
			l.addMember(n.with(m.Key), n.with(m.Value), status)
		}
	}
}

// addMember adds a member whose key is a code, a status or the name of a group.
func (l *list) addMember(key, value node, status int) {
	isGroup := doctree.IsSequence(value.Node) || doctree.IsMapping(value.Node) && (!isEntry(value) || find(value, codeKeys).Node != nil)
	if !isGroup {
		l.addEntry(key, key.Value, cmp.Or(l.statusOf(value), status))
		return
	}
	if statuses, ok := contract.ParseStatuses(key.Value); ok {
		status = statuses.Status()
	}
	l.add(value, status)
}

func (l *list) addEntry(at node, code string, status int) {
	if l.step(mentionCost) {
		l.entries = append(l.entries, mention{value: strings.TrimSpace(code), status: status, at: at, form: inList})
	}
}

func isEntry(n node) bool { return find(n, statusKeys).Node != nil || find(n, textKeys).Node != nil }

// statusOf returns the status that an entry gives, or 0.
func (r *reader) statusOf(entry node) int {
	n := find(entry, statusKeys)
	first, _, _ := strings.Cut(n.text(), " ")
	statuses, ok := contract.ParseStatuses(first)
	if !ok && first != "" {
		r.fail(n.errorf("%q is no HTTP status; write a number, as in 404", n.Value))
	}
	return statuses.Status()
}

// find returns the value under the first of a mapping's keys that is one of some, however it is capitalised or punctuated.
func find(n node, keys []string) node {
	for _, m := range n.members() {
		if slices.Contains(keys, plain(m.Key.Value)) {
			return n.with(m.Value)
		}
	}
	return n.with(nil)
}
