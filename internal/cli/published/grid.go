package published

import (
	"slices"
	"strings"
)

// grid is a table while it is read.
type grid struct {
	columns
	header line
	rows   []line
	unsure bool // its headers alone would not make it a table of codes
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
			case heads:
				if current = byContent(c, lines[i:]); current == nil {
					continue
				}
				if found = append(found, current); last == nil || last.unsure {
					last = current
				}
				continue
			}
		}
		if current != nil && !slices.Equal(l.cells, current.header.cells) {
			current.rows = append(current.rows, l)
		}
	}
	return found
}

// byContent starts a table at a header that says too little, if one of its columns may hold codes. Otherwise it returns nil.
func byContent(c columns, lines []line) *grid {
	block := grid{columns: c}
	for _, l := range lines[2:] {
		if l.first || l.isRule() {
			break
		}
		block.rows = append(block.rows, l)
	}
	if c.code < 0 {
		c.code = block.freeColumn(isWide)
	}
	if c.code < 0 {
		return nil
	}
	return &grid{columns: c, header: lines[0], unsure: true}
}

func (c columns) isFree(i int) bool {
	return i != c.name && i != c.code && i != c.status && i != c.message
}

// freeColumn returns the first column with no meaning yet in which most cells pass the test, or -1.
func (g *grid) freeColumn(test func(string) bool) int {
	for i := range g.count {
		if g.isFree(i) && g.most(i, test) {
			return i
		}
	}
	return -1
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
	if wide := g.freeColumn(isWide); wide >= 0 && g.code < 0 {
		g.code, g.unsure = wide, true
	}
	// Settings and fields are listed by name and value too.
	byValue := slices.Contains([]string{"value", "值", "数值"}, letters(g.header.cell(g.code)))
	return g.code >= 0 && (!byValue || g.status >= 0 || g.most(g.code, isWide))
}

func (g *grid) table() (Table, error) {
	t := Table{Line: g.header.number, Header: letters(strings.Join(g.header.cells, "")), Unsure: g.unsure}
	header := plainCells(g.header.cells)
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
			// A route's table also has its failures with no code, such as a bare 401.
			isBareStatus := isBlank(row.Name) && !isBlank(l.cell(g.status))
			if isBareStatus || !slices.ContainsFunc(filled, func(cell string) bool { return !isBlank(cell) }) {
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
		for i := range g.count {
			if g.isFree(i) && !isBlank(l.cell(i)) {
				row.Others = append(row.Others, Cell{Column{i, header[i]}, plain(l.cell(i)), l.cell(i)})
			}
		}
		t.Rows = append(t.Rows, row)
	}
	return t, nil
}
