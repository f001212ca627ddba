package published

import (
	"net/http"
	"slices"
	"strings"
	"unicode"

	"github.com/errlint/errlint/internal/link/catalog"
	"github.com/errlint/errlint/internal/model/naming"
)

// role is a part of a row that a column can be known to hold by its content, whatever its header says.
type role struct {
	filled func(Row) bool
	fits   func(Cell) bool
	fill   func(*Row, Cell)
}

// roles knows statuses by their form. It knows names and messages by the source, as prose may as well be advice or notes.
func roles(codes []*catalog.Code) []role {
	names, messages := map[string]bool{}, map[string]bool{}
	for _, c := range codes {
		names[naming.Local(c.Ref.Name)] = true
		for _, m := range c.Messages {
			messages[loosely(m.Text)] = true
		}
	}
	return []role{{
		filled: func(r Row) bool { return len(r.Statuses) > 0 },
		fits:   func(c Cell) bool { return isStatus(c.Text) },
		fill:   func(r *Row, c Cell) { r.Statuses, _ = statuses(c.Text) },
	}, {
		filled: func(r Row) bool { return r.Name != "" },
		fits:   func(c Cell) bool { return names[naming.Local(c.Text)] },
		fill:   func(r *Row, c Cell) { r.Name = c.Text },
	}, {
		filled: func(r Row) bool { return r.Message != "" },
		fits:   func(c Cell) bool { return messages[loosely(c.Text)] },
		fill:   func(r *Row, c Cell) { r.Message, r.Verbatim = c.Text, c.Verbatim },
	}}
}

// isStatus reports whether a cell starts with the number of a status that a code may have. A bare "Not Found" is more
// likely a message, and 300 a number of seconds.
func isStatus(text string) bool {
	text = strings.TrimSpace(strings.TrimPrefix(strings.ToLower(text), "http"))
	list, _ := statuses(text)
	if len(list) == 0 || strings.IndexFunc(text, unicode.IsDigit) != 0 {
		return false
	}
	return list[0] == http.StatusOK || list[0] >= http.StatusBadRequest && http.StatusText(list[0]) != ""
}

// withContent returns t with each role that no header gave taken by the first column in which most cells fit it.
func (t Table) withContent(roles []role) Table {
	t.Rows = slices.Clone(t.Rows)
	for _, role := range roles {
		column, found := t.columnOf(role.fits)
		for i := range t.Rows {
			r := &t.Rows[i]
			at := slices.IndexFunc(r.Others, func(c Cell) bool { return c.Column == column })
			if found && at >= 0 && !role.filled(*r) {
				role.fill(r, r.Others[at])
				r.Others = slices.Delete(slices.Clone(r.Others), at, at+1)
			}
		}
	}
	return t
}

func (t Table) columnOf(fits func(Cell) bool) (Column, bool) {
	var columns []Column
	balance := map[Column]int{}
	for _, r := range t.Rows {
		for _, c := range r.Others {
			if _, seen := balance[c.Column]; !seen {
				columns = append(columns, c.Column)
			}
			if fits(c) {
				balance[c.Column]++
			} else {
				balance[c.Column]--
			}
		}
	}
	if i := slices.IndexFunc(columns, func(c Column) bool { return balance[c] > 0 }); i >= 0 {
		return columns[i], true
	}
	return Column{}, false
}
