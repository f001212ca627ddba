package catalog

import (
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/model/naming"
	"github.com/errlint/errlint/internal/summarise/decl"
)

// applyTables gives codes what registries, message tables and status tables say about them.
func (l *linker) applyTables() {
	for _, kind := range []tableKind{registry, messageTable, statusTable} {
		for _, t := range l.tables {
			if t.kind != kind {
				continue
			}
			if t.catalogue = l.catalogueOf(t); t.catalogue != nil {
				l.applyTable(t)
			}
		}
	}
}

// catalogueOf finds the catalogue whose codes are the keys of t, or returns nil.
func (l *linker) catalogueOf(t *table) *Catalogue {
	for _, e := range t.entries {
		if code := l.resolve(e.key, nil); code != nil {
			return code.Catalogue
		}
	}
	switch m := t.mapping; {
	case m != nil && l.byTable[m.Table] != nil:
		return l.catalogueOf(l.byTable[m.Table])
	case slices.ContainsFunc(t.entries, func(e entry) bool { return l.constant(e.key.name) != nil }):
		return nil
	case m != nil:
		return l.subject(t.site.unit, m.Subject)
	case t.kind == registry && l.speaksForItself(t):
		return l.catalogue(t.id())
	case l.catalogueByValues(t) != nil:
		return l.catalogueByValues(t)
	case t.hasSpeltTexts():
		return nil
	case most(t.entries, func(e entry) bool { return isWide(e.key) || e.key.is(decl.String) }) &&
		(t.kind == statusTable || naming.MessageField(naming.Local(t.name)) >= naming.Usual):
		return l.subject(t.site.unit, "code")
	}
	return nil
}

// catalogueByValues returns the catalogue that has most of the keys which a table spells out, or nil. A constructor may look
// its message up in such a table, whatever that is called.
func (l *linker) catalogueByValues(t *table) *Catalogue {
	for _, cat := range l.catalogues {
		isCode := func(e entry) bool {
			same := cat.byValue[e.key.asCode()]
			return len(same) > 0 && same[0].Module == t.site.unit.Module.Path && (isWide(e.key) || e.key.is(decl.String))
		}
		if len(t.entries) > 1 && len(cat.Codes) > 1 && most(t.entries, isCode) {
			return cat
		}
	}
	return nil
}

// hasSpeltTexts reports whether t is a literal of messages under bare strings. Such keys may name any text, so they declare no codes.
func (t *table) hasSpeltTexts() bool {
	isSpelt := func(e entry) bool { return e.key.is(decl.String) && e.key.name == "" }
	return t.kind == messageTable && t.mapping == nil && !t.filled && most(t.entries, isSpelt)
}

// subject finds the catalogue that a mapping or a derivation in u is about, or returns nil.
func (l *linker) subject(u *unit, subject string) *Catalogue {
	if h := l.holders[subject]; h != nil && h.code != nil || l.codeTypes[subject] {
		return l.catalogue(subject)
	}
	if subject == "" || subject != "code" && l.holders[subject] == nil && !strings.HasPrefix(subject, u.Path+".") {
		return nil
	}
	if u.catalogues == nil {
		u.catalogues = map[*Catalogue]bool{}
		for _, c := range u.consts {
			if c.code != nil {
				u.catalogues[c.code.Catalogue] = true
			}
		}
		for _, t := range u.Summary.Types {
			if t.IsError && l.holders[t.Name].code != nil {
				u.catalogues[l.catalogue(t.Name)] = true
			}
		}
	}
	for cat := range u.catalogues {
		if len(u.catalogues) == 1 {
			return cat
		}
	}
	return nil
}

func (l *linker) applyTable(t *table) {
	held := &Table{
		Name: naming.Local(t.name), Pos: t.site.pos(), Own: t.site.unit.Own, Holds: map[Value]bool{},
		Registry: t.kind == registry, Filled: t.filled, Switch: t.mapping != nil, Open: t.open,
		Language: naming.Language(naming.Local(t.name)), Incidental: t.kind == messageTable,
	}
	lasting := false // Some entry is there from the start, and not made by a request.
	for _, e := range t.entries {
		held.Holds[e.key.asCode()] = true
		if t.mapping == nil && (e.root.Kind == decl.Constructor || e.root.Kind == decl.Use && !e.root.registers() && !e.root.result.is(decl.List)) {
			continue
		}
		lasting = true
		held.Incidental = held.Incidental && t.filled && e.root.Kind == decl.Variable
		if code := l.entryCode(t, e); code != nil {
			l.applyEntry(t, e, code)
		}
	}
	if lasting && t.kind != statusTable {
		t.catalogue.Tables = append(t.catalogue.Tables, held)
	}
}

// entryCode returns the code of an entry. A number that only this table spells out is declared by it.
func (l *linker) entryCode(t *table, e entry) *Code {
	code := l.resolve(e.key, t.catalogue)
	if t.mapping != nil || t.kind == statusTable || !e.root.declares(e.key) || l.declared[e.key] != nil {
		return code
	}
	if code == nil && e.key.is(decl.String) && t.hasSpeltTexts() {
		return nil
	}
	named := e.root.Kind == decl.Variable && t.filled && e.root.Name != "_"
	if code != nil && !named && code.table != t.name {
		return code
	}
	set := t.id()
	if l.bySet[l.sets.find(set)] != t.catalogue {
		set = "declared by " + set
		l.bySet[set] = t.catalogue
	}
	code = l.declareValue(e.root, e.key, set)
	code.table = t.name
	return code
}

