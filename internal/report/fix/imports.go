package fix

import (
	"cmp"
	"go/ast"
	"go/token"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/tools/go/ast/inspector"

	"github.com/errlint/errlint/internal/model/source"
)

// spell returns ref as code at c must write it, and imports its package if need be. It returns "" if c cannot name it.
func (d *draft) spell(c inspector.Cursor, ref source.Ref) string {
	if ref.Pkg == d.finding.Pos.Pkg {
		if d.isLocal(c, ref.Name) {
			return ""
		}
		return ref.Name
	}
	if !token.IsExported(ref.Name) || ref.PkgName == "main" || !mayImport(d.finding.Pos.Pkg, ref.Pkg) {
		return ""
	}
	for _, spec := range d.syntax.Imports {
		name := ref.PkgName
		if spec.Name != nil {
			name = spec.Name.Name
		}
		switch {
		case importPath(spec) != ref.Pkg || name == "_":
		case name == "." && !d.isLocal(c, ref.Name):
			return ref.Name
		case name != "." && !d.isLocal(c, name):
			d.needs = append(d.needs, name)
			return name + "." + ref.Name
		}
	}
	name := d.freeName(c, ref)
	d.added[name] = ref.Pkg
	spec := strconv.Quote(ref.Pkg)
	if name != ref.PkgName || name != path.Base(ref.Pkg) {
		spec = name + " " + spec
	}
	d.addImport(ref.Pkg, spec)
	return name + "." + ref.Name
}

// standard names a function of the standard library.
func standard(pkg, name string) source.Ref {
	return source.Ref{Pkg: pkg, PkgName: path.Base(pkg), Name: name}
}

func mayImport(importer, imported string) bool {
	i := strings.LastIndex(imported+"/", "/internal/")
	return i < 0 || strings.HasPrefix(importer+"/", imported[:i+1])
}

func importPath(spec *ast.ImportSpec) string { return strings.Trim(spec.Path.Value, "\"`") }

// parentName matches the element before the last in an import path, leaving aside a major version.
var parentName = regexp.MustCompile(`/([a-z]+)(?:/v\d+)?/\w+$`)

// freeName returns a name for a new import that hides nothing and is not hidden at c.
func (d *draft) freeName(c inspector.Cursor, ref source.Ref) string {
	other := ref.PkgName + "pkg"
	if isStandard(ref.Pkg, d.finding.Pos.Pkg) {
		other = "std" + ref.PkgName
	} else if m := parentName.FindStringSubmatch(ref.Pkg); m != nil && m[1] != "internal" && m[1] != "pkg" {
		other = m[1] + ref.PkgName
	}
	for i, name := 1, cmp.Or(d.finding.Repair.Aliases[ref.Pkg], ref.PkgName); ; i++ {
		holder, added := d.added[name]
		if d.uses[name] == 0 && (!added || holder == ref.Pkg) && !d.isLocal(c, name) && !slices.Contains(d.finding.Repair.Taken, name) {
			return name
		}
		if name = other; i > 1 {
			name += strconv.Itoa(i)
		}
	}
}

// isStandard tells the standard library from other packages, as seen from the package own.
func isStandard(pkg, own string) bool {
	first, _, _ := strings.Cut(pkg, "/")
	return source.IsStandard(pkg, strings.HasPrefix(own+"/", first+"/"))
}

// addImport makes edits that depend on nothing but the import, so that fixes which need the same one agree.
func (d *draft) addImport(pkg, spec string) {
	decl := d.importDecl()
	switch {
	case decl == nil:
		end, _ := d.lineEnd(d.end(d.syntax.Name))
		d.edit(end, end, "\n\nimport "+spec)
	case decl.Lparen.IsValid():
		d.addToBlock(decl, pkg, spec)
	default:
		only := decl.Specs[0].(*ast.ImportSpec)
		end, next := d.lineEnd(d.end(only))
		d.edit(d.start(decl), d.start(only), "import (\n\t")
		d.edit(end, next, "\n)\n")
		gap, before := "\n\t", pkg < importPath(only)
		if own := d.finding.Pos.Pkg; isStandard(pkg, own) != isStandard(importPath(only), own) {
			gap, before = "\n\n\t", isStandard(pkg, own)
		}
		if before {
			d.edit(d.start(only), d.start(only), spec+gap)
		} else {
			d.edit(end, end, gap+spec)
		}
	}
}

