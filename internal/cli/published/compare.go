package published

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/errlint/errlint/internal/cli/codelist"
	"github.com/errlint/errlint/internal/link/catalog"
	"github.com/errlint/errlint/internal/report/usage"
)

// Kind says how a file and the source differ.
type Kind string

// The kinds of difference.
const (
	Gone           Kind = "gone"
	Renumbered     Kind = "renumbered"
	ChangedStatus  Kind = "changed status"
	ChangedMessage Kind = "changed message"
	ListedTwice    Kind = "listed twice"
	Undocumented   Kind = "undocumented"
)

// Breaking reports whether a client that relies on the file would go wrong.
func (k Kind) Breaking() bool { return k == Gone || k == Renumbered || k == ChangedStatus }

// Difference is one way in which a file is out of date.
type Difference struct {
	Line    int // in the file
	Kind    Kind
	Message string
}

// Outcome is the result of a comparison, with what it covered, so that agreement can be trusted.
type Outcome struct {
	Differences        []Difference // by line
	Rows               int
	Statuses, Messages Coverage
	Unread             []string // the headers of the columns that were not understood
	// Unseen holds the codes that a snapshot of another edition lacks, and that its writer may not have taken for codes.
	Unseen []*catalog.Code
}

// Coverage counts the rows that list a part of a code, and those of them for which the source has that part too.
type Coverage struct{ Listed, Compared int }

func (c *Coverage) count(listed, declared bool) (compared bool) {
	if listed {
		c.Listed++
	}
	if listed && declared {
		c.Compared++
	}
	return listed && declared
}

// Compare compares a file's tables with the source. The file should have the expected codes, and may have any of the
// others. It fails if the source shows that none of the tables is one of codes.
func Compare(tables []Table, expected, others []*catalog.Code, uses usage.Usage) (Outcome, error) {
	codes := slices.Concat(expected, others)
	rows := relevant(tables, codes)
	if len(rows) == 0 && !slices.ContainsFunc(tables, func(t Table) bool { return !t.Unsure }) {
		return Outcome{}, errNoTable
	}
	c := &comparison{
		matching: match(rows, codes, uses), firstRow: map[facts]int{}, described: map[*catalog.Catalogue]described{},
		isSnapshot: tables[0].Snapshot, isOfOtherEdition: tables[0].OtherEdition,
	}
	for _, code := range codes {
		d := c.described[code.Catalogue]
		c.described[code.Catalogue] = described{d.statuses || code.Status() != 0, d.messages || code.Message() != ""}
	}
	if c.isOfOtherEdition {
		c.forgetLostParts()
		c.noteRereadStatuses()
	}
	// A row that has its code comes first, wherever its twin stands.
	for _, matched := range []bool{true, false} {
		for i := range c.rows {
			if code := c.codeOf[i]; code != nil && matched {
				c.compareRow(&c.rows[i], code)
				c.note(i)
			} else if code == nil && !matched {
				c.stray(i)
			}
		}
	}
	c.undocumented(expected, tables[0])
	slices.SortStableFunc(c.Differences, func(a, b Difference) int { return a.Line - b.Line })
	c.Rows, c.Unread = len(rows), unread(rows)
	return c.Outcome, nil
}

func unread(rows []Row) []string {
	headers := map[string]bool{}
	for _, r := range rows {
		for _, cell := range r.Others {
			if cell.Text != codelist.NoRoute && cell.Text != codelist.NoRouteFound {
				headers[cell.Header] = true
			}
		}
	}
	return slices.Sorted(maps.Keys(headers))
}

type comparison struct {
	*matching
	Outcome
	firstRow  map[facts]int // by value and name, by value alone, and by name alone
	described map[*catalog.Catalogue]described

	isSnapshot, isOfOtherEdition bool
	isReread                     map[*catalog.Catalogue]bool // the other edition read its statuses from elsewhere
}

// described says whether any code of a catalogue has a status or a message. If none has, the source keeps them elsewhere.
type described struct{ statuses, messages bool }

// noteRereadStatuses finds the large catalogues in which most codes now have a status that their rows lack.
func (c *comparison) noteRereadStatuses() {
	const fewest = 10
	rows, gained := map[*catalog.Catalogue]int{}, map[*catalog.Catalogue]int{}
	for code, i := range c.rowOf {
		rows[code.Catalogue]++
		if code.Status() != 0 && len(c.rows[i].Statuses) == 0 {
			gained[code.Catalogue]++
		}
	}
	c.isReread = map[*catalog.Catalogue]bool{}
	for cat, n := range gained {
		c.isReread[cat] = n >= fewest && 2*n > rows[cat]
	}
}

