package catalog

import (
	"cmp"
	"fmt"
	"net/http"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/model/naming"
	"github.com/errlint/errlint/internal/summarise/decl"
)

// mention is what one root says about one code by putting it in a coded struct.
type mention struct {
	root                             *root
	holder                           *holder
	code, status, message, reference *value
	table                            string // that the struct is written in
	key                              *value // of the struct in that table
}

type tableKind int

const (
	unrelated tableKind = iota
	registry
	messageTable
	statusTable
)

// table is a map, a slice, or the branches of a mapping.
type table struct {
	name    string
	site    *value
	kind    tableKind
	entries []entry
	// filled marks a table that calls write to, unlike a literal, and open one that gets codes which are unknown.
	filled, open bool
	mapping      *decl.Mapping
	branches     []branch // of a mapping
	fallback     *value   // its default
	catalogue    *Catalogue
}

// entry is one code of a table, with what the table says about it.
type entry struct {
	root      *root
	key, item *value
	keyAt     decl.Span // in the case of a mapping, or in the list under a status
}

type branch struct {
	ranges [][2]int64
	status *value
}

// gather turns what working out r gave into mentions and entries of tables.
func (l *linker) gather(r *root) {
	byCode := map[*value]*mention{}
	for _, v := range r.made {
		h := l.holders[v.name]
		if h == nil || h.code == nil {
			continue
		}
		code := get(v, h.code)
		m := byCode[code]
		if m == nil || !code.isCode() {
			m = &mention{root: r, holder: h, code: code}
			byCode[code] = m
			l.mentions = append(l.mentions, m)
		}
		// A builder makes one struct after another, and the last has the final word.
		m.status = r.later(m.status, get(v, h.status))
		m.message = r.later(m.message, cmp.Or(get(v, h.message), translatedMessage(v)))
		m.reference = r.later(m.reference, get(v, h.reference))
	}
	g := gatherer{linker: l, root: r, byCode: byCode, walked: map[*value]bool{}}
	if r.Name != "" {
		g.walk(r.name(), r.result)
	}
	for _, s := range r.stores {
		g.store(s)
	}
	for _, list := range slices.Backward(r.lists) {
		// Its name ends in a dot, as it has none of its own.
		g.walk(fmt.Sprintf("%s %d %d.", r.unit.Path, list.at[0], list.at[5]), list)
	}
}

// translatedMessage returns the English text, or else the first, of a struct that has its message in several languages.
func translatedMessage(v *value) (message *value) {
	for _, texts := range v.items {
		if !texts.is(decl.List) {
			continue
		}
		for pair := range slices.Chunk(texts.items, 2) {
			language, text := pair[0].textOrEmpty(), pair[1]
			if naming.Language(language) && isProse(text) && (message == nil || !naming.Translation(language)) {
				message = text
			}
		}
	}
	return message
}

func (r *root) later(old, v *value) *value {
	if r.owns(old) && !r.owns(v) {
		return old
	}
	return v
}

// gatherer finds the tables of one root.
type gatherer struct {
	*linker
	root   *root
	byCode map[*value]*mention
	walked map[*value]bool
}

func (l *linker) table(name string, site *value) *table {
	t := l.byTable[name]
	if t == nil {
		t = &table{name: name, site: site}
		l.byTable[name] = t
		l.tables = append(l.tables, t)
	}
	return t
}

// walk reads a literal as the table of the given name. A table of tables has one for each language.
func (g *gatherer) walk(name string, list *value) {
	if !list.is(decl.List) || list.root != g.root || g.walked[list] {
		return
	}
	g.walked[list] = true
	byStatus := keyedByStatus(list)
	for pair := range slices.Chunk(g.indexed(name, list), 2) {
		key, item := pair[0], pair[1]
		switch {
		case !item.is(decl.List):
			g.enter(g.table(name, list), key, item, false)
		case isStatusValue(key) && byStatus && g.listsCodes(item):
			g.group(g.table(name, list), key, item)
		case key.isCode() && most(item.items, func(v *value) bool { return v.is(decl.String) }) && naming.Language(item.items[0].textOrEmpty()):
			g.walked[item] = true
			for translation := range slices.Chunk(item.items, 2) {
				g.enter(g.table(name+"["+translation[0].textOrEmpty()+"]", list), key, translation[1], false)
			}
		case key.isCode():
			g.walk(name+"["+key.text+"]", item)
		}
	}
}

