// Package markdown writes texts from the source into Markdown, so that they stay texts.
package markdown

import (
	"cmp"
	"fmt"
	"strings"
	"unicode"
)

// None fills a cell that has no value.
const None = "-"

// Text escapes a text for a table's cell, a heading or the inside of a line.
func Text(text string) string {
	var b strings.Builder
	runes := []rune(strings.ReplaceAll(text, "\r\n", "\n"))
	inWord := func(i int) bool {
		return i >= 0 && i < len(runes) && (unicode.IsLetter(runes[i]) || unicode.IsDigit(runes[i]))
	}
	for i, r := range runes {
		switch {
		case r == '\n':
			b.WriteString("<br>")
		case r == '<':
			b.WriteString("&lt;")
		case r == '>':
			b.WriteString("&gt;")
		case r == '&':
			b.WriteString("&amp;")
		case isInvisible(r):
			fmt.Fprintf(&b, "&#%d;", r)
		case strings.ContainsRune("\\`*[]|~$", r), r == '_' && (!inWord(i-1) || !inWord(i+1)):
			b.WriteString(`\` + string(r))
		default:
			b.WriteRune(r)
		}
	}
	return b.String()
}

func isInvisible(r rune) bool {
	return unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
}

// Code sets a text as code. One that could end the span, or the cell around it, is escaped like any other.
func Code(text string) string {
	if text == "" || strings.ContainsAny(text, "`|") || strings.ContainsFunc(text, isInvisible) {
		return Text(text)
	}
	return "`" + strings.ToValidUTF8(text, "\uFFFD") + "`"
}

// Table returns a table of cells that are Markdown already, after a blank line.
func Table(header []string, rows [][]string) string {
	var b strings.Builder
	fmt.Fprintf(&b, "\n| %s |\n|%s\n", strings.Join(header, " | "), strings.Repeat("---|", len(header)))
	for _, row := range rows {
		for _, cell := range row {
			fmt.Fprintf(&b, "| %s ", cmp.Or(cell, None))
		}
		b.WriteString("|\n")
	}
	return b.String()
}
