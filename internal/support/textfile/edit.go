package textfile

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
)

// A File is a text file that can be added to, in the encoding and with the line ends that it has.
type File struct {
	Path string
	Raw  []byte // as it is on the disk
	Text []byte // as Read gives it
}

// An Insertion is a text to go before an offset of a file's Text. Its lines end in "\n".
type Insertion struct {
	Offset int
	Text   string
}

// With returns the file as it would be after some insertions. Those at one offset keep their order.
func (f *File) With(insertions []Insertion) (*File, error) {
	codec := encodingOf(f.Raw)
	rest, err := codec.NewDecoder().Bytes(f.Raw)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", f.Path, err)
	}
	lineEnd := firstLineEnd(rest)
	var out []byte
	offset := 0
	for _, in := range slices.SortedStableFunc(slices.Values(insertions), func(a, b Insertion) int { return cmp.Compare(a.Offset, b.Offset) }) {
		end := 0
		for ; offset < in.Offset; offset++ {
			if bytes.HasPrefix(rest[end:], []byte("\r\n")) {
				end++
			}
			end++
		}
		out = append(append(out, rest[:end]...), strings.ReplaceAll(in.Text, "\n", lineEnd)...)
		rest = rest[end:]
	}
	changed := &File{Path: f.Path}
	if changed.Raw, err = codec.NewEncoder().Bytes(append(out, rest...)); err == nil {
		changed.Text, err = decode(changed.Raw)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", f.Path, err)
	}
	return changed, nil
}

func encodingOf(raw []byte) encoding.Encoding {
	switch {
	case bytes.HasPrefix(raw, []byte("\xff\xfe")):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case bytes.HasPrefix(raw, []byte("\xfe\xff")):
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	case bytes.HasPrefix(raw, []byte("\xef\xbb\xbf")):
		return unicode.UTF8BOM
	}
	return encoding.Nop
}

func firstLineEnd(text []byte) string {
	i := bytes.IndexAny(text, "\r\n")
	switch {
	case i < 0:
		return "\n"
	case bytes.HasPrefix(text[i:], []byte("\r\n")):
		return "\r\n"
	}
	return string(text[i])
}
