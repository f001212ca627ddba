package codelist

import (
	"cmp"
	"fmt"
	"strings"
	"unicode"
)

// Markdown returns the list as a table for each module. It has no positions, so it changes only when the codes do.
func (l List) Markdown() string {
	var b strings.Builder
	b.WriteString("# Error codes\n")
	if len(l) == 0 {
		writeHeader(&b, false)
	}
	for _, cat := range l {
		fmt.Fprintf(&b, "\n## %s\n", escape(cat.Name))
		linked := cat.hasReferences()
		for _, m := range cat.Modules {
			if len(cat.Modules) > 1 {
				fmt.Fprintf(&b, "\n### %s\n", escape(m.Name))
			}
			writeHeader(&b, linked)
			for _, c := range m.Codes {
				cells := []string{escape(c.Ref.Name), escape(valueText(c)), statusText(c), escape(c.Message())}
				if linked {
					cells = append(cells, link(c.Reference))
				}
				for _, cell := range cells {
					fmt.Fprintf(&b, "| %s ", cmp.Or(cell, none))
				}
				b.WriteString("|\n")
			}
		}
	}
	return b.String()
}

func writeHeader(b *strings.Builder, linked bool) {
	if linked {
		b.WriteString("\n| Identifier | Code | HTTP status | Message | Reference |\n|---|---|---|---|---|\n")
	} else {
		b.WriteString("\n| Identifier | Code | HTTP status | Message |\n|---|---|---|---|\n")
	}
}

func link(url string) string {
	web := strings.HasPrefix(url, "https://") || strings.HasPrefix(url, "http://")
	if web && !strings.ContainsFunc(url, func(r rune) bool { return r <= ' ' || strings.ContainsRune("<>|\\`", r) }) {
		return "<" + url + ">"
	}
	return escape(url)
}

// escape makes a text stay text in a table's cell.
func escape(text string) string {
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
		case unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp):
			fmt.Fprintf(&b, "&#%d;", r)
		case strings.ContainsRune("\\`*[]|~$", r), r == '_' && (!inWord(i-1) || !inWord(i+1)):
			b.WriteString(`\` + string(r))
		default:
			b.WriteRune(r)
		}
	}
	return b.String()
}
