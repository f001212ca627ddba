package render

import (
	"os"
	"slices"
	"strings"
	"unicode/utf16"
)

// text is a source file. One that cannot be read is empty: a report can do without it.
type text struct {
	bytes  []byte
	lines  []int    // the offset at which each starts
	hashes []string // see lineHashes
}

func (r *Report) source(file string) *text {
	if t := r.sources[file]; t != nil {
		return t
	}
	t := new(text)
	// A //line directive may name anything at all.
	if info, err := os.Stat(file); err == nil && info.Mode().IsRegular() {
		t.bytes, _ = os.ReadFile(file)
	}
	for i := range t.bytes {
		if i == 0 || t.bytes[i-1] == '\n' {
			t.lines = append(t.lines, i)
		}
	}
	if r.sources == nil {
		r.sources = map[string]*text{}
	}
	r.sources[file] = t
	return t
}

// line returns line n, counted from 1, without its end.
func (t *text) line(n int) string {
	if n < 1 || n > len(t.lines) {
		return ""
	}
	end := len(t.bytes)
	if n < len(t.lines) {
		end = t.lines[n]
	}
	return strings.TrimRight(string(t.bytes[t.lines[n-1]:end]), "\r\n")
}

// position returns the line and byte column of an offset.
func (t *text) position(offset int) (line, col int) {
	line, _ = slices.BinarySearch(t.lines, offset+1)
	return line, offset - t.lines[line-1] + 1
}

// column converts a column in bytes to one in UTF-16 code units.
func (t *text) column(line, col int) int {
	text := t.line(line)
	if col < 1 || col-1 > len(text) {
		return col
	}
	return len(utf16.Encode([]rune(strings.TrimPrefix(text[:col-1], "\uFEFF")))) + 1
}
