package lower

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"maps"
	"slices"
	"strconv"

	"github.com/errlint/errlint/internal/model/ir"
	"github.com/errlint/errlint/internal/model/source"
	"github.com/errlint/errlint/internal/support/cache"
)

// memo keeps the parts of a package from one run to the next. The nil memo keeps none.
type memo struct {
	pkg *source.Package
	// surroundings holds, for each file, a digest of all in the other files that its part depends on.
	surroundings []cache.Key
}

// newMemo lets a part depend on all the types and methods of the package, as any may show through another's fields.
// Of functions, variables and constants only those count that the file names, so adding one redoes no other file.
func newMemo(pkg *source.Package) *memo {
	if pkg.Memory == nil {
		return nil
	}
	m, declared, inits := &memo{pkg: pkg}, digestOfTypes(pkg.Types), 0
	spelt := map[types.Object]string{}
	for i, used := range usesByFile(pkg) {
		// The names of local types count the files before theirs, and those of init functions the earlier ones.
		h := cache.NewHasher().Key(declared).Int(int64(i)).Int(int64(inits))
		for _, obj := range slices.SortedFunc(maps.Keys(used), func(a, b types.Object) int { return cmp.Compare(a.Name(), b.Name()) }) {
			if spelt[obj] == "" {
				spelt[obj] = spellObject(obj)
			}
			h.Text(spelt[obj])
		}
		m.surroundings, inits = append(m.surroundings, h.Sum()), inits+countInits(pkg.Files[i])
	}
	return m
}

func digestOfTypes(pkg *types.Package) cache.Key {
	h := cache.NewHasher()
	for _, name := range pkg.Scope().Names() {
		obj, ok := pkg.Scope().Lookup(name).(*types.TypeName)
		if !ok {
			continue
		}
		h.Text(spellObject(obj))
		if named, ok := obj.Type().(*types.Named); ok {
			for method := range named.Methods() {
				h.Text(spellObject(method))
			}
		}
	}
	return h.Sum()
}

func spellObject(obj types.Object) string {
	text := types.ObjectString(obj, func(pkg *types.Package) string { return strconv.Quote(pkg.Path()) })
	if c, ok := obj.(*types.Const); ok {
		return fmt.Sprint(text, " = ", c.Val().ExactString())
	}
	return text
}

// usesByFile returns what each file names of the package's own scope.
func usesByFile(pkg *source.Package) []map[types.Object]bool {
	uses, byFile := make([]map[types.Object]bool, len(pkg.Files)), map[*token.File]map[types.Object]bool{}
	for i, file := range pkg.Files {
		uses[i] = map[types.Object]bool{}
		byFile[pkg.Fset.File(file.FileStart)] = uses[i]
	}
	for name, obj := range pkg.Info.Uses {
		if obj.Parent() == pkg.Types.Scope() {
			byFile[pkg.Fset.File(name.Pos())][obj] = true
		}
	}
	return uses
}

func countInits(file *ast.File) (n int) {
	for _, decl := range file.Decls {
		if fn, ok := decl.(*ast.FuncDecl); ok && fn.Recv == nil && fn.Name.Name == "init" {
			n++
		}
	}
	return n
}

// recall returns the part of a file, or nil.
func (m *memo) recall(file int) *ir.Package {
	if m == nil {
		return nil
	}
	data, part := m.pkg.Memory.Recall(file, m.surroundings[file][:]), new(ir.Package)
	if data == nil || part.UnmarshalBinary(data) != nil {
		return nil
	}
	return part
}

// keep stores a part, unless it has a place in another file, which can move unnoticed.
func (m *memo) keep(file int, part *ir.Package) {
	if m == nil {
		return
	}
	name := m.pkg.Fset.File(m.pkg.Files[file].FileStart).Name()
	if slices.ContainsFunc(part.Files, func(f ir.File) bool { return f.Parsed != name }) {
		return
	}
	if data, err := part.AppendBinary(nil); err == nil {
		m.pkg.Memory.Keep(file, m.surroundings[file][:], data)
	}
}
