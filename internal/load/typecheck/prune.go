package typecheck

import (
	"go/ast"
	"go/token"
	"slices"
)

// prune removes the declarations that no exported one leads to. They would cost a check, and so would the
// imports that only they mention. It goes by spelling, so it may keep more than it must.
func prune(files []*ast.File) {
	byName := declarationsByName(files)
	kept := map[ast.Node]bool{}
	var work []ast.Node
	reach := func(name string) {
		work = append(work, byName[name]...)
		delete(byName, name)
	}
	for name := range byName {
		if token.IsExported(name) {
			reach(name)
		}
	}
	var visit func(n ast.Node) bool
	visit = func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.Field: // its names refer to nothing
			if n.Type != nil {
				ast.Inspect(n.Type, visit)
			}
			return false
		case *ast.Ident:
			if !n.IsExported() {
				reach(n.Name)
			}
		}
		return true
	}
	for len(work) > 0 {
		decl := work[len(work)-1]
		if work = work[:len(work)-1]; kept[decl] {
			continue
		}
		kept[decl] = true
		ast.Inspect(decl, visit)
	}
	for _, file := range files {
		file.Decls = slices.DeleteFunc(file.Decls, func(decl ast.Decl) bool {
			group, ok := decl.(*ast.GenDecl)
			if !ok || group.Tok == token.CONST {
				return !kept[decl]
			}
			group.Specs = slices.DeleteFunc(group.Specs, func(spec ast.Spec) bool { return group.Tok != token.IMPORT && !kept[spec] })
			return len(group.Specs) == 0
		})
	}
}

// declarationsByName returns what must stay if a name is used: a function, a variable, a whole block
// of constants, or a type with its methods. It drops the values of variables whose type is given.
func declarationsByName(files []*ast.File) map[string][]ast.Node {
	byName := map[string][]ast.Node{}
	add := func(n ast.Node, names ...*ast.Ident) {
		for _, id := range names {
			if id != nil && id.Name != "_" {
				byName[id.Name] = append(byName[id.Name], n)
			}
		}
	}
	for _, file := range files {
		for _, decl := range file.Decls {
			switch decl := decl.(type) {
			case *ast.FuncDecl:
				if decl.Recv == nil {
					add(decl, decl.Name)
				} else if len(decl.Recv.List) > 0 {
					add(decl, baseName(decl.Recv.List[0].Type))
				}
			case *ast.GenDecl:
				for _, spec := range decl.Specs {
					switch spec := spec.(type) {
					case *ast.TypeSpec:
						add(spec, spec.Name)
						if spec.Assign.IsValid() { // methods may be declared on the alias
							add(spec, baseName(spec.Type))
						}
					case *ast.ValueSpec:
						if decl.Tok == token.CONST {
							add(decl, spec.Names...)
							continue
						}
						if add(spec, spec.Names...); spec.Type != nil {
							spec.Values = nil
						}
					}
				}
			}
		}
	}
	return byName
}

// baseName returns the T of a type such as *T[P], or nil.
func baseName(t ast.Expr) *ast.Ident {
	switch t := ast.Unparen(t).(type) {
	case *ast.Ident:
		return t
	case *ast.StarExpr:
		return baseName(t.X)
	case *ast.IndexExpr:
		return baseName(t.X)
	case *ast.IndexListExpr:
		return baseName(t.X)
	}
	return nil
}
