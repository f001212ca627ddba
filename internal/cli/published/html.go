package published

import (
	"bytes"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"github.com/errlint/errlint/internal/cli/doctree"
)

// tableStart also matches code spans and comments, so that a <table> in them is passed over.
var tableStart = regexp.MustCompile("(?is)`[^`\n]*`|<!--.*?(?:-->|$)|(<table[\\s>])")

// htmlLines returns the rows of the HTML tables in a text, as the lines that they would be in Markdown.
// Only the tables are read as HTML, since the prose between them may have a < anywhere.
func htmlLines(text []byte) ([]line, error) {
	r := htmlReader{number: 1}
	for {
		at := tableStart.FindSubmatchIndex(text)
		if at == nil {
			return r.lines, nil
		}
		if isTable := at[2] >= 0; !isTable {
			r.pass(text[:at[1]])
			text = text[at[1]:]
			continue
		}
		r.pass(text[:at[0]])
		length, err := r.readTable(text[at[0]:])
		if err != nil {
			return nil, err
		}
		text = text[at[0]+length:]
	}
}

type htmlReader struct {
	number int          // of the line that is being read
	open   []*htmlTable // the innermost is last
	cells  int
	lines  []line
}

type htmlTable struct {
	rows []htmlRow
}

type htmlRow struct {
	number int
	cells  []*htmlCell
}

type htmlCell struct {
	text             strings.Builder
	isHeader         bool
	rowSpan, colSpan int
}

func (r *htmlReader) pass(text []byte) { r.number += bytes.Count(text, []byte("\n")) }

// readTable reads the table at the start of text, with those inside it, and returns its length in bytes.
// End tags of rows and cells are optional in HTML, so it goes by the start tags alone.
func (r *htmlReader) readTable(text []byte) (length int, err error) {
	tokens := html.NewTokenizer(bytes.NewReader(text))
	for tokens.Next() != html.ErrorToken {
		// A placeholder such as <title> in a message must not swallow the rows after it.
		tokens.NextIsNotRawText()
		number := r.number
		r.pass(tokens.Raw())
		length += len(tokens.Raw())
		r.take(tokens.Token(), number)
		if r.cells > doctree.MaxValues {
			return 0, doctree.ErrTooMany
		}
		if len(r.open) == 0 {
			return length, nil
		}
	}
	for len(r.open) > 0 {
		r.closeTable()
	}
	return len(text), nil
}

func (r *htmlReader) take(token html.Token, number int) {
	ends := token.Type == html.EndTagToken
	if token.DataAtom == atom.Table && !ends {
		r.open = append(r.open, new(htmlTable))
		r.cells++
		return
	}
	table := r.open[len(r.open)-1]
	switch token.DataAtom {
	case atom.Table:
		r.closeTable()
	case atom.Tr:
		if !ends {
			table.rows = append(table.rows, htmlRow{number: number})
			r.cells++
		}
	case atom.Td, atom.Th:
		if !ends {
			cell := &htmlCell{isHeader: token.DataAtom == atom.Th, rowSpan: span(token, "rowspan", maxRows), colSpan: span(token, "colspan", maxColumns)}
			table.add(cell, number)
			r.cells += cell.rowSpan * cell.colSpan
		}
	case atom.Br, atom.P, atom.Div, atom.Li:
		table.write(" ")
	case atom.S, atom.Del, atom.Strike:
		table.write("~~")
	default:
		if token.Type == html.TextToken {
			table.write(token.Data)
		}
	}
}

// span returns the number of rows or columns that a cell covers.
func span(cell html.Token, attribute string, most int) int {
	for _, a := range cell.Attr {
		n, err := strconv.Atoi(strings.TrimSpace(a.Val))
		if a.Key == attribute && err == nil {
			return min(max(n, 1), most)
		}
	}
	return 1
}

func (t *htmlTable) add(cell *htmlCell, number int) {
	if len(t.rows) == 0 {
		t.rows = append(t.rows, htmlRow{number: number})
	}
	row := &t.rows[len(t.rows)-1]
	row.cells = append(row.cells, cell)
}

// write adds to the text of the cell that was opened last.
func (t *htmlTable) write(text string) {
	if len(t.rows) == 0 {
		return
	}
	if cells := t.rows[len(t.rows)-1].cells; len(cells) > 0 {
		cells[len(cells)-1].text.WriteString(text)
	}
}

// closeTable turns the innermost table into lines, with a rule under each header.
func (r *htmlReader) closeTable() {
	table := r.open[len(r.open)-1]
	r.open = r.open[:len(r.open)-1]
	var above spanning
	first := true
	for _, row := range table.rows {
		texts := above.layOut(row.cells)
		if len(row.cells) == 0 || len(texts) == row.cells[0].colSpan {
			continue // Such as a title across the table.
		}
		r.lines = append(r.lines, line{row.number, texts, first})
		hasData := slices.ContainsFunc(row.cells, func(cell *htmlCell) bool { return !cell.isHeader })
		if first || !hasData {
			r.lines = append(r.lines, line{row.number, slices.Repeat([]string{"-"}, len(texts)), false})
		}
		first = false
	}
}

// spanning holds, for each column, the cell that reaches down into the rows below it.
type spanning [maxColumns]struct {
	text     string
	rowsLeft int
}

// layOut returns a row's text for each column. A cell that spans rows is repeated in each, and one that spans columns
// stands in the first.
func (s *spanning) layOut(cells []*htmlCell) (texts []string) {
	for column := 0; column < len(s); column++ {
		if s[column].rowsLeft == 0 && len(cells) > 0 {
			for i := column; i < min(column+cells[0].colSpan, len(s)); i++ {
				s[i].text, s[i].rowsLeft = "", cells[0].rowSpan
			}
			s[column].text = strings.Join(strings.Fields(cells[0].text.String()), " ")
			cells = cells[1:]
		}
		if s[column].rowsLeft > 0 {
			s[column].rowsLeft--
			texts = append(texts, make([]string, column-len(texts))...)
			texts = append(texts, s[column].text)
		}
	}
	return texts
}
