//go:build unix

package main

import (
	"bytes"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

var handlerParameter = regexp.MustCompile(`http\.ResponseWriter|(echo|gin)\.Context|fiber\.Ctx|app\.RequestContext|\.\w+Request\) \(|\.Request\w+\) error`)

// handlerFile returns the hand-written file of the module in dir that looks to have the most handlers.
func (b *bench) handlerFile(dir string) (string, error) {
	cmd := exec.CommandContext(b.ctx, "go", "list", "-f", `{{range .GoFiles}}{{$.Dir}}/{{.}}{{"\n"}}{{end}}`, "./...")
	var stderr bytes.Buffer
	cmd.Dir, cmd.Stderr = dir, &stderr
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("go list: %w\n%s", err, stderr.Bytes())
	}
	best, most := "", -1
	for line := range strings.Lines(string(out)) {
		name := strings.TrimSuffix(line, "\n")
		src, err := os.ReadFile(name)
		if err != nil {
			return "", err
		}
		if n := len(handlerParameter.FindAll(src, -1)); n > most && !bytes.Contains(src, []byte("DO NOT EDIT")) {
			best, most = name, n
		}
	}
	return filepath.Rel(dir, best)
}

// addFunction appends an exported function, which changes the package's types and so affects its importers too.
func addFunction(name string, serial int) error {
	src, err := os.ReadFile(name)
	if err != nil {
		return err
	}
	return os.WriteFile(name, fmt.Appendf(src, "\nfunc AddedByBenchmark%d(err error) string { return err.Error() }\n", serial), 0o666)
}

// changedLine matches the line that changeHandler writes.
var changedLine = regexp.MustCompile(`\n\t_ = func\(s string\).*"changed by benchmark \d+"\);`)

// changeHandler adds a line at the top of the first handler in a file, or changes the one that it added. The line is a
// call, so it changes the handler's flow, and not only the places of what follows.
func changeHandler(name string, serial int) error {
	src, err := os.ReadFile(name)
	if err != nil {
		return err
	}
	src = changedLine.ReplaceAll(src, nil)
	fset := token.NewFileSet()
	file, err := parser.ParseFile(fset, name, src, parser.SkipObjectResolution)
	if err != nil {
		return err
	}
	for n := range ast.Preorder(file) {
		var body *ast.BlockStmt
		switch fn := n.(type) {
		case *ast.FuncDecl:
			body = fn.Body
		case *ast.FuncLit:
			body = fn.Body
		}
		if body == nil {
			continue
		}
		if start, inside := fset.Position(n.Pos()).Offset, fset.Position(body.Lbrace).Offset+1; handlerParameter.Match(src[start:inside]) {
			line := fmt.Appendf(nil, "\n\t_ = func(s string) string { return s }(\"changed by benchmark %d\");", serial)
			return os.WriteFile(name, slices.Concat(src[:inside], line, src[inside:]), 0o666)
		}
	}
	return fmt.Errorf("found no handler to change in %s; leave that situation out with -only", name)
}
