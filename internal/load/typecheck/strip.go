package typecheck

import (
	"bytes"
	"strconv"

	"github.com/errlint/errlint/internal/support/grow"
)

// strip returns the declarations of a Go file with the same types and constants, but without comments, function
// bodies and the contents of composite literals. That is a small part of the text, and skipping the rest
// byte by byte costs far less than parsing it. Positions are not kept.
func strip(src []byte) []byte {
	out := make([]byte, 0, len(src)/8)
	dots := -1 // where out has the "[...]" of an array whose literal is still to come
	for i := 0; i < len(src); {
		c := src[i]
		switch {
		case !special[c]:
			start := i
			for i++; i < len(src) && !special[src[i]]; i++ {
			}
			out = append(grow.Ample(out, i-start), src[start:i]...)
		case c == '[' && countsElements(src[i+1:]):
			dots, out, i = len(out), append(out, c), i+1
		case c == '{' && !opensType(out):
			out, i = stripBraces(out, src, i, dots)
			dots = -1
		default:
			end := skip(src, i)
			out, i = append(out, withoutComment(src[i:end])...), end
		}
	}
	return out
}

// special marks the bytes that may start a comment, a literal or an array length, and the braces.
var special = [256]bool{'/': true, '"': true, '\'': true, '`': true, '{': true, '}': true, '[': true}

// stripBraces appends the body or literal that opens at src[i], and returns where to go on.
func stripBraces(out, src []byte, i, dots int) ([]byte, int) {
	end := closing(src, i)
	if dots < 0 {
		return append(out, "{}"...), end
	}
	n, ok := countElements(src[i+1 : max(end-1, i+1)])
	if !ok {
		return append(out, src[i:end]...), end
	}
	out = append(out[:dots], bytes.Replace(out[dots:], []byte("..."), []byte(strconv.Itoa(n)), 1)...)
	return append(out, "{}"...), end
}

// countsElements reports whether the text after a "[" goes on as in [...]T.
func countsElements(rest []byte) bool {
	return bytes.HasPrefix(bytes.TrimLeft(rest, " \t\r\n"), []byte("..."))
}

// opensType reports whether a brace after this text starts the fields of a struct or the methods of an interface.
func opensType(before []byte) bool {
	before = bytes.TrimRight(before, " \t\r\n")
	start := len(before)
	for start > 0 && inName(before[start-1]) {
		start--
	}
	word := string(before[start:])
	return word == "struct" || word == "interface"
}

func inName(c byte) bool {
	return 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' || '0' <= c && c <= '9' || c == '_' || c >= 0x80
}

// withoutComment returns what stands for a piece that skip passed over.
func withoutComment(piece []byte) []byte {
	switch {
	case len(piece) < 2 || piece[0] != '/':
		return piece
	case bytes.IndexByte(piece, '\n') >= 0:
		return []byte("\n")
	}
	return []byte(" ")
}

// skip returns the end of the comment or the string or rune literal at src[i], or else i+1.
func skip(src []byte, i int) int {
	after := func(from int, end string) int {
		if n := bytes.Index(src[from:], []byte(end)); n >= 0 {
			return from + n + len(end)
		}
		return len(src)
	}
	switch c := src[i]; {
	case c == '`':
		return after(i+1, "`")
	case c == '"' || c == '\'':
		for i++; i < len(src) && src[i] != c; i++ {
			if src[i] == '\\' {
				i++
			}
		}
	case c != '/' || i+1 == len(src):
	case src[i+1] == '/':
		return after(i, "\n")
	case src[i+1] == '*':
		return after(i+2, "*/")
	}
	return min(i+1, len(src))
}

// closing returns the offset after the brace that closes the one at src[i].
func closing(src []byte, i int) int {
	for depth := 0; i < len(src); {
		c := src[i]
		if !special[c] {
			i++
			continue
		}
		i = skip(src, i)
		switch c {
		case '{':
			depth++
		case '}':
			if depth--; depth == 0 {
				return i
			}
		}
	}
	return i
}

// countElements returns the length of an array literal from the text between its braces. It fails where there are keys.
func countElements(src []byte) (n int, ok bool) {
	depth, open := 0, false // open: an element has begun since the last comma
	for i := 0; i < len(src); {
		c, next := src[i], skip(src, i)
		switch {
		case c <= ' ' || c == '/' && next > i+1:
		case depth == 0 && c == ':':
			return 0, false
		case depth == 0 && c == ',':
			open = false
		case !open:
			n, open = n+1, true
		}
		switch c {
		case '(', '[', '{':
			depth++
		case ')', ']', '}':
			depth--
		}
		i = next
	}
	return n, true
}
