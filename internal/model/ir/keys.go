package ir

import (
	"slices"
	"strings"
)

// KeyList lists the keys of the object that a struct is encoded as. It is a string so that types can be compared: a key to a
// line, followed by a tab and its field's name where it is left out when empty.
type KeyList string

// With returns the list with one more key. field is empty for a key that is always there.
func (l KeyList) With(key, field string) KeyList {
	return l + KeyList(key+"\t"+field+"\n")
}

// KeysWith returns the keys of a value of the type in which the named fields are not empty.
func (t *Type) KeysWith(fields []string) (keys []string) {
	for line := range strings.Lines(string(t.Keys)) {
		if key, field, _ := strings.Cut(strings.TrimSuffix(line, "\n"), "\t"); field == "" || slices.Contains(fields, field) {
			keys = append(keys, key)
		}
	}
	return keys
}
