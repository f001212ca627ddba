package lsp

import (
	"bytes"
	"net/url"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// uri names a document or folder.
type uri string

func uriOf(path string) uri {
	path = filepath.ToSlash(path)
	if !strings.HasPrefix(path, "/") {
		path = "/" + path // before a drive letter
	}
	return uri((&url.URL{Scheme: "file", Path: path}).String())
}

// path returns the file that u names, or "" if it names none. Editors differ in how they spell one file's URI,
// so documents are always compared by path.
func (u uri) path() string {
	parsed, err := url.Parse(string(u))
	if err != nil || parsed.Scheme != "file" {
		return ""
	}
	path := parsed.Path
	if runtime.GOOS == "windows" {
		if parsed.Host != "" {
			path = "//" + parsed.Host + path
		} else if len(path) > 2 && path[2] == ':' {
			path = strings.ToUpper(path[1:2]) + path[2:]
		}
	}
	return filepath.Clean(filepath.FromSlash(path))
}

// encoding is the unit in which columns are counted. The zero value is the protocol's default, UTF-16.
type encoding string

const (
	utf8Units  encoding = "utf-8"
	utf16Units encoding = "utf-16"
	utf32Units encoding = "utf-32"
)

// negotiate picks the editor's favourite among the encodings.
func negotiate(offered []encoding) encoding {
	for _, e := range offered {
		if e == utf8Units || e == utf16Units || e == utf32Units {
			return e
		}
	}
	return utf16Units
}

// next returns the size of the first character of text, in bytes and in units.
func (e encoding) next(text []byte) (size, units int) {
	r, size := utf8.DecodeRune(text)
	switch e {
	case utf8Units:
		return size, size
	case utf32Units:
		return size, 1
	}
	return size, utf16.RuneLen(r)
}

// mapper converts between positions and the bytes of one text. What lies beyond the end of a line is its end.
type mapper struct {
	text     []byte
	encoding encoding
	starts   []int // of the lines
}

func newMapper(text []byte, e encoding) *mapper {
	m := &mapper{text: text, encoding: e, starts: []int{0}}
	for i, b := range text {
		if b == '\n' {
			m.starts = append(m.starts, i+1)
		}
	}
	return m
}

// line returns the text of a line without its line end, and where it starts.
func (m *mapper) line(n int) (text []byte, start int) {
	if n >= len(m.starts) {
		return nil, len(m.text)
	}
	start = m.starts[max(n, 0)]
	text, _, _ = bytes.Cut(m.text[start:], []byte("\n"))
	return bytes.TrimSuffix(text, []byte("\r")), start
}

func (m *mapper) offset(p position) int {
	text, offset := m.line(p.Line)
	for left := p.Character; left > 0 && len(text) > 0; {
		size, units := m.encoding.next(text)
		text, offset, left = text[size:], offset+size, left-units
	}
	return offset
}

// position converts a line and a byte column, both counted from 0.
func (m *mapper) position(line, column int) position {
	text, _ := m.line(line)
	p := position{Line: line}
	for text = text[:min(column, len(text))]; len(text) > 0; {
		size, units := m.encoding.next(text)
		text, p.Character = text[size:], p.Character+units
	}
	return p
}

func (m *mapper) positionAt(offset int) position {
	line, exact := slices.BinarySearch(m.starts, offset)
	if !exact {
		line--
	}
	return m.position(line, offset-m.starts[line])
}

// apply returns text with one change made. It leaves text itself alone, as an analysis may be reading it.
func (e encoding) apply(text []byte, change contentChange) []byte {
	if change.Range == nil {
		return []byte(change.Text)
	}
	m := newMapper(text, e)
	start, end := m.offset(change.Range.Start), m.offset(change.Range.End)
	return slices.Concat(text[:start], []byte(change.Text), text[max(start, end):])
}
