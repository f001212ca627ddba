package codelist

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/mattn/go-runewidth"

	"github.com/errlint/errlint/internal/link/catalog"
	"github.com/errlint/errlint/internal/model/config"
	"github.com/errlint/errlint/internal/report/render"
)

// none fills a cell that has no value.
const none = "-"

// widths does not follow the locale, so that output is the same everywhere.
var widths = runewidth.Condition{StrictEmojiNeutral: true}

// maxPadded is the width beyond which a cell juts out, so that one long message does not push all other lines apart.
const maxPadded = 80

// Text returns the list as aligned columns. position gives the place of a code.
func (l List) Text(position func(*catalog.Code) string) string {
	var b strings.Builder
	for i, cat := range l {
		if i > 0 {
			b.WriteByte('\n')
		}
		cat.writeText(&b, position)
	}
	return b.String()
}

func (cat Catalogue) writeText(b *strings.Builder, position func(*catalog.Code) string) {
	isLinked := cat.hasReferences()
	line := func(name, value, status, message, reference, at string) []string {
		cells := []string{name, value, status, message}
		if isLinked {
			cells = append(cells, reference)
		}
		cells = append(cells, at)
		for i, cell := range cells {
			cells[i] = render.Printable(strings.ReplaceAll(cmp.Or(cell, none), "\t", " "))
		}
		return cells
	}
	lines, sections := [][]string{line("NAME", "CODE", "STATUS", "MESSAGE", "REFERENCE", "POSITION")}, cat.sections()
	for _, m := range sections {
		for _, c := range m.Codes {
			e, at := cat.entryOf(c), position(c)
			if e.mark != "" {
				at += " (" + e.mark + ")"
			}
			lines = append(lines, line(c.Ref.Name, e.valueText(), e.statusText(), e.messageText(" | "), c.Reference, at))
		}
	}
	aligned := align(lines)
	fmt.Fprintf(b, "%s: %s\n\n  %s\n", render.Printable(cat.title()), cat.summary(len(lines)-1), aligned[0])
	rest := aligned[1:]
	for _, m := range sections {
		if m.Name != "" {
			fmt.Fprintf(b, "%s%s\n", render.Printable(m.Name), m.nextText())
		}
		for _, text := range rest[:len(m.Codes)] {
			fmt.Fprintf(b, "  %s\n", text)
		}
		rest = rest[len(m.Codes):]
	}
}

func (cat Catalogue) summary(codes int) string {
	text := strconv.Itoa(codes) + " codes"
	if codes == 1 {
		text = "1 code"
	}
	if cat.Scheme != config.None {
		text += ", " + string(cat.Scheme)
	}
	return text
}

func (m Module) nextText() string {
	if len(m.Next) == 0 {
		return ""
	}
	var values []string
	for _, n := range m.Next {
		values = append(values, strconv.FormatInt(n, 10))
	}
	return " (next free: " + strings.Join(values, ", ") + ")"
}

// align pads each cell to the width of its column in a terminal, where a Chinese character takes two places.
func align(lines [][]string) []string {
	columns := make([]int, len(lines[0]))
	for _, cells := range lines {
		for i, cell := range cells {
			if width := widths.StringWidth(cell); width <= maxPadded {
				columns[i] = max(columns[i], width)
			}
		}
	}
	aligned := make([]string, len(lines))
	for n, cells := range lines {
		for i, cell := range cells[:len(cells)-1] {
			cells[i] = widths.FillRight(cell, columns[i])
		}
		aligned[n] = strings.Join(cells, "  ")
	}
	return aligned
}
