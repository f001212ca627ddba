package codelist

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/errlint/errlint/internal/support/markdown"
)

// Markdown returns the list as a table for each module. It has no positions, so it changes only when the codes do.
func (l List) Markdown() string {
	var b strings.Builder
	b.WriteString("# Error codes\n")
	if len(l) == 0 {
		writeHeader(&b, false)
	}
	for _, cat := range l {
		fmt.Fprintf(&b, "\n## %s\n", markdown.Text(cat.Name))
		linked := cat.hasReferences()
		for _, m := range cat.Modules {
			if len(cat.Modules) > 1 {
				fmt.Fprintf(&b, "\n### %s\n", markdown.Text(m.Name))
			}
			writeHeader(&b, linked)
			for _, c := range m.Codes {
				cells := []string{markdown.Text(c.Ref.Name), markdown.Text(valueText(c)), statusText(c), markdown.Text(c.Message())}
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
	return markdown.Text(url)
}
