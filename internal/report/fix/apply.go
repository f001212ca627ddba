package fix

import (
	"bytes"
	"go/format"
)

const byteOrderMark = "\uFEFF"

// Apply returns src with fixes from one call of Suggest applied; nil ones are skipped.
// A file that was formatted stays so. In any other, nothing but the edits changes.
func Apply(src []byte, fixes []*Fix) []byte {
	var edits []Edit
	for _, fix := range fixes {
		if fix != nil {
			edits = append(edits, fix.Edits...)
		}
	}
	var out []byte
	done := 0
	for _, e := range sorted(edits) {
		out = append(append(out, src[done:e.Start]...), e.New...)
		done = e.End
	}
	out = append(out, src[done:]...)
	if bytes.Equal(src, formatted(src)) {
		return formatted(out)
	}
	return out
}

// formatted is gofmt, but keeps the byte-order mark and the line ends.
func formatted(src []byte) []byte {
	text, marked := bytes.CutPrefix(src, []byte(byteOrderMark))
	text, err := format.Source(text)
	if err != nil {
		return src
	}
	text = bytes.ReplaceAll(text, []byte("\n"), []byte(lineEnding(src)))
	if marked {
		return append([]byte(byteOrderMark), text...)
	}
	return text
}

// lineEnding returns the end of the first line.
func lineEnding(src []byte) string {
	if line, _, _ := bytes.Cut(src, []byte("\n")); bytes.HasSuffix(line, []byte("\r")) {
		return "\r\n"
	}
	return "\n"
}
