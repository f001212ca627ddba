package doctree

import (
	"regexp"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"
)

// A Member is a key of a mapping with its value. Neither is an alias.
type Member struct {
	Key, Value *yaml.Node
}

// Resolved returns what an alias stands for, and any other node as it is.
func Resolved(n *yaml.Node) *yaml.Node {
	if n.Kind == yaml.AliasNode {
		return n.Alias
	}
	return n
}

// Members returns those of a mapping, and after them those that it merges in and does not override. Anything else has none.
func Members(n *yaml.Node) []Member {
	if !IsMapping(n) {
		return nil
	}
	var all, merged []Member
	for pair := range slices.Chunk(n.Content, 2) {
		switch key, value := Resolved(pair[0]), Resolved(pair[len(pair)-1]); {
		case key.Tag != "!!merge":
			all = append(all, Member{key, value})
		case value.Kind == yaml.SequenceNode:
			for _, item := range Items(value) {
				merged = append(merged, Members(item)...)
			}
		default:
			merged = append(merged, Members(value)...)
		}
	}
	if len(merged) == 0 {
		return all
	}
	taken := map[string]bool{}
	for _, m := range all {
		taken[m.Key.Value] = true
	}
	for _, m := range merged {
		if !taken[m.Key.Value] {
			taken[m.Key.Value], all = true, append(all, m)
		}
	}
	return all
}

// Get returns the value under a key of a mapping, or nil.
func Get(n *yaml.Node, key string) *yaml.Node {
	if !IsMapping(n) {
		return nil
	}
	var merged []*yaml.Node
	for pair := range slices.Chunk(n.Content, 2) {
		switch name, value := Resolved(pair[0]), Resolved(pair[len(pair)-1]); {
		case name.Tag == "!!merge":
			merged = append(append(merged, value), Items(value)...)
		case name.Value == key:
			return value
		}
	}
	for _, other := range merged {
		if value := Get(other, key); value != nil {
			return value
		}
	}
	return nil
}

// Items returns those of a sequence. Anything else has none.
func Items(n *yaml.Node) []*yaml.Node {
	if !IsSequence(n) {
		return nil
	}
	items := make([]*yaml.Node, len(n.Content))
	for i, item := range n.Content {
		items[i] = Resolved(item)
	}
	return items
}

// Text returns the text of a scalar, and "" for anything else.
func Text(n *yaml.Node) string {
	if IsNull(n) {
		return ""
	}
	return n.Value
}

var wholeNumber = regexp.MustCompile(`^(-?\d+)\.0+$`)

// Word is Text for a code or a name. It drops the blanks around it, and the point that some encoders give a whole number.
func Word(n *yaml.Node) string {
	word := strings.TrimSpace(Text(n))
	if strings.HasSuffix(word, "0") && strings.Contains(word, ".") {
		return wholeNumber.ReplaceAllString(word, "$1")
	}
	return word
}

// IsNull reports whether a value is missing or null.
func IsNull(n *yaml.Node) bool { return n == nil || n.Tag == "!!null" }

// IsMapping reports whether n, which may be nil, is a mapping.
func IsMapping(n *yaml.Node) bool { return n != nil && n.Kind == yaml.MappingNode }

// IsSequence reports whether n, which may be nil, is a sequence.
func IsSequence(n *yaml.Node) bool { return n != nil && n.Kind == yaml.SequenceNode }
