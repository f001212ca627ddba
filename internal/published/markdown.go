package published

import (
	"bytes"
	"errors"
	"regexp"
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"

	"github.com/errlint/errlint/internal/catalog"
)

var errNoTable = errors.New("found no table of codes: looked for a Markdown table (rows between | signs) with a column headed Code, " +
	"Error code or 错误码 and one for the name, status or message; for x-error-codes in an OpenAPI file; and for a snapshot. " +
	"'errlint codes -format markdown' writes such a table")

// line is a line of running text that has cells.
type line struct {
	number int
	cells  []string
	first  bool // the line above it has none
}

// grid is a table while it is read.
type grid struct {
	columns
	header line
	rows   []line
}

// readMarkdown uses the library for what is text and what a cell says, and finds the rows itself: people keep
// tables that no renderer accepts, such as one that goes on after a blank line.
func readMarkdown(data []byte) ([]Table, error) {
	lines, err := tableLines(data)
	if err != nil {
		return nil, err
	}
	var tables, ofStatuses []Table
	for _, g := range grids(lines) {
		if !g.settle() {
			continue
		}
		t, err := g.table()
		switch {
		case err != nil:
			return nil, err
		case g.status < 0 && len(t.Rows) > 0 && !slices.ContainsFunc(t.Rows, isNoStatus):
			ofStatuses = append(ofStatuses, t)
		default:
			tables = append(tables, t)
		}
	}
	// A table that explains HTTP statuses holds the codes only if no other does.
	if len(tables) == 0 {
		tables = ofStatuses
	}
	if len(tables) == 0 {
		return nil, errNoTable
	}
	return tables, nil
}

func isNoStatus(r Row) bool {
	n, isInt := number(strings.Fields(r.Value + " .")[0])
	return !catalog.Value{Text: n, IsInt: isInt}.PlainStatus()
}

// maxNesting bounds the quote and list marks before a line, since the library takes quadratic time over them.
const maxNesting = 100

var nested = regexp.MustCompile(`^(?:[ \t]*(?:>|[-+*][ \t]|\d{1,9}[.)][ \t]))*`)

// tableLines returns the lines with a | in them, but for those in fenced code and comments.
func tableLines(data []byte) ([]line, error) {
	n := 0
	for text := range bytes.Lines(data) {
		if n++; len(bytes.Fields(nested.Find(text[:min(len(text), 100*maxNesting)]))) > maxNesting || bytes.Count(text[:min(len(text), 2*maxNesting)], []byte(">")) > maxNesting {
			return nil, errorAt(n, "quotes or lists are nested over %d deep; check that this is the right file", maxNesting)
		}
	}
	var lines []line
	at, number := 0, 1
	document := parser.NewParser(parser.WithBlockParsers(parser.DefaultBlockParsers()...)).Parse(text.NewReader(data))
	err := ast.Walk(document, func(node ast.Node, entering bool) (ast.WalkStatus, error) {
		html, isHTML := node.(*ast.HTMLBlock)
		if !entering || node.Type() != ast.TypeBlock || node.Kind() == ast.KindFencedCodeBlock || isHTML && html.HTMLBlockType < ast.HTMLBlockType6 {
			return ast.WalkContinue, nil
		}
		for _, segment := range node.Lines().Sliced(0, node.Lines().Len()) {
			if segment.Start < at {
				continue
			}
			at, number = segment.Start, number+bytes.Count(data[at:segment.Start], []byte("\n"))
			if cells := split(string(data[segment.Start:segment.Stop])); len(cells) > 1 {
				lines = append(lines, line{number, cells, len(lines) == 0 || lines[len(lines)-1].number != number-1})
			}
		}
		return ast.WalkContinue, nil
	})
	return lines, err
}

// split cuts a row at each | that is not escaped.
func split(row string) []string {
	const held = "\x00" // No text file has it.
	row = strings.ReplaceAll(strings.TrimSpace(row), `\|`, held)
	cells := strings.Split(strings.TrimSuffix(strings.TrimPrefix(row, "|"), "|"), "|")
	for i, cell := range cells {
		cells[i] = strings.ReplaceAll(cell, held, "|")
	}
	return cells
}

func (l line) isRule() bool {
	return !slices.ContainsFunc(l.cells, func(cell string) bool { return strings.Trim(cell, " \t:-") != "" }) &&
		strings.Contains(l.cells[0], "-")
}

// grids gathers the rows under each header that may be of codes.
func grids(lines []line) []*grid {
	var found []*grid
	var current, last *grid
	for i, l := range lines {
		heads := i+1 < len(lines) && !lines[i+1].first && lines[i+1].isRule()
		if l.isRule() {
			continue
		}
		if heads || l.first {
			c := columnsOf(plainCells(l.cells))
			switch current = nil; {
			case last != nil && last.continuesWith(l, heads):
				current = last
			case (c.code >= 0 || c.status >= 0) && max(c.name, c.message, min(c.code, c.status)) >= 0:
				current = &grid{columns: c, header: l}
				found, last = append(found, current), current
				continue
			case last != nil && heads && len(l.cells) == last.count && isBlank(strings.Join(l.cells, "")):
				current = last
			}
		}
		if current != nil && !slices.Equal(l.cells, current.header.cells) {
			current.rows = append(current.rows, l)
		}
	}
	return found
}

