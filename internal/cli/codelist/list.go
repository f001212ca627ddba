// Package codelist lists a program's codes, for people and as documents.
package codelist

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/errlint/errlint/internal/link/catalog"
	"github.com/errlint/errlint/internal/model/config"
	"github.com/errlint/errlint/internal/report/usage"
)

// List is the codes to show, by catalogue and module.
type List []Catalogue

// Catalogue is a catalogue with those of its codes that are listed.
type Catalogue struct {
	*catalog.Catalogue
	Modules []Module
	Usage   usage.Usage
}

// Module is a group of codes that count up together.
type Module struct {
	Name  string
	Codes []*catalog.Code // by value
	// Next holds the next free value: one for each status where codes begin with one, and none for strings or a full module.
	Next []int64
}

// New lists the codes that listed accepts.
func New(index *catalog.Index, uses usage.Usage, listed func(*catalog.Code) bool) List {
	var list List
	for _, cat := range index.Catalogues() {
		if modules := modulesOf(cat, listed); len(modules) > 0 {
			list = append(list, Catalogue{cat, modules, uses})
		}
	}
	return list
}

// Codes returns all the codes in order.
func (l List) Codes() []*catalog.Code {
	var codes []*catalog.Code
	for _, cat := range l {
		for _, m := range cat.Modules {
			codes = append(codes, m.Codes...)
		}
	}
	return codes
}

// packagePrefix starts the name of a module of string codes that have only their package in common.
const packagePrefix = "package "

// place is the module of a code.
type place struct {
	name  string
	order int64
	last  int64 // the greatest value that counting up from the code may reach; 0 for none
}

func modulesOf(cat *catalog.Catalogue, listed func(*catalog.Code) bool) []Module {
	codes := cat.All()
	places := make(map[*catalog.Code]place, len(codes))
	for _, c := range codes {
		places[c] = placeOf(c)
	}
	slices.SortStableFunc(codes, func(a, b *catalog.Code) int {
		return cmp.Or(cmp.Compare(places[a].order, places[b].order), cmp.Compare(places[a].name, places[b].name),
			cmp.Compare(a.Int(), b.Int()), cmp.Compare(a.Text, b.Text))
	})
	var modules []Module
	for len(codes) > 0 {
		m := Module{Name: places[codes[0]].name}
		highest := map[int64]*catalog.Code{} // by the last value that may follow it
		for ; len(codes) > 0 && places[codes[0]].name == m.Name; codes = codes[1:] {
			highest[places[codes[0]].last] = codes[0]
			if listed(codes[0]) {
				m.Codes = append(m.Codes, codes[0])
			}
		}
		for last, c := range highest {
			// A gap is not offered, as it may be a retired code.
			if free := cat.NextFree(c.Int()); last != 0 && free <= last {
				m.Next = append(m.Next, free)
			}
		}
		slices.Sort(m.Next)
		if len(m.Codes) > 0 {
			modules = append(modules, m)
		}
	}
	return modules
}

func placeOf(c *catalog.Code) place {
	cat, n := c.Catalogue, c.Int()
	if !c.IsInt {
		if family, _, dotted := strings.Cut(c.Text, "."); dotted && !c.Shared {
			return place{name: family + ".*", order: 1}
		}
		return place{name: packagePrefix + c.Ref.PkgName}
	}
	if r, ok := cat.Class(c.Value); ok {
		side := map[string]string{"4xx": "client", "5xx": "server"}[r.Status]
		return place{fmt.Sprintf("%s errors %d-%d", side, r.From, r.To), r.From, r.To}
	}
	size := int64(1000)
	switch {
	case !c.Wide():
		p := place{name: "below 1000"}
		if n > 0 && !c.PlainStatus() && cat.Scheme == config.None {
			p.last = size - 1
		}
		return p
	case cat.Scheme == config.StatusPrefixed && len(c.Text) == cat.Width && cat.ModuleSize() != 0:
		component := c.Text[3:5]
		order, _ := strconv.ParseInt(component, 10, 64) // They are digits.
		return place{"component " + component, order + 1, n/size*size + size - 1}
	case cat.Scheme == config.StatusPrefixed:
		size = 1
		for range len(c.Text) - 3 {
			size *= 10
		}
	case len(c.Text) == 6:
		size = 100
	}
	first := n / size * size
	return place{fmt.Sprintf("%d-%d", first, first+size-1), first, first + size - 1}
}
