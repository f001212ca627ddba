package openapi

import (
	"errors"
	"slices"
	"strings"
	"unicode"

	"go.yaml.in/yaml/v3"

	"github.com/errlint/errlint/internal/cli/contract"
	"github.com/errlint/errlint/internal/cli/doctree"
)

// listKey is the extension that lists the codes of a response or an operation.
const listKey = "x-error-codes"

// The keys of a body or an entry, in lower case and without punctuation.
var (
	// codeKeys hold the code, unless the program's codes stand under one of otherKeys.
	codeKeys  = []string{"code", "errorcode", "errcode", "businesscode", "bizcode", "errno"}
	otherKeys = []string{"reason", "error", "type", "errortype", "errorid", "status", "statuscode", "ret", "retcode", "resultcode"}
	// wrapperKeys hold an object, or a list of them, that has the code.
	wrapperKeys = []string{"error", "errors", "err", "fault", "meta", "status", "baseresp"}
	statusKeys  = []string{"httpstatus", "status", "statuscode", "httpcode"}
	textKeys    = []string{"message", "msg", "description"}
)

func plain(key string) string {
	return strings.Map(func(char rune) rune {
		if !unicode.IsLetter(char) {
			return -1
		}
		return unicode.ToLower(char)
	}, key)
}

func isCodeKey(key string) bool {
	return slices.Contains(codeKeys, key) || slices.Contains(otherKeys, key)
}

// A mention is a value in a response that may be a code.
type mention struct {
	value  string
	status int  // of an entry of a list, if it has one
	at     node // the same for all the responses that share it
	form   form
	key    string // of the body; empty in a list
}

func (m mention) code() contract.Code { return contract.Code{Value: m.value, Status: m.status} }

// A form is a way to name a code.
type form int

const (
	inList form = iota
	inEnum
	inExample
)

// mentionCost is the steps that a mention counts for. It takes memory, unlike a value that is passed over.
const mentionCost = 8

func (r *reader) mention(n node, f form, key string) []mention {
	value := n.text()
	if value == "" || !r.step(mentionCost) {
		return nil
	}
	return []mention{{value: value, at: n, form: f, key: key}}
}

// mentionsOf returns all that may be codes in a response.
func (r *reader) mentionsOf(written node) []mention {
	response := r.mapping(written, "a response")
	all := r.listed(response.get(listKey))
	if response != written {
		all = append(all, r.listed(written.get(listKey))...)
	}
	bodies := []node{response} // Swagger has no content
	for _, m := range response.get("content").members() {
		bodies = append(bodies, response.with(m.Value))
	}
	for _, body := range bodies {
		all = append(all, r.inSchema(body.get("schema"), "", map[visit]bool{})...)
		all = append(all, r.inExample(body.get("example"), "")...)
		for _, m := range body.get("examples").members() {
			example := body.with(m.Value)
			if !r.isSwagger {
				example = r.optional(example).get("value")
			}
			all = append(all, r.inExample(example, "")...)
		}
	}
	return all
}

// optional follows references to something that the comparison can do without.
func (r *reader) optional(n node) node {
	resolved, err := r.resolve(n)
	r.warn(err)
	return resolved
}

func (r *reader) warn(err error) {
	const most = 3
	switch {
	case errors.Is(err, errTooLarge), errors.Is(err, doctree.ErrTooMany):
		r.fail(err)
	case err != nil && len(r.warnings) < most && !slices.Contains(r.warnings, err.Error()):
		r.warnings = append(r.warnings, err.Error())
	}
}

// inExample returns the mentions in a part of an example that stands under a key, or under none at the top.
func (r *reader) inExample(n node, key string) (all []mention) {
	if n.Node == nil || !r.step(1) {
		return nil
	}
	if key == "" && strings.HasPrefix(n.text(), "{") {
		return r.inText(n)
	}
	if isCodeKey(key) {
		all = r.mention(n, inExample, key)
	}
	if key != "" && !slices.Contains(wrapperKeys, key) {
		return all
	}
	for _, item := range n.items() {
		all = append(all, r.inExample(item, key)...)
	}
	for _, m := range n.members() {
		if inner := plain(m.Key.Value); inner != "" {
			all = append(all, r.inExample(n.with(m.Value), inner)...)
		}
	}
	return all
}

