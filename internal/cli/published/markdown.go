package published

import (
	"bytes"
	"errors"
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"

	"github.com/errlint/errlint/internal/cli/doctree"
	"github.com/errlint/errlint/internal/link/catalog"
)

var errNoTable = errors.New("found no table of codes: looked for a Markdown table (rows between | signs) or an HTML table with a column headed Code, " +
	"Error code or 错误码 and one for the name, status or message; for x-error-codes in an OpenAPI file; and for a snapshot. " +
	"'errlint codes -format markdown' writes such a table")

// line is a line of running text that has cells.
type line struct {
	number int
	cells  []string
	first  bool // the line above it has none
}

// readMarkdown uses the library for what is text and what a cell says, and finds the rows itself: people keep
// tables that no renderer accepts, such as one that goes on after a blank line.
func readMarkdown(data []byte) ([]Table, error) {
	document, err := parseBlocks(data)
	if err != nil {
		return nil, err
	}
	lines, err := tableLines(document, data)
	if err != nil {
		return nil, err
	}
	shown, err := withoutFencedCode(document, data)
	if err != nil {
		return nil, err
	}
	inHTML, err := htmlLines(shown)
	if err != nil {
		return nil, err
	}
	found := slices.Concat(grids(lines), grids(inHTML))
	slices.SortStableFunc(found, func(a, b *grid) int { return a.header.number - b.header.number })
	var tables, ofStatuses []Table
	for _, g := range found {
		if !g.settle() {
			continue
		}
		t, err := g.table()
		switch {
		case g.unsure && (err != nil || !slices.ContainsFunc(t.Rows, isNoStatus)):
		case err != nil:
			return nil, err
		case g.status < 0 && len(t.Rows) > 0 && !slices.ContainsFunc(t.Rows, isNoStatus):
			ofStatuses = append(ofStatuses, t)
		default:
			tables = append(tables, t)
		}
	}
	// A table that explains HTTP statuses holds the codes only if no other does.
	if !slices.ContainsFunc(tables, func(t Table) bool { return !t.Unsure }) && len(ofStatuses) > 0 {
		unsure := len(tables) > 0
		for _, t := range ofStatuses {
			t.Unsure = unsure
			tables = append(tables, t)
		}
	}
	if len(tables) == 0 {
		return nil, errNoTable
	}
	tables[0].Paths = pathsInHeadings(string(shown))
	return tables, nil
}

func isNoStatus(r Row) bool {
	n, isInt := number(strings.Fields(r.Value + " .")[0])
	return !catalog.Value{Text: n, IsInt: isInt}.PlainStatus()
}

const (
	// maxMargin bounds the spaces and marks of quotes and lists before a line, as the library takes quadratic time over them.
	maxMargin   = 200
	marginMarks = " \t>-+*.)0123456789"
	maxColumns  = 100
)

// deeplyNested reports whether a line begins with too many of those. A long rule under a heading is none.
func deeplyNested(text []byte) bool {
	if len(text) <= maxMargin {
		return false
	}
	margin := text[:maxMargin]
	return len(bytes.Trim(margin, marginMarks)) == 0 && bytes.ContainsAny(margin, " \t>") &&
		len(bytes.Trim(text, " \t\n|:-")) > 0
}

// parseBlocks returns the blocks of a document, unless it is too large or too deep to parse.
func parseBlocks(data []byte) (ast.Node, error) {
	n, values := 0, 0
	for text := range bytes.Lines(data) {
		if n++; deeplyNested(text) {
			return nil, errorAt(n, "quotes or lists are nested over %d columns deep; check that this is the right file", maxMargin)
		}
		// Each cell is a value, and so is each quote or list that the line opens.
		margin := text[:len(text)-len(bytes.TrimLeft(text, marginMarks))]
		values += 1 + bytes.Count(text, []byte("|")) + len(bytes.Fields(margin)) + bytes.Count(margin, []byte(">"))
	}
	if values > doctree.MaxValues {
		return nil, doctree.ErrTooMany
	}
	return parser.NewParser(parser.WithBlockParsers(parser.DefaultBlockParsers()...)).Parse(text.NewReader(data)), nil
}

// withoutFencedCode returns data with spaces in the place of its examples, so that all lines keep their numbers.
func withoutFencedCode(document ast.Node, data []byte) ([]byte, error) {
	shown := slices.Clone(data)
	err := ast.Walk(document, func(node ast.Node, entering bool) (ast.WalkStatus, error) {
		if entering && node.Kind() == ast.KindFencedCodeBlock {
			for _, segment := range node.Lines().Sliced(0, node.Lines().Len()) {
				code := bytes.TrimSuffix(shown[segment.Start:segment.Stop], []byte("\n"))
				copy(code, bytes.Repeat([]byte(" "), len(code)))
			}
		}
		return ast.WalkContinue, nil
	})
	return shown, err
}

// tableLines returns the lines with a | in them, but for those in fenced code and comments.
func tableLines(document ast.Node, data []byte) ([]line, error) {
	var lines []line
	at, number := 0, 1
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
	cells := strings.SplitN(strings.TrimSuffix(strings.TrimPrefix(row, "|"), "|"), "|", maxColumns)
	for i, cell := range cells {
		cells[i] = strings.ReplaceAll(cell, held, "|")
	}
	return cells
}

func (l line) isRule() bool {
	return !slices.ContainsFunc(l.cells, func(cell string) bool { return strings.Trim(cell, " \t:-") != "" }) &&
		strings.Contains(l.cells[0], "-")
}

func (l line) cell(i int) string {
	if i < 0 || i >= len(l.cells) {
		return ""
	}
	return strings.TrimSpace(l.cells[i])
}