// keyedByStatus reports whether most keys of a map are error statuses.
func keyedByStatus(list *value) bool {
	return most(slices.Collect(slices.Chunk(list.items, 2)), func(pair []*value) bool { return isErrorStatusValue(pair[0]) })
}

// listsCodes reports whether a list has no keys, and holds only constants and coded errors that are declared elsewhere.
func (g *gatherer) listsCodes(list *value) bool {
	for pair := range slices.Chunk(list.items, 2) {
		if code := g.codeOf(pair[1]); pair[0] != nil || isProse(pair[1]) || g.root.owns(code) {
			return false
		}
	}
	return true
}

// group enters the codes that are listed under a status, which is like a case of a switch.
func (g *gatherer) group(t *table, status, codes *value) {
	g.walked[codes] = true
	for pair := range slices.Chunk(codes.items, 2) {
		code := cmp.Or(g.codeOf(pair[1]), pair[1])
		if !code.isCode() {
			t.open = true
			continue
		}
		e := entry{root: g.root, key: code, item: status, keyAt: status.at}
		if code.root == g.root {
			e.keyAt = code.at
		}
		t.entries = append(t.entries, e)
	}
}

func (v *value) textOrEmpty() string {
	if v == nil {
		return ""
	}
	return v.text
}

func (g *gatherer) store(s store) {
	if s.item.is(decl.List) {
		if s.key.isCode() {
			s.table += "[" + s.key.text + "]"
		}
		g.walk(s.table, s.item)
		return
	}
	t := g.table(s.table, s.site)
	t.filled = t.filled || s.site.root == nil
	if !g.enter(t, s.key, s.item, true) && g.root.Kind == decl.Setup {
		t.open = true
	}
}

// enter adds an entry, and reports whether its code is known.
func (g *gatherer) enter(t *table, key, item *value, stored bool) bool {
	if code := g.codeOf(key); code != nil {
		key = code
	}
	if code := g.codeOf(item); code != nil && g.describesKey(key, item) {
		if m := g.byCode[code]; m != nil {
			m.code = nil
		}
	} else if code != nil {
		if m := g.byCode[code]; m != nil && !stored {
			m.table, m.key = t.name, key
			if c := g.constant(key.nameOrEmpty()); c != nil && c.namedType() != "" && code.is(decl.String) != c.IsString {
				g.rowKeys[c.Type] = true
			}
		}
		// A list of errors declared elsewhere, or a table under other keys than their codes, is no registry.
		if key == nil && !stored && !g.root.owns(code) || key.isCode() && key.asCode() != code.asCode() {
			return true
		}
		key = code
	}
	if key.isCode() {
		t.entries = append(t.entries, entry{root: g.root, key: key, item: item})
	}
	return key.isCode()
}

// describesKey reports whether item, whose code is just a status, gives the status of the code that it is stored under.
func (l *linker) describesKey(key, item *value) bool {
	h := l.holders[item.nameOrEmpty()]
	return h != nil && h.statusOnly && key.isCode() && !key.asCode().PlainStatus()
}

// statusOf returns the status in the entry of a registry, or nil.
func (l *linker) statusOf(e entry) *value {
	switch h := l.holders[e.item.nameOrEmpty()]; {
	case h == nil:
		return nil
	case l.describesKey(e.key, e.item):
		return get(e.item, h.code)
	default:
		return get(e.item, h.status)
	}
}

// holdsOwnCode reports whether the entry of a registry is a struct with its code in it.
func (l *linker) holdsOwnCode(e entry) bool {
	return l.codeOf(e.item) != nil && !l.describesKey(e.key, e.item)
}