// inText returns the mentions in an example that is JSON in a string.
func (r *reader) inText(n node) []mention {
	body, err := doctree.ParseJSON([]byte(n.Value))
	if err != nil || !r.step(len(n.Value)) {
		return nil
	}
	all := r.inExample(n.with(body), "")
	for i := range all {
		all[i].at = n
	}
	return all
}

// A visit is a schema, and the key of the body that it describes.
type visit struct {
	schema *yaml.Node
	key    string
}

// inSchema is inExample for a schema.
func (r *reader) inSchema(n node, key string, seen map[visit]bool) (all []mention) {
	if !doctree.IsMapping(n.Node) || seen[visit{n.Node, key}] || !r.step(len(n.Content)) {
		return nil
	}
	seen[visit{n.Node, key}] = true
	for _, m := range n.members() {
		switch value := n.with(m.Value); m.Key.Value {
		case "$ref":
			target, err := r.target(value)
			r.warn(err)
			all = append(all, r.inSchema(target, key, seen)...)
		case "allOf", "anyOf", "oneOf", "items":
			for _, part := range append(value.items(), value) {
				all = append(all, r.inSchema(part, key, seen)...)
			}
		case "example", "examples":
			for _, example := range append(value.items(), value) {
				all = append(all, r.inExample(example, key)...)
			}
		case "enum", "const":
			for _, allowed := range append(value.items(), value) {
				if isCodeKey(key) {
					all = append(all, r.mention(allowed, inEnum, key)...)
				}
			}
		case "properties":
			for _, property := range value.members() {
				inner := plain(property.Key.Value)
				if r.step(1) && (isCodeKey(inner) || slices.Contains(wrapperKeys, inner)) {
					all = append(all, r.inSchema(n.with(property.Value), inner, seen)...)
				}
			}
		}
	}
	return all
}

// settleCodes decides which mentions are codes, and gives them to their responses.
func (r *reader) settleCodes(known contract.Codes) {
	keys, isShared := r.keysOfCodes(known), r.sharedByStatuses()
	for response, mentions := range r.mentions {
		mentions = slices.DeleteFunc(mentions, func(m mention) bool { return m.form != inList && !keys[m.key] })
		isNarrowed := slices.ContainsFunc(mentions, func(m mention) bool { return m.form == inEnum && !isShared[m.at] })
		for _, m := range mentions {
			// An example that serves several statuses shows only the body's shape, and such an enum gives way to a narrower one.
			if isShared[m.at] && (m.form == inExample || m.form == inEnum && isNarrowed) {
				continue
			}
			mayBeSuccess := m.form != inList && !response.Statuses.IsError() && !known[m.value]
			isWholeSet := m.form == inEnum && response.Statuses == contract.Default
			code := m.code()
			code.IsLoose = isShared[m.at] || mayBeSuccess || isWholeSet
			response.Codes = append(response.Codes, code)
		}
	}
}

// keysOfCodes returns the keys under which the document has some of the known codes, or else the usual ones.
func (r *reader) keysOfCodes(known contract.Codes) map[string]bool {
	keys := map[string]bool{}
	for response, mentions := range r.mentions {
		for _, m := range mentions {
			if m.form != inList && known[m.value] && m.value != string(response.Statuses) {
				keys[m.key] = true
			}
		}
	}
	if len(keys) == 0 {
		for _, key := range codeKeys {
			keys[key] = true
		}
	}
	return keys
}

// sharedByStatuses returns the mentions that responses with different statuses have in common.
func (r *reader) sharedByStatuses() map[node]bool {
	first, shared := map[node]contract.Statuses{}, map[node]bool{}
	for response, mentions := range r.mentions {
		for _, m := range mentions {
			if statuses, ok := first[m.at]; !ok {
				first[m.at] = response.Statuses
			} else if statuses != response.Statuses {
				shared[m.at] = true
			}
		}
	}
	return shared
}
