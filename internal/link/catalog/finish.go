package catalog

import (
	"cmp"
	"slices"

	"github.com/errlint/errlint/internal/model/naming"
	"github.com/errlint/errlint/internal/model/source"
	"github.com/errlint/errlint/internal/summarise/decl"
)

// finish sorts the catalogues, infers their schemes and fills the look-ups.
func (l *linker) finish() {
	l.indexNames()
	l.noteAliases()
	for _, cat := range l.catalogues {
		slices.SortStableFunc(cat.Codes, func(a, b *Code) int { return source.Compare(a.Pos, b.Pos) })
		for _, c := range cat.Codes {
			slices.SortStableFunc(c.Statuses, func(a, b Status) int {
				return cmp.Or(cmp.Compare(l.order[a.Pos.Pkg], l.order[b.Pos.Pkg]), source.Compare(a.Pos, b.Pos))
			})
			c.Statuses = slices.Compact(c.Statuses)
			c.Success = c.isSuccess()
			l.byValue[c.Value] = append(l.byValue[c.Value], c)
		}
		cat.inferScheme(l.config)
		cat.indexFree()
	}
	l.nameCatalogues()
	l.catalogues = slices.DeleteFunc(l.catalogues, func(cat *Catalogue) bool { return len(cat.Codes) == 0 })
	slices.SortStableFunc(l.catalogues, func(a, b *Catalogue) int { return source.Compare(a.Pos, b.Pos) })
}

func (l *linker) indexNames() {
	for name := range l.consts {
		if c := l.constant(name); c != nil && c.code != nil {
			l.byName[name] = c.code
		}
	}
	for _, r := range l.roots {
		if r.Kind > decl.Constructor || r.Name == "_" {
			continue
		}
		v := r.result
		if code := l.codeOf(v); code != nil {
			v = code
		}
		if code := l.resolve(v, l.bySet[l.sets.find(r.result.nameOrEmpty())]); code != nil {
			l.byName[r.name()] = code
		}
	}
	for _, u := range l.units {
		for _, name := range u.Summary.Borrowed {
			if code := l.byName[name]; code != nil && u.Own {
				code.Used = true
			}
		}
	}
}

// noteAliases gives each code that the project cannot edit the first name that the project has for it.
func (l *linker) noteAliases() {
	isEditable := func(c *constant) bool { return c.unit.Own && !c.unit.Summary.Generated(c.At) }
	for _, u := range l.units {
		for _, alias := range u.consts {
			c := l.constant(alias.name)
			if c != nil && c.code != nil && c.code.Alias == nil && isEditable(alias) && !isEditable(c) {
				c.code.Alias = &Alias{Name: alias.Name, Pos: u.pos(alias.At)}
			}
		}
	}
}

// nameCatalogues calls each after its first error type, or else its first coded struct, its type of codes or its package.
func (l *linker) nameCatalogues() {
	for _, wantError := range []bool{true, false} {
		for _, u := range l.units {
			for _, t := range u.Summary.Types {
				cat, name := l.bySet[l.sets.find(t.Name)], naming.Local(t.Name)
				if cat == nil || l.holders[t.Name].code == nil || t.IsError != wantError {
					continue
				}
				l.byHolder[t.Name] = cat
				if cat.Name == "" && isExported(name) {
					cat.Name = u.Name + "." + name
				}
			}
		}
	}
	for name := range l.codeTypes {
		if cat := l.bySet[l.sets.find(name)]; cat != nil {
			l.byHolder[name] = cat
		}
	}
	for _, cat := range l.catalogues {
		if len(cat.Codes) > 0 {
			cat.Pos = cat.Codes[0].Pos
			cat.Name = cmp.Or(cat.Name, cat.Codes[0].Ref.PkgName)
		}
	}
}