// importDecl returns the first import declaration that is laid out with a line for each import, or nil.
func (f *file) importDecl() *ast.GenDecl {
	for _, decl := range f.syntax.Decls {
		decl, ok := decl.(*ast.GenDecl)
		if ok && decl.Tok == token.IMPORT && len(decl.Specs) > 0 && !slices.ContainsFunc(decl.Specs, func(spec ast.Spec) bool {
			return importPath(spec.(*ast.ImportSpec)) == "C" || !f.hasOwnLine(decl, spec)
		}) {
			return decl
		}
	}
	return nil
}

func (f *file) hasOwnLine(decl *ast.GenDecl, spec ast.Spec) bool {
	var line ast.Node = decl
	if decl.Lparen.IsValid() {
		line = spec
	}
	_, first := f.indent(line)
	end, _ := f.lineEnd(f.end(line))
	rest := strings.TrimSpace(string(f.src[f.end(line):end]))
	return first && (rest == "" || strings.HasPrefix(rest, "//"))
}

// addToBlock puts an import beside the one whose path is most like its own, or else in a group of its own.
func (d *draft) addToBlock(decl *ast.GenDecl, pkg, spec string) {
	std := isStandard(pkg, d.finding.Pos.Pkg)
	var beside *ast.ImportSpec
	best := -1
	for _, s := range decl.Specs {
		s := s.(*ast.ImportSpec)
		if isStandard(importPath(s), d.finding.Pos.Pkg) != std {
			continue
		}
		if shared := sharedElements(importPath(s), pkg); shared > best || shared == best && importPath(s) < pkg {
			beside, best = s, shared
		}
	}
	var at int
	switch {
	case beside != nil && importPath(beside) < pkg:
		_, at = d.lineEnd(d.end(beside))
	case beside != nil && beside.Doc != nil:
		at = d.lineStart(d.start(beside.Doc))
	case beside != nil:
		at = d.lineStart(d.start(beside))
	case std:
		// The blank line is an edit of its own, so that two new imports share it.
		_, at = d.lineEnd(d.start(decl))
		d.edit(at, at+1, "\n"+string(d.src[at:at+1]))
	default:
		var end int
		end, at = d.lineEnd(d.end(decl.Specs[len(decl.Specs)-1]))
		d.edit(end, at, "\n\n")
	}
	d.edit(at, at, "\t"+spec+"\n")
}

func sharedElements(a, b string) (n int) {
	as, bs := strings.Split(a, "/"), strings.Split(b, "/")
	for n < min(len(as), len(bs)) && as[n] == bs[n] {
		n++
	}
	return n
}

// drop notes that the fix removes a call of a function of the imported package name.
func (d *draft) drop(name string) {
	if name == "" {
		return
	}
	if d.drops == nil {
		d.drops = map[string]int{}
	}
	d.drops[name]++
}

// settleImports removes the imports that the fix leaves unused. It reports false where that depends on which other
// fixes are applied.
func (d *draft) settleImports() bool {
	for _, name := range d.needs {
		if d.uses[name] == d.dropped[name] && !d.needed[name] {
			return false
		}
	}
	for name, n := range d.drops {
		switch {
		case d.uses[name] > n+d.dropped[name] || slices.Contains(d.needs, name):
		case d.dropped[name] > 0 || d.needed[name] || !d.removeImport(name):
			return false
		}
	}
	return true
}

func (d *draft) removeImport(pkg string) bool {
	for c := range d.root.Preorder((*ast.ImportSpec)(nil)) {
		spec, decl := c.Node().(*ast.ImportSpec), c.Parent().Node().(*ast.GenDecl)
		if spec.Name == nil && path.Base(importPath(spec)) == pkg && d.hasOwnLine(decl, spec) {
			_, next := d.lineEnd(d.end(spec))
			removal := Edit{Start: d.lineStart(d.start(spec)), End: next}
			clashes := slices.ContainsFunc(d.edits, removal.overlaps)
			d.edits = append(d.edits, removal)
			return !clashes
		}
	}
	return false
}

// isCallOf reports whether the call at c is one of pkg.name, with pkg imported under its own name.
func (f *file) isCallOf(c inspector.Cursor, pkg, name string) bool {
	call, ok := c.Node().(*ast.CallExpr)
	return ok && f.text(call.Fun) == pkg+"."+name && !f.isLocal(c, pkg) && slices.ContainsFunc(f.syntax.Imports, func(spec *ast.ImportSpec) bool {
		return spec.Name == nil && path.Base(importPath(spec)) == pkg
	})
}
