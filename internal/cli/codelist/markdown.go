package codelist

import (
	"fmt"
	"strings"

	"github.com/errlint/errlint/internal/support/markdown"
)

// Markdown returns the list as a table for each module. It has no positions, so it changes only when the codes do.
func (l List) Markdown() string {
	var b strings.Builder
	b.WriteString("# Error codes\n")
	if len(l) == 0 {
		b.WriteString(Catalogue{}.markdownTable(Module{}))
	}
	for _, cat := range l {
		level := "##"
		if len(l) > 1 {
			fmt.Fprintf(&b, "\n## %s\n", markdown.Text(cat.title()))
			level = "###"
		}
		sections := cat.sections()
		for _, m := range sections {
			if len(sections) > 1 {
				fmt.Fprintf(&b, "\n%s %s\n", level, markdown.Text(m.Name))
			}
			b.WriteString(cat.markdownTable(m))
		}
	}
	return b.String()
}

func (cat Catalogue) markdownTable(m Module) string {
	section := Catalogue{Modules: []Module{m}, Usage: cat.Usage}
	isLinked, isMarked := section.hasReferences(), section.hasMarks()
	line := func(name, value, status, message, reference, mark string) []string {
		cells := []string{name, value, status, message}
		if isLinked {
			cells = append(cells, reference)
		}
		if isMarked {
			cells = append(cells, mark)
		}
		return cells
	}
	var rows [][]string
	for _, c := range m.Codes {
		e := cat.entryOf(c)
		rows = append(rows, line(markdown.Text(c.Ref.Name), markdown.Text(e.valueText()), e.statusText(), markdown.Text(e.messageText("\n")), link(c.Reference), e.mark))
	}
	return markdown.Table(line("Identifier", "Code", "HTTP status", "Message", "Reference", "Note"), rows)
}

func link(url string) string {
	web := strings.HasPrefix(url, "https://") || strings.HasPrefix(url, "http://")
	if web && !strings.ContainsFunc(url, func(r rune) bool { return r <= ' ' || strings.ContainsRune("<>|\\`", r) }) {
		return "<" + url + ">"
	}
	return markdown.Text(url)
}