func (l *linker) applyEntry(t *table, e entry, code *Code) {
	switch t.kind {
	case registry:
		if h := l.holders[e.item.nameOrEmpty()]; h != nil && !l.holdsOwnCode(e) {
			l.describe(code, e.root, e.key, l.statusOf(e), get(e.item, h.message))
			if link := get(e.item, h.reference); link.is(decl.String) {
				code.Reference = link.text
			}
		}
	case messageTable:
		if e.item.is(decl.String) && e.item.text != "" && e.item.root != nil {
			m := l.messageOf(e.item)
			m.Translated = naming.Translation(naming.Local(t.name))
			l.addMessage(code, m)
		}
	case statusTable:
		if !e.item.is(decl.Int) || e.item.n == 0 {
			return
		}
		at := e.item
		if !e.root.owns(at) {
			at = e.key
		}
		s := Status{Value: int(e.item.n), Pos: at.pos(), Generated: at.unit.Summary.Generated(at.at)}
		if t.mapping != nil || e.keyAt != (decl.Span{}) {
			s.Origin, s.Key = FromCase, t.site.unit.pos(e.keyAt)
		}
		code.addStatus(s)
	}
}

// dropAsides takes back what a lone test says of a code whose status the program derives from its digits. With no error
// status for any other code, it is one handler's translation for a protocol of its own:
//
//	status := http.StatusOK
//	if code == NotFound {
//		status = http.StatusNotFound
//	}
func (l *linker) dropAsides() {
	for _, t := range l.tables {
		failures := tally(t.branches, func(b branch) bool { return isErrorStatusValue(b.status) })
		isLoneTest := t.kind == statusTable && failures == 1 && !isErrorStatusValue(t.fallback)
		if !isLoneTest || t.catalogue == nil || t.catalogue.derived == nil {
			continue
		}
		t.kind = unrelated
		for _, e := range t.entries {
			if code := l.resolve(e.key, t.catalogue); code != nil {
				code.Statuses = slices.DeleteFunc(code.Statuses, func(s Status) bool { return s.Key == t.site.unit.pos(e.keyAt) })
			}
		}
	}
}

// applyDefaults gives the codes that a table or switch does not list the status of their range, or else its default.
func (l *linker) applyDefaults() {
	var mappings []*table
	count := map[*Catalogue]int{}
	for _, t := range l.tables {
		if t.kind == statusTable && t.mapping != nil && t.catalogue != nil && (t.fallback.is(decl.Int) || t.hasRanges()) {
			mappings = append(mappings, t)
			count[t.catalogue]++
		}
	}
	// Where several have a default, the one that lists most codes is taken for the one that all errors go through.
	slices.SortStableFunc(mappings, func(a, b *table) int { return len(l.listed(b)) - len(l.listed(a)) })
	done := map[*Catalogue]bool{}
	for _, t := range mappings {
		if !done[t.catalogue] {
			done[t.catalogue] = true
			l.applyDefault(t, count[t.catalogue] == 1)
		}
	}
	for _, cat := range l.catalogues {
		cat.fillStatuses()
	}
}

func (t *table) hasRanges() bool {
	return slices.ContainsFunc(t.branches, func(b branch) bool { return len(b.ranges) > 0 })
}

// listed returns the entries of a mapping and of the table that it looks in.
func (l *linker) listed(t *table) []entry {
	if consulted := l.byTable[t.mapping.Table]; consulted != nil {
		if len(t.entries) == 0 {
			return consulted.entries
		}
		return slices.Concat(t.entries, consulted.entries)
	}
	return t.entries
}

func (l *linker) applyDefault(t *table, sole bool) {
	consulted := l.byTable[t.mapping.Table]
	if t.open || t.mapping.Table != "" && (consulted == nil || consulted.filled || consulted.open) {
		return // What a registry answers for unknown codes is not their status.
	}
	listed := map[Value]bool{}
	for _, e := range l.listed(t) {
		listed[e.key.asCode()] = true
	}
	ranged := slices.DeleteFunc(slices.Clone(t.branches), func(b branch) bool { return len(b.ranges) == 0 })
	for _, code := range t.catalogue.Codes {
		if listed[code.Value] || len(code.Statuses) > 0 && (!sole || t.mapping.Yields || code.Statuses[0].Origin != FromComment) {
			continue
		}
		if t.site.unit.Own && !code.Own {
			continue // a project that picks out a few of a library's codes does not speak for the rest
		}
		status := t.fallback
		if i := slices.IndexFunc(ranged, func(b branch) bool { return b.holds(code.Value) }); i >= 0 {
			status = ranged[i].status
		}
		if status.is(decl.Int) && status.n != 0 {
			code.addStatus(Status{Value: int(status.n), Origin: FromDefault, Pos: code.Pos, Key: status.pos()})
		}
	}
}

func (b branch) holds(v Value) bool {
	return v.IsInt && slices.ContainsFunc(b.ranges, func(span [2]int64) bool { return span[0] <= v.Int() && v.Int() <= span[1] })
}
