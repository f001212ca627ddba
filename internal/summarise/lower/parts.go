package lower

import (
	"github.com/errlint/errlint/internal/model/ir"
	"github.com/errlint/errlint/internal/model/source"
)

// A package can be lowered whole, or file by file, each into tables of its own, which [ir.Join] turns into the same
// bytes. So lowering a function must not look into the body of another, nor a file into another's syntax.

// A Source is a package with the uses in each of its files.
type Source struct {
	*source.Package
	Uses [][]source.Use
}

// Whole returns the error flow of a package. mentions holds those of each file.
func Whole(src Source, mentions [][]Mention) *ir.Package {
	all := make([]int, len(src.Files))
	for i := range all {
		all[i] = i
	}
	l := newWorker(src, all, initOrder(src, mentions), NewTypes()).lowering()
	for i := range all {
		l.file(i)
	}
	l.variables()
	return l.out
}

// Files returns the parts of the files with some indexes. It holds the SSA of them all at once.
func Files(src Source, files []int, known *Types) (parts []*ir.Package) {
	w := newWorker(src, files, nil, known)
	for _, i := range files {
		l := w.lowering()
		l.file(i)
		parts = append(parts, l.out)
	}
	return parts
}

// Variables returns the last part, which is that of the variables' initialisers. It needs no function's body.
func Variables(src Source, mentions [][]Mention) *ir.Package {
	l := newWorker(src, nil, initOrder(src, mentions), NewTypes()).lowering()
	l.variables()
	return l.out
}
