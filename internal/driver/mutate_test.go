package driver

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
)

// A mutator makes random edits to Go files, of the kinds that people make. Some leave a file that does not compile.
type mutator struct {
	*rand.Rand
	serial int
}

// A rewrite puts a text in the place of some bytes.
type rewrite struct {
	from, to int
	text     string
}

// mutate returns src with one edit, and says which.
func (m *mutator) mutate(src []byte) (edited []byte, what string) {
	m.serial++
	file, err := parser.ParseFile(token.NewFileSet(), "", src, parser.SkipObjectResolution)
	if err != nil {
		return src, "nothing"
	}
	byKind := m.rewritesOf(file, src)
	kinds := slices.Sorted(maps.Keys(byKind))
	kind := kinds[m.IntN(len(kinds))]
	r := byKind[kind][m.IntN(len(byKind[kind]))]
	return slices.Concat(src[:r.from], []byte(r.text), src[r.to:]), fmt.Sprintf("%s at byte %d", kind, r.from)
}

func (m *mutator) rewritesOf(file *ast.File, src []byte) map[string][]rewrite {
	at := func(pos token.Pos) int { return int(pos - file.FileStart) }
	text := func(n ast.Node) string { return string(src[at(n.Pos()):at(n.End())]) }
	all := map[string][]rewrite{"a comment": {{len(src), len(src), "\n// note\n"}}}
	add := func(kind string, n ast.Node, format string, args ...any) {
		all[kind] = append(all[kind], rewrite{at(n.Pos()), at(n.End()), fmt.Sprintf(format, args...)})
	}
	for n := range ast.Preorder(file) {
		switch n := n.(type) {
		case *ast.ExprStmt:
			add("a call less", n, "")
			add("a call twice", n, "%s; %[1]s", text(n))
			add("a new literal", n, "func() { %s }()", text(n))
		case *ast.IfStmt:
			add("a negation", n.Cond, "!(%s)", text(n.Cond))
			add("a debug guard", n.Cond, "debug%d := %s; debug%[1]d", m.serial, text(n.Cond))
		case *ast.ReturnStmt:
			if last := len(n.Results) - 1; last >= 0 {
				add("a nil result", n.Results[last], "nil")
			}
		case *ast.BasicLit:
			if n.Kind == token.INT {
				add("a number", n, "%d", []int{200, 404, 500, 40401}[m.IntN(4)])
			}
		case *ast.SelectorExpr:
			if strings.HasPrefix(n.Sel.Name, "Status") {
				add("a status", n.Sel, "%s", []string{"StatusOK", "StatusBadRequest", "StatusBadGateway"}[m.IntN(3)])
			}
		case *ast.Field:
			if n.Tag != nil {
				add("a hidden field", n.Tag, "`json:\"-\"`")
			}
		case *ast.TypeSpec:
			if _, isStruct := n.Type.(*ast.StructType); isStruct && n.TypeParams == nil {
				method := []string{"Error() string", "String() string", "Unwrap() error", "Is(error) bool"}[m.IntN(4)]
				all["a method"] = append(all["a method"], rewrite{len(src), len(src), fmt.Sprintf("\nfunc (*%s) %s { for {} }\n", n.Name, method)})
			}
		case *ast.FuncDecl:
			add("a function before", n, "func added%d(err error) string { return err.Error() }\n\n%s", m.serial, text(n))
			add("a variable before", n, "var added%d error\n\n%s", m.serial, text(n))
			add("another name", n.Name, "%sNow", n.Name)
			all["a move"] = append(all["a move"], rewrite{at(n.Pos()), len(src), string(src[at(n.End()):]) + "\n" + text(n) + "\n"})
			if n.Body != nil {
				add("an empty body", n.Body, "{ for {} }")
			}
		}
	}
	return all
}