// forgetLostParts takes a catalogue to declare no statuses where most of those in its rows are now unknown, and likewise
// messages. An edit takes away a few, but another edition of errlint may have read them all from elsewhere.
func (c *comparison) forgetLostParts() {
	statuses, messages := map[*catalog.Catalogue]Coverage{}, map[*catalog.Catalogue]Coverage{}
	for code, i := range c.rowOf {
		status, message := statuses[code.Catalogue], messages[code.Catalogue]
		status.count(len(c.rows[i].Statuses) > 0, code.Status() != 0)
		message.count(c.rows[i].Message != "", code.Message() != "")
		statuses[code.Catalogue], messages[code.Catalogue] = status, message
	}
	for cat, d := range c.described {
		c.described[cat] = described{d.statuses && !statuses[cat].mostlyLost(), d.messages && !messages[cat].mostlyLost()}
	}
}

func (c Coverage) mostlyLost() bool { return 2*c.Compared < c.Listed }

func (c *comparison) report(line int, kind Kind, format string, args ...any) {
	c.Differences = append(c.Differences, Difference{line, kind, fmt.Sprintf(format, args...)})
}

func title(name, value string) string {
	if name == "" {
		return "code " + cmp.Or(value, `""`)
	}
	return fmt.Sprintf("%s (%s)", name, cmp.Or(value, `""`))
}

func (c *comparison) compareRow(r *Row, code *catalog.Code) {
	if canonical(r.Value) != canonical(code.Text) {
		c.report(r.Line, Renumbered, "%s is %s here but %s in the source (%s)", cmp.Or(code.Ref.Name, strconv.Quote(r.Message)), r.Value, code.Text, code.Pos)
	}
	has := c.described[code.Catalogue]
	if code.Kind == catalog.Literal {
		has = described{} // Each use gives it a status and a message of its own.
	}
	c.compareStatus(r, code, has.statuses)
	c.compareMessage(r, code, has.messages)
}

func statusList(statuses []int) string {
	return cmp.Or(strings.Trim(fmt.Sprint(statuses), "[]"), "none")
}

func quotedOrNone(message string) string {
	if message == "" {
		return "none"
	}
	return strconv.Quote(message)
}

// note records a row, so that a later one can be found to repeat it.
func (c *comparison) note(i int) {
	f := c.rowFacts[i]
	keys := []facts{{name: f.name, value: f.value}}
	if code := c.codeOf[i]; code != nil && canonical(code.Text) == canonical(c.rows[i].Value) {
		keys = append(keys, facts{value: f.value})
	}
	for _, key := range keys {
		if _, noted := c.firstRow[key]; !noted {
			c.firstRow[key] = i
		}
	}
}

// stray reports a row that has no code of its own.
func (c *comparison) stray(i int) {
	r, f := &c.rows[i], c.rowFacts[i]
	twin, repeated := c.firstRow[facts{name: f.name, value: f.value}]
	if !repeated {
		twin, repeated = c.firstRow[facts{value: f.value}]
	}
	// A code that is gone is so from each table that has it.
	if repeated && (c.codeOf[twin] != nil || c.rows[twin].table == r.table) {
		first, second := min(r.Line, c.rows[twin].Line), max(r.Line, c.rows[twin].Line)
		c.report(second, ListedTwice, "%s has a value that is already listed at line %d", title(r.Name, r.Value), first)
		return
	}
	c.note(i)
	c.report(r.Line, Gone, "%s is listed here but is not in the source", title(r.Name, r.Value))
}

// undocumented reports each code whose value has no row, at the row of the code before it.
func (c *comparison) undocumented(expected []*catalog.Code, first Table) {
	type key struct {
		catalogue *catalog.Catalogue
		value     catalog.Value
	}
	listed, seenStyles := map[key]bool{}, map[style]bool{}
	for code, i := range c.rowOf {
		listed[key{code.Catalogue, code.Value}] = true
		// A row under another name may be for an alias, whose writer never saw the code behind it.
		if c.rows[i].Name == code.Ref.Name {
			seenStyles[styleOf(code)] = true
		}
	}
	line, isByRoute := first.Line, goesByRoute(first.Paths, c.usage.Routes)
	for _, code := range expected {
		i, hasRow := c.rowOf[code]
		switch {
		case hasRow:
			line = c.rows[i].Line
		case listed[key{code.Catalogue, code.Value}] || code.Success:
		case isByRoute && len(c.usage.Of(code)) == 0:
		case first.OtherEdition && !seenStyles[styleOf(code)]:
			c.Unseen = append(c.Unseen, code)
		default:
			c.report(line, Undocumented, "%s is in the source (%s) but is not listed", title(code.Ref.Name, code.Text), code.Pos)
		}
	}
}

// style is a way to declare the codes of one catalogue. An errlint that saw one code of a style would have seen the others.
type style struct {
	catalogue *catalog.Catalogue
	kind      catalog.Kind
	goType    string
	own       bool
	onlySent  bool // it is a dependency's, and the project does not name it
}

func styleOf(c *catalog.Code) style {
	return style{c.Catalogue, c.Kind, c.Type, c.Own, !c.Own && !c.Used}
}
