package render

import (
	"fmt"
	"strings"
	"unicode/utf16"
)

// lineHashes returns, for each line, the fingerprint by which GitHub follows an alert from commit to commit. It must be
// the value that GitHub's upload action works out, which warns of any other: a polynomial hash of the next 100 UTF-16
// code units from the line's start, blanks aside, and a number that tells lines with one hash apart.
func (t *text) lineHashes() []string {
	const window, base, endOfFile = 100, 37, 0xFFFF
	if t.hashes != nil {
		return t.hashes
	}
	squeezed := strings.NewReplacer("\r\n", "\n", "\r", "\n", " ", "", "\t", "").Replace(string(t.bytes))
	units := append(utf16.Encode([]rune(squeezed)), endOfFile)
	padded := append(units, make([]uint16, window)...)
	seen := map[uint64]int{}
	for start := range units {
		if start > 0 && units[start-1] != '\n' {
			continue
		}
		var hash uint64
		for _, unit := range padded[start : start+window] {
			hash = hash*base + uint64(unit)
		}
		seen[hash]++
		t.hashes = append(t.hashes, fmt.Sprintf("%x:%d", hash, seen[hash]))
	}
	return t.hashes
}