// gatherMappings makes two tables of each mapping: one of its statuses and one of its messages.
func (l *linker) gatherMappings() {
	for _, u := range l.units {
		for i := range u.Summary.Mappings {
			m := &u.Summary.Mappings[i]
			r := &root{Root: decl.Root{Kind: decl.Setup}, unit: u}
			f := &frame{linker: l, root: r, unit: u}
			site := &value{unit: u, at: m.At}
			statuses := &table{name: u.Path + "." + m.Name, site: site, mapping: m, fallback: f.eval(&m.Default)}
			messages := &table{name: statuses.name, site: site, mapping: m}
			for _, rule := range m.Rules {
				status, message := f.eval(&rule.Status), f.eval(&rule.Message)
				statuses.branches = append(statuses.branches, branch{rule.Ranges, status})
				for k, key := range f.all(rule.Keys) {
					if code := l.codeOf(key); code != nil {
						key = code
					}
					if !key.isCode() {
						statuses.open = statuses.open || !isSentinel(rule.Keys[k])
						continue
					}
					e := entry{root: r, key: key, item: status, keyAt: placeOf(rule.Keys[k])}
					statuses.entries = append(statuses.entries, e)
					if e.item = message; message != nil {
						messages.entries = append(messages.entries, e)
					}
				}
			}
			l.tables = append(l.tables, statuses, messages)
		}
	}
}

// isSentinel reports whether a key is a whole variable, which may well be an error with no code.
func isSentinel(key decl.Expr) bool { return key.Op == decl.Global }

// placeOf returns the place of the name in a key such as ErrNoUser.Code().
func placeOf(key decl.Expr) decl.Span {
	for _, arg := range key.Args {
		if at := placeOf(arg); key.At == (decl.Span{}) && at != (decl.Span{}) {
			return at
		}
	}
	return key.At
}

func (l *linker) classifyTables() {
	for _, t := range l.tables {
		t.kind = l.classify(t)
	}
	for _, t := range l.tables {
		if t.mapping == nil || t.mapping.Table == "" || !t.fallback.is(decl.Int) {
			continue
		}
		if consulted := l.byTable[t.mapping.Table]; consulted != nil && (consulted.kind == statusTable || t.mapping.Sure) {
			consulted.kind, t.kind = statusTable, statusTable
		}
	}
}

func (l *linker) classify(t *table) tableKind {
	var items []*value
	for _, e := range t.entries {
		if e.item != nil {
			items = append(items, e.item)
		}
	}
	for _, b := range t.branches {
		if len(b.ranges) > 0 && b.status != nil {
			items = append(items, b.status)
		}
	}
	if t.fallback != nil && len(items) > 0 {
		items = append(items, t.fallback)
	}
	name := naming.Local(t.name)
	switch {
	case most(items, l.describesCode):
		return registry
	case most(items, func(v *value) bool { return v.is(decl.String) }):
		if !naming.Private(name) && !naming.Aside(name) && !most(items, isLink) &&
			(most(items, isProse) || naming.MessageField(name) >= naming.Usual) {
			return messageTable
		}
	case 2*tally(items, isStatusValue) >= len(items) && len(items) > 0:
		spelled := slices.ContainsFunc(items, func(v *value) bool { return decl.SpelledAsStatus(v.name) })
		// Round numbers alone could as well be delays or sizes.
		telling := most(items, isErrorStatusValue) && slices.ContainsFunc(items, func(v *value) bool { return v.n%100 != 0 && v.n > http.StatusBadRequest })
		named := t.mapping != nil && t.mapping.Sure || t.mapping == nil && naming.StatusField(name) != naming.No
		// Processes and mail servers have statuses too.
		if spelled || telling || named && slices.ContainsFunc(items, isErrorStatusValue) {
			return statusTable
		}
	}
	return unrelated
}

func isLink(v *value) bool {
	return strings.HasPrefix(v.text, "http://") || strings.HasPrefix(v.text, "https://")
}

// describesCode reports whether v is a struct with a code, a status or a message.
func (l *linker) describesCode(v *value) bool {
	h := l.holders[v.name]
	return v.is(decl.Struct) && (l.codeOf(v) != nil || h != nil && (h.status != nil || h.message != nil))
}
