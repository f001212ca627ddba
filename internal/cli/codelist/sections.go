package codelist

import (
	"cmp"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/link/catalog"
)

// Headings are for client developers too, so they name values, and no Go types or packages.

// title names a catalogue by its least and its greatest code.
func (cat Catalogue) title() string {
	codes := List{cat}.Codes()
	byValue := func(a, b *catalog.Code) int {
		return cmp.Or(cmp.Compare(a.Int(), b.Int()), cmp.Compare(a.Text, b.Text))
	}
	first, last := entry{Code: slices.MinFunc(codes, byValue)}, entry{Code: slices.MaxFunc(codes, byValue)}
	if first.Value == last.Value {
		return "Code " + first.valueText()
	}
	return "Codes " + first.valueText() + " to " + last.valueText()
}

// sections returns the modules to show under headings. Those that are only Go packages become one.
func (cat Catalogue) sections() (sections []Module) {
	var others []*catalog.Code
	for _, m := range cat.Modules {
		if strings.HasPrefix(m.Name, packagePrefix) {
			others = append(others, m.Codes...)
		} else {
			sections = append(sections, m)
		}
	}
	if len(others) == 0 {
		return sections
	}
	slices.SortStableFunc(others, func(a, b *catalog.Code) int { return cmp.Compare(a.Text, b.Text) })
	if len(sections) == 0 {
		return []Module{{Codes: others}}
	}
	return append(sections, Module{Name: "other codes", Codes: others})
}

func (cat Catalogue) hasReferences() bool {
	return slices.ContainsFunc(List{cat}.Codes(), func(c *catalog.Code) bool { return c.Reference != "" })
}

func (cat Catalogue) hasMarks() bool {
	return slices.ContainsFunc(List{cat}.Codes(), func(c *catalog.Code) bool { return cat.Mark(c) != "" })
}
