// Package rename rewrites a module so that every name which it declares is nonsense. Lines stay where they are.
package rename

import (
	"errors"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/tools/go/packages"
)

// protocols are the methods that libraries ask for with no declared interface.
var protocols = []string{"Error", "Unwrap", "Cause", "Is", "As", "Format", "StackTrace", "GRPCStatus"}

type renamer struct {
	random  *rand.Rand
	exempt  func(name string) bool
	names   map[string]string
	own     map[*types.Package]bool
	foreign map[string]bool // the methods of other modules, which a method here may have to implement
	module  string
}

// Module writes the module in src to dst, with other identifiers, JSON keys, packages and folders. Names for which
// exempt holds stay. It returns the former path of each Go file, both relative to their module.
func Module(src, dst string, seed uint64, exempt func(name string) bool) (former map[string]string, err error) {
	pkgs, err := packages.Load(&packages.Config{Dir: src, Mode: packages.LoadSyntax | packages.NeedModule}, "./...")
	if err != nil || len(pkgs) == 0 || packages.PrintErrors(pkgs) > 0 {
		return nil, errors.Join(fmt.Errorf("cannot load %s", src), err)
	}
	r := &renamer{
		random: rand.New(rand.NewPCG(seed, 0)), exempt: exempt, names: map[string]string{},
		own: map[*types.Package]bool{}, foreign: map[string]bool{}, module: pkgs[0].Module.Path,
	}
	for _, pkg := range pkgs {
		r.own[pkg.Types] = true
	}
	for _, pkg := range pkgs {
		r.noteForeignMethods(pkg.Types)
	}
	renamed := map[string][]byte{}
	for _, pkg := range pkgs {
		for _, file := range pkg.Syntax {
			name := pkg.Fset.File(file.Pos()).Name()
			if renamed[name], err = r.file(pkg, file, name); err != nil {
				return nil, err
			}
		}
	}
	return r.write(src, dst, renamed)
}

func (r *renamer) noteForeignMethods(pkg *types.Package) {
	for _, imported := range pkg.Imports() {
		for _, name := range imported.Scope().Names() {
			if iface, ok := imported.Scope().Lookup(name).Type().Underlying().(*types.Interface); ok && !r.own[imported] {
				for m := range iface.Methods() {
					r.foreign[m.Name()] = true
				}
			}
		}
	}
}

// nonsense returns the new name for a name, exported if that is. Equal names stay equal, and so methods match.
func (r *renamer) nonsense(name string) string {
	if slices.Contains([]string{"", "_", "-", "main", "init", "internal"}, name) || r.exempt(name) {
		return name
	}
	if r.names[name] == "" {
		// With no vowel it spells no word, and the count keeps it apart from all others.
		word := []byte("zq")
		for range 4 {
			word = append(word, "bcfghjkwxz"[r.random.IntN(10)])
		}
		if token.IsExported(name) {
			word[0] = 'Z'
		}
		r.names[name] = string(word) + strconv.Itoa(len(r.names))
	}
	return r.names[name]
}

func (r *renamer) folders(path string) string {
	parts := strings.Split(path, "/")
	for i, part := range parts {
		if part != "." {
			parts[i] = r.nonsense(part)
		}
	}
	return strings.Join(parts, "/")
}

// isDeclared reports whether the name of obj is the module's to choose.
func (r *renamer) isDeclared(obj types.Object) bool {
	switch obj := obj.(type) {
	case nil:
		return false
	case *types.PkgName:
		return r.own[obj.Imported()]
	case *types.Func:
		if obj.Signature().Recv() != nil && (r.foreign[obj.Name()] || slices.Contains(protocols, obj.Name()) || strings.HasPrefix(obj.Name(), "Marshal")) {
			return false
		}
	case *types.Var:
		if t := obj.Type(); obj.Embedded() {
			if pointer, ok := t.(*types.Pointer); ok {
				t = pointer.Elem()
			}
			named, ok := t.(interface{ Obj() *types.TypeName })
			return ok && r.own[named.Obj().Pkg()]
		}
	}
	return r.own[obj.Pkg()]
}

