package openapi

import (
	"cmp"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/cli/contract"
	"github.com/errlint/errlint/internal/cli/doctree"
)

// listed returns the entries of an x-error-codes, or of a part of one that stands under a status. It takes these forms:
//
//	[40401, 40402]
//	[{code: 40401, message: No such order, http_status: 404}]
//	{40401: No such order}
//	{40401: {message: No such order}}
//	{404: [40401, 40402]}
func (r *reader) listed(written node, status int) (all []mention) {
	n, err := r.resolve(written)
	r.fail(err)
	if n != written && r.entered[n.Node] {
		r.fail(written.errorf("this $ref leads back to the list that holds it; write the codes out"))
	}
	if doctree.IsNull(n.Node) || !r.step(1+len(n.Content)) {
		return nil
	}
	r.entered[n.Node] = true
	defer delete(r.entered, n.Node)
	code := find(n, codeKeys)
	switch {
	case doctree.IsSequence(n.Node):
		for _, item := range n.items() {
			all = append(all, r.listed(item, status)...)
		}
	case !doctree.IsMapping(n.Node):
		// A line may hold several codes, or a code and its message.
		codes, _, _ := strings.Cut(n.Value, ": ")
		for value := range strings.SplitSeq(codes, ",") {
			all = append(all, r.entry(n, strings.TrimSpace(value), status))
		}
	case code.Node != nil, isEntry(n):
		entry := r.entry(n, strings.TrimSpace(code.text()), cmp.Or(r.statusOf(n), status))
		if entry.Value == "" && entry.Status == 0 {
			r.fail(n.errorf("this entry of %s has no code; write it as in {code: 40401, message: No such order}", listKey))
		}
		all = append(all, entry)
	default:
		for _, m := range n.members() {
			all = append(all, r.listedUnder(n.with(m.Key), n.with(m.Value), status)...)
		}
	}
	return all
}

// listedUnder returns the entries of a member whose key is a code, a status or the name of a group.
func (r *reader) listedUnder(key, value node, status int) []mention {
	isGroup := doctree.IsSequence(value.Node) || doctree.IsMapping(value.Node) && (!isEntry(value) || find(value, codeKeys).Node != nil)
	if !isGroup {
		return []mention{r.entry(key, key.Value, cmp.Or(r.statusOf(value), status))}
	}
	if statuses, ok := contract.ParseStatuses(key.Value); ok {
		status = statuses.Status()
	}
	return r.listed(value, status)
}

func (r *reader) entry(at node, code string, status int) mention {
	r.step(mentionCost)
	return mention{Code: contract.Code{Value: code, Status: status, Pos: at.file.Pos(at.Node)}, at: at.Node, form: inList}
}

func isEntry(n node) bool { return find(n, statusKeys).Node != nil || find(n, textKeys).Node != nil }

// statusOf returns the status that an entry gives, or 0.
func (r *reader) statusOf(entry node) int {
	n := find(entry, statusKeys)
	first, _, _ := strings.Cut(strings.TrimSpace(n.text()), " ")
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
