package routelist

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/mattn/go-runewidth"

	"github.com/errlint/errlint/internal/link/flow"
	"github.com/errlint/errlint/internal/model/naming"
)

// Text returns the list for people. withPlaces adds the lines that make each failure.
func (l List) Text(withPlaces bool) string {
	var b strings.Builder
	for i, server := range l.Servers {
		if i > 0 {
			b.WriteByte('\n')
		}
		fmt.Fprintf(&b, "server %s\n", server.Name)
		for _, route := range server.Routes {
			fmt.Fprintf(&b, "\n%s %s  %s", route.Method, printable(route.Path), route.Handler)
			if route.Pos.IsValid() {
				fmt.Fprintf(&b, " (%s)", l.Position(route.Pos))
			}
			b.WriteByte('\n')
			l.writeFailures(&b, route.Failures, withPlaces)
			if route.Open != "" {
				fmt.Fprintf(&b, "  and perhaps more: %s\n", route.Open)
			} else if len(route.Failures) == 0 {
				b.WriteString("  no failures of its own\n")
			}
		}
		if len(server.Failures) > 0 {
			b.WriteString("\nany route\n")
			l.writeFailures(&b, server.Failures, withPlaces)
		}
	}
	return b.String()
}

// writeFailures writes a line for each failure, in columns.
func (l List) writeFailures(b *strings.Builder, failures []flow.Failure, withPlaces bool) {
	const columns = 5
	rows, widths := make([][columns]string, len(failures)), [columns]int{}
	for i, f := range failures {
		rows[i] = [columns]string{statusOf(f).text, cmp.Or(printable(f.Code.Value), "-"), naming.Local(f.Code.Name)}
		if f.Message != "" {
			rows[i][3] = strconv.Quote(f.Message)
		}
		if withPlaces {
			rows[i][4] = strings.Join(l.positions(f.Positions), ", ")
		}
		for column, cell := range rows[i] {
			widths[column] = max(widths[column], runewidth.StringWidth(cell))
		}
	}
	for _, row := range rows {
		line := ""
		for column, cell := range row {
			if widths[column] > 0 {
				line += "  " + runewidth.FillRight(cell, widths[column])
			}
		}
		b.WriteString(strings.TrimRight(line, " ") + "\n")
	}
}

// printable returns a text from the source with its control characters escaped.
func printable(text string) string {
	quoted := strconv.Quote(text)
	return quoted[1 : len(quoted)-1]
}