func (l line) cell(i int) string {
	if i < 0 || i >= len(l.cells) {
		return ""
	}
	return strings.TrimSpace(l.cells[i])
}

// continuesWith reports whether l, which follows a gap, is a further row of g. It may have been given a rule to make it render.
func (g *grid) continuesWith(l line, heads bool) bool {
	if len(l.cells) < g.count || len(g.rows) == 0 && heads {
		return false
	}
	code := plain(l.cell(g.code))
	if g.code < 0 {
		code = plain(l.cell(g.status))
	}
	if _, isNumber := number(code); isNumber {
		return true
	}
	list, _ := statuses(plain(l.cell(g.status)))
	return code != "" && !strings.Contains(code, " ") && (len(list) > 0 || g.status < 0 && !heads && columnsOf(plainCells(l.cells)).code < 0)
}

// most reports whether over half of the filled cells of a column pass the test.
func (g *grid) most(column int, test func(string) bool) bool {
	balance := 0
	for _, row := range g.rows {
		if cell := plain(row.cell(column)); !isBlank(cell) && test(cell) {
			balance++
		} else if !isBlank(cell) {
			balance--
		}
	}
	return balance > 0
}

func isNumber(text string) bool { _, ok := number(text); return ok }
func isWide(text string) bool   { n, _ := number(text); return len(n) > 3 }

// settle corrects the columns by what they hold, and reports whether the table is one of codes.
func (g *grid) settle() bool {
	notStatus := func(cell string) bool { _, ok := statuses(cell); return !ok }
	switch {
	case g.code < 0 && g.most(g.status, isWide):
		// 状态码 and "status code" are used for the business code too.
		g.code, g.status = g.status, -1
	case g.code >= 0 && g.most(g.name, isNumber) && !g.most(g.code, isNumber):
		g.code, g.name = g.name, g.code
	case g.most(g.status, notStatus):
		g.status = -1 // As in: active, deprecated.
	}
	if g.code >= 0 && g.name < 0 && !g.most(g.code, isNumber) {
		// "Error code" heads the names, and "Code" or "Value" the numbers.
		header := plainCells(g.header.cells)
		header[g.code] = ""
		if other := columnsOf(header).code; g.most(other, isWide) {
			g.code, g.name = other, g.code
		}
	}
	// Settings and fields are listed by name and value too.
	byValue := slices.Contains([]string{"value", "值", "数值"}, letters(g.header.cell(g.code)))
	return g.code >= 0 && (!byValue || g.status >= 0 || g.most(g.code, isWide))
}

func (g *grid) table() (Table, error) {
	t := Table{Line: g.header.number, Header: letters(strings.Join(g.header.cells, ""))}
	for _, l := range g.rows {
		if g.message == g.count-1 && len(l.cells) > g.count {
			// A | in the last column needs no escape to be understood.
			l.cells = append(l.cells[:g.message:g.message], strings.Join(l.cells[g.message:], "|"))
		}
		row := Row{Line: l.number, Name: plain(l.cell(g.name)), Value: plain(l.cell(g.code)), Message: plain(l.cell(g.message)), Verbatim: l.cell(g.message)}
		filled := slices.DeleteFunc(slices.Clone(l.cells), func(cell string) bool { return strings.TrimSpace(cell) == "" })
		retired := strings.HasPrefix(strings.Trim(l.cell(g.code), "*`"), "~~")
		elided := strings.Trim(row.Value, ".…") == "" && row.Value != ""
		if len(filled) <= 1 && !isNumber(row.Value) || retired || elided {
			continue // Such as a heading within the table.
		}
		if isBlank(row.Value) {
			if !slices.ContainsFunc(filled, func(cell string) bool { return !isBlank(cell) }) {
				continue
			}
			return t, errorAt(l.number, "this row has no code; fill in its %q cell, or remove the row", plain(g.header.cell(g.code)))
		}
		var ok bool
		if row.Statuses, ok = statuses(plain(l.cell(g.status))); !ok {
			return t, errorAt(l.number, "%q is no HTTP status; write a number, as in \"404\" or \"404 Not Found\"", plain(l.cell(g.status)))
		}
		if len(row.Value) >= 2 && row.Value[0] == '"' && strings.HasSuffix(row.Value, `"`) {
			row.Value = row.Value[1 : len(row.Value)-1]
		}
		if isBlank(row.Name) {
			row.Name = ""
		}
		if isBlank(row.Message) {
			row.Message = ""
		}
		t.Rows = append(t.Rows, row)
	}
	return t, nil
}
