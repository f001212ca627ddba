package catalog

import (
	"slices"

	"github.com/errlint/errlint/internal/model/naming"
	"github.com/errlint/errlint/internal/summarise/decl"
)

// indexed returns the keys and elements of the named list in turn. Where the constants of a type index the list, they are its keys:
//
//	var texts = [...]string{"all is well", "no such user"}
//	func (c Code) Error() string { return texts[c] }
func (g *gatherer) indexed(name string, list *value) []*value {
	lookup, ok := g.lookups[name]
	if !ok {
		return list.items
	}
	constants := map[int64]*constant{}
	for _, u := range g.units {
		for _, c := range slices.Backward(u.consts) {
			isPlainCode := u == list.unit && !c.IsString && c.namedType() == "" && naming.LikeCode(c.Name)
			isIndex := c.Type == lookup.Type || lookup.Type == decl.PlainCode && isPlainCode
			if isIndex && c.target == nil && !c.isBase() {
				constants[c.value().Int()] = c
			}
		}
	}
	var items []*value
	index := int64(-1)
	for pair := range slices.Chunk(list.items, 2) {
		key, item := pair[0], pair[1]
		index++
		if key.is(decl.Int) {
			index = key.n
		}
		c := constants[index+lookup.Offset]
		isGap := item == nil || item.is(decl.String) && item.text == "" || item.is(decl.Struct) && len(item.items) == 0
		switch {
		case key.nameOrEmpty() != "" && lookup.Offset == 0:
			items = append(items, key, item)
		case c != nil && !isGap:
			key = &value{op: decl.Int, name: c.name, unit: list.unit, at: list.at, root: g.root}
			if item.root == g.root && item.at != (decl.Span{}) {
				key.at = item.at
			}
			items = append(items, key.setInt(c.value().Int()), item)
		case c == nil:
			items = append(items, nil, item)
		}
	}
	return items
}
