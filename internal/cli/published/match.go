package published

import (
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/errlint/errlint/internal/link/catalog"
	"github.com/errlint/errlint/internal/model/naming"
	"github.com/errlint/errlint/internal/report/usage"
)

// canonical gives one spelling to a value.
func canonical(value string) string {
	if n, ok := number(value); ok {
		return n
	}
	return value
}

// loosely gives one spelling to a message: spacing, backticks and a closing full stop make no other message.
func loosely(message string) string {
	message = norm.NFC.String(unseen.Replace(strings.ToValidUTF8(message, "")))
	return strings.TrimRight(strings.Join(strings.Fields(message), " "), ".。 ")
}

var unseen = strings.NewReplacer("`", "", "\uFFFD", "", "\u200B", "", "\uFEFF", "")

func (r *Row) says(c *catalog.Code) bool {
	return slices.ContainsFunc(c.Messages, func(m catalog.Message) bool { return r.hasMessage(m.Text) })
}

func (r *Row) hasMessage(text string) bool {
	text = loosely(text)
	return text == loosely(r.Message) || r.Verbatim != "" && text == loosely(r.Verbatim)
}

// facts is what a row or a code is recognised by. Those that an attempt leaves out are empty.
type facts struct {
	name, value, message, status string
}

func (r *Row) facts() facts {
	f := facts{name: naming.Local(r.Name), value: "=" + canonical(r.Value), message: loosely(r.Message)}
	if len(r.Statuses) > 0 {
		f.status = strconv.Itoa(r.Statuses[0])
	}
	return f
}

func factsOf(c *catalog.Code) facts {
	f := facts{name: naming.Local(c.Ref.Name), value: "=" + canonical(c.Text), message: loosely(c.Message())}
	if c.Status() != 0 {
		f.status = strconv.Itoa(c.Status())
	}
	return f
}

// matching pairs each row with at most one code. A code has one row, and any that repeat it for another route.
type matching struct {
	usage     usage.Usage
	rows      []Row
	codes     []*catalog.Code
	rowFacts  []facts
	codeFacts []facts
	codeOf    []*catalog.Code // by row
	rowOf     map[*catalog.Code]int
}

func match(rows []Row, codes []*catalog.Code, uses usage.Usage) *matching {
	m := &matching{usage: uses, rows: rows, codes: codes, codeOf: make([]*catalog.Code, len(rows)), rowOf: map[*catalog.Code]int{}}
	for i := range rows {
		m.rowFacts = append(m.rowFacts, rows[i].facts())
	}
	values := map[string]bool{}
	for _, c := range codes {
		m.codeFacts = append(m.codeFacts, factsOf(c))
		values[factsOf(c).value] = true
	}
	always := func(int, *catalog.Code) bool { return true }
	named := func(i int, _ *catalog.Code) bool { return m.rowFacts[i].name != "" }

	m.pair(func(f facts) facts { return f }, always)
	m.pair(func(f facts) facts { return facts{name: f.name, value: f.value} }, named)
	m.pairRepeats(named)
	m.pair(func(f facts) facts { return facts{name: f.name, message: f.message} }, named)
	m.pair(func(f facts) facts { return facts{name: f.name} }, named)
	m.pairRepeats(named)
	// Names that are not those of the source, such as USER_NOT_FOUND, say nothing.
	unpaired := slices.DeleteFunc(slices.Clone(m.codeOf), func(c *catalog.Code) bool { return c != nil })
	trusted := 2*len(unpaired) < len(rows)
	m.pair(func(f facts) facts { return facts{value: f.value, message: f.message, status: f.status} }, always)
	m.pair(func(f facts) facts { return facts{value: f.value, message: f.message} }, always)
	m.pairRepeats(always)
	m.pairUses()

	// Without names, a shifted block shows in values that now have their neighbours' messages.
	byMessage := func(f facts) facts { return facts{message: f.message} }
	before := len(m.rowOf)
	m.pair(byMessage, func(i int, _ *catalog.Code) bool { return m.rowFacts[i].message != "" && values[m.rowFacts[i].value] })
	if len(m.rowOf) > before {
		m.pair(byMessage, func(i int, _ *catalog.Code) bool { return m.rowFacts[i].message != "" })
	}
	m.pairRepeats(always)
	// A value under another name and another message has gone to a new failure.
	m.pair(func(f facts) facts { return facts{value: f.value} }, func(i int, c *catalog.Code) bool {
		return !trusted || rows[i].Name == "" || c.Ref.Name == "" || rows[i].Message == "" || len(c.Messages) == 0 || rows[i].says(c)
	})
	m.pairRepeats(always)
	return m
}

