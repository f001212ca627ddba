package config

import (
	"go/ast"
	"go/parser"
	"strings"

	"go.yaml.in/yaml/v3"
	"golang.org/x/mod/module"
)

// Fix holds what fixes write in place of what they would learn from the project's code.
type Fix struct {
	Log     string   // a call in Go, with ErrorMark in it and perhaps TopicMark
	Imports []string // the paths of the packages that Log names
	Message string   // for a failure of the server
}

// What Fix.Log has in the place of the error, and inside a string in the place of what failed.
const (
	ErrorMark = "err"
	TopicMark = "{what}"
)

func (d *decoder) fix(n *yaml.Node) (fix Fix) {
	d.mapping(n, "fix", keys{
		"log":     func(n *yaml.Node) { fix.Log = d.logCall(n) },
		"imports": func(n *yaml.Node) { fix.Imports = list(d, n, "imports", d.importPath) },
		"message": func(n *yaml.Node) { fix.Message = d.text(n, "a message") },
	})
	if fix.Log == "" && len(fix.Imports) > 0 {
		d.refuse(n, "imports are for the call under log; add that, or remove them")
	}
	return fix
}

func (d *decoder) logCall(n *yaml.Node) string {
	const example = `log.Errorw("` + TopicMark + `", "error", ` + ErrorMark + `)`
	text := d.text(n, "a call in single quotes")
	expr, err := parser.ParseExpr(text)
	call, ok := expr.(*ast.CallExpr)
	if err != nil || !ok || strings.Contains(text, "\n") {
		d.refuse(n, "%q is no call in Go on one line; write it as '%s'", text, example)
		return ""
	}
	for node := range ast.Preorder(call) {
		if name, ok := node.(*ast.Ident); ok && name.Name == ErrorMark {
			return text
		}
	}
	d.refuse(n, "the call does not log the error; name it %s, as in '%s'", ErrorMark, example)
	return ""
}

func (d *decoder) importPath(n *yaml.Node) string {
	path := d.text(n, "an import path")
	if module.CheckImportPath(path) != nil {
		d.refuse(n, "%q is no import path; write it as example.com/shop/log", path)
	}
	return path
}
