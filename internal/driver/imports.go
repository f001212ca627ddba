package driver

import (
	"go/ast"
	"maps"
	"slices"

	"github.com/errlint/errlint/internal/summarise/idiom"
	"github.com/errlint/errlint/internal/support/cache"
)

// imports holds the surfaces of a package's imports, by path.
//
// A package's key covers their types. Of the constants, variables and functions of a local one it depends only on those
// that it names, so that adding or changing one leaves the other importers alone.
type imports map[string]*surface

// A borrowing says what a result depends on in one local import.
type borrowing struct {
	From  string
	All   cache.Key // the surface then, which spares the comparison of the names while it lasts
	Names []string
	Key   cache.Key // of their meanings; zero where the result depends on the whole surface
}

// borrow returns what a result depends on that has looked at some names, by the path of their package.
// If the names are not all known, as where some do not resolve, whole must be set.
func (in imports) borrow(names map[string][]string, whole bool) (all []borrowing) {
	for _, path := range slices.Sorted(maps.Keys(in)) {
		s := in[path]
		if s.values == nil {
			continue
		}
		b := borrowing{From: path, All: s.all}
		if !whole {
			b.Names = slices.Compact(slices.Sorted(slices.Values(names[path])))
			b.Key = s.keyOf(b.Names)
		}
		all = append(all, b)
	}
	return all
}

// lend reports whether what a result has borrowed is as it was.
func (in imports) lend(borrowed []borrowing) bool {
	return !slices.ContainsFunc(borrowed, func(b borrowing) bool {
		s := in[b.From]
		return s == nil || s.values == nil || s.all != b.All && s.keyOf(b.Names) != b.Key
	})
}

func (s *surface) keyOf(names []string) cache.Key {
	h := cache.NewHasher().Key(s.logs())
	for _, name := range names {
		h.Text(s.values()[name])
	}
	return h.Sum()
}

// logsOf returns a key of the values by which a package may be told to be a logger, whether they are used or not.
func logsOf(values map[string]string) cache.Key {
	h := cache.NewHasher()
	for _, name := range slices.Sorted(maps.Keys(values)) {
		if idiom.NamesLevel(name) {
			h.Text(name, values[name])
		}
	}
	return h.Sum()
}

// hasDotImport reports whether a file sees all the names of an import as its own.
func hasDotImport(file *ast.File) bool {
	return slices.ContainsFunc(file.Imports, func(spec *ast.ImportSpec) bool { return spec.Name != nil && spec.Name.Name == "." })
}