// pair joins the free rows and codes that have the same key, in order, where accept agrees.
func (m *matching) pair(key func(facts) facts, accept func(row int, c *catalog.Code) bool) {
	free := map[facts][]*catalog.Code{}
	for i, c := range m.codes {
		if _, taken := m.rowOf[c]; !taken {
			k := key(m.codeFacts[i])
			free[k] = append(free[k], c)
		}
	}
	for i := range m.rows {
		k := key(m.rowFacts[i])
		if queue := free[k]; m.codeOf[i] == nil && len(queue) > 0 && accept(i, queue[0]) {
			m.codeOf[i], m.rowOf[queue[0]], free[k] = queue[0], i, queue[1:]
		}
	}
}

// pairUses joins the free rows that say what some route answers with their codes, whatever message is declared.
func (m *matching) pairUses() {
	byValue := map[string][]*catalog.Code{}
	for i, c := range m.codes {
		byValue[m.codeFacts[i].value] = append(byValue[m.codeFacts[i].value], c)
	}
	for i := range m.rows {
		for _, c := range byValue[m.rowFacts[i].value] {
			_, isTaken := m.rowOf[c]
			if m.codeOf[i] == nil && !isTaken && m.rows[i].Name == "" && m.rows[i].isUse(m.usage.Of(c)) {
				m.codeOf[i], m.rowOf[c] = c, i
			}
		}
	}
	m.pairRepeats(func(int, *catalog.Code) bool { return true })
}

// pairRepeats gives a free row the code of another with its name and value, where accept agrees. A reference has a table for
// each route, so a code may be in many. Within one table, a further row must be for another answer with that code.
func (m *matching) pairRepeats(accept func(row int, c *catalog.Code) bool) {
	type place struct {
		table int
		facts
	}
	codeOf, isListed := map[facts]*catalog.Code{}, map[place]bool{}
	identity := func(i int) facts { return facts{name: m.rowFacts[i].name, value: m.rowFacts[i].value} }
	record := func(i int) {
		isListed[place{m.rows[i].table, identity(i)}], isListed[place{m.rows[i].table, m.rowFacts[i]}] = true, true
	}
	for i, c := range m.codeOf {
		if c != nil {
			codeOf[identity(i)] = c
			record(i)
		}
	}
	for i := range m.rows {
		r, c := &m.rows[i], codeOf[identity(i)]
		if m.codeOf[i] != nil || c == nil || !accept(i, c) {
			continue
		}
		isNewInTable, isCopy := !isListed[place{r.table, identity(i)}], isListed[place{r.table, m.rowFacts[i]}]
		if isNewInTable || !isCopy && (len(m.usage.Statuses(c)) > 1 || r.isUse(m.usage.Of(c))) {
			m.codeOf[i] = c
			record(i)
		}
	}
}

// relevant returns the rows of the tables that are about codes. Beside a table that the source bears out, another counts
// if the source bears it out too, or if it has the same columns and values of the same form: its module may be gone.
func relevant(tables []Table, codes []*catalog.Code) []Row {
	known := map[string]bool{}
	for _, c := range codes {
		f := factsOf(c)
		known[f.name], known[f.value] = true, !c.Success
	}
	known[""] = false
	// Numbers under an unknown header may be ports or years, unless most of them are codes.
	tables = slices.DeleteFunc(slices.Clone(tables), func(t Table) bool {
		strangers := slices.DeleteFunc(slices.Clone(t.Rows), func(r Row) bool { return known[r.facts().value] })
		return t.Unsure && 2*len(strangers) > len(t.Rows)
	})
	roles := roles(codes)
	borneOut := make([]bool, len(tables))
	headers, forms := map[string]bool{}, map[int]bool{}
	for i, t := range tables {
		borneOut[i] = slices.ContainsFunc(t.Rows, func(r Row) bool { f := r.facts(); return known[f.name] || known[f.value] })
		for _, r := range t.Rows {
			if borneOut[i] {
				headers[t.Header], forms[r.form()] = true, true
			}
		}
	}
	var rows []Row
	for i, t := range tables {
		alike := slices.ContainsFunc(t.Rows, func(r Row) bool {
			return len(r.Statuses) > 0 || r.Value == "0" || forms[r.form()] && (headers[t.Header] || r.form() > 3)
		})
		if borneOut[i] || len(headers) == 0 || alike {
			for _, r := range t.withContent(roles).Rows {
				r.table = i
				rows = append(rows, r)
			}
		}
	}
	return rows
}

// form is the number of digits of a value, or 0 for a string.
func (r *Row) form() int {
	n, _ := number(r.Value)
	return len(n)
}