var jsonName = regexp.MustCompile(`json:"[^",]*`)

// file returns the renamed text of one file.
func (r *renamer) file(pkg *packages.Package, file *ast.File, name string) ([]byte, error) {
	text, err := os.ReadFile(name)
	if err != nil {
		return nil, err
	}
	with := map[ast.Node]string{}
	ast.Inspect(file, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.Ident:
			// The variable of a type switch has an object in each case, and none where it is declared.
			obj, defines := pkg.TypesInfo.Defs[n]
			if defines && obj == nil || r.isDeclared(pkg.TypesInfo.ObjectOf(n)) {
				with[n] = r.nonsense(n.Name)
			}
		case *ast.ImportSpec:
			if rest, ok := strings.CutPrefix(n.Path.Value, `"`+r.module+"/"); ok && r.own[pkg.TypesInfo.PkgNameOf(n).Imported()] {
				with[n.Path] = strconv.Quote(r.module + "/" + r.folders(strings.TrimSuffix(rest, `"`)))
			}
		case *ast.Field:
			if n.Tag != nil {
				with[n.Tag] = jsonName.ReplaceAllStringFunc(n.Tag.Value, func(tag string) string { return `json:"` + r.nonsense(tag[len(`json:"`):]) })
			}
		case *ast.CompositeLit:
			r.keys(pkg.TypesInfo, n, with)
		}
		return true
	})
	nodes := make([]ast.Node, 0, len(with))
	for n := range with {
		nodes = append(nodes, n)
	}
	slices.SortFunc(nodes, func(a, b ast.Node) int { return int(b.Pos() - a.Pos()) })
	for _, n := range nodes {
		offset := pkg.Fset.File(n.Pos()).Offset
		text = slices.Replace(text, offset(n.Pos()), offset(n.End()), []byte(with[n])...)
	}
	return text, nil
}

// keys renames the keys of a map literal that may be a JSON body, unless the package also indexes by them.
func (r *renamer) keys(info *types.Info, lit *ast.CompositeLit, with map[ast.Node]string) {
	if _, ok := info.TypeOf(lit).Underlying().(*types.Map); !ok {
		return
	}
	for _, element := range lit.Elts {
		key, ok := element.(*ast.KeyValueExpr).Key.(*ast.BasicLit)
		if ok && key.Kind == token.STRING && !isIndex(info, key.Value) {
			with[key] = strconv.Quote(r.nonsense(strings.Trim(key.Value, "\"`")))
		}
	}
}

// isIndex reports whether the package looks a key up, or stores or deletes under it.
func isIndex(info *types.Info, literal string) bool {
	for e := range info.Types {
		var key ast.Expr
		switch e := e.(type) {
		case *ast.IndexExpr:
			key = e.Index
		case *ast.CallExpr:
			if name, ok := e.Fun.(*ast.Ident); ok && name.Name == "delete" {
				key = e.Args[1]
			}
		}
		if lit, ok := key.(*ast.BasicLit); ok && lit.Value == literal {
			return true
		}
	}
	return false
}

func (r *renamer) write(src, dst string, renamed map[string][]byte) (former map[string]string, err error) {
	former = map[string]string{}
	return former, fs.WalkDir(os.DirFS(src), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		to := name
		text, ok := renamed[filepath.Join(src, name)]
		if ok {
			to = filepath.Join(r.folders(filepath.ToSlash(filepath.Dir(name))), filepath.Base(name))
		} else if text, err = os.ReadFile(filepath.Join(src, name)); err != nil {
			return err
		}
		former[to] = name
		return errors.Join(os.MkdirAll(filepath.Dir(filepath.Join(dst, to)), 0o700), os.WriteFile(filepath.Join(dst, to), text, 0o600))
	})
}
