// Package swag reads the operations that swag comments describe, and adds failures to them.
package swag

import (
	"bytes"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"regexp"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/cli/contract"
	"github.com/errlint/errlint/internal/model/source"
)

// Comments are the swag comments of a program.
type Comments struct {
	Operations []*contract.Operation
	// Warnings names the lines that look like swag's and cannot be read.
	Warnings []string

	known  contract.Codes
	bases  []string
	blocks map[*contract.Operation]*block
}

type file struct {
	path        string
	text        []byte
	isGenerated bool
	blocks      []*block
}

// A block is the comment on one function.
type block struct {
	file      *file
	function  source.Pos
	routers   []line
	responses []responseLine
}

// A line is one attribute of a comment, as in "//	@Router	/orders [get]".
type line struct {
	pos       source.Pos // of its slashes
	margin    string     // what stands before the attribute, the slashes included
	attribute string
	gap       string // the blanks after the attribute
	value     string
}

// A responseLine is a line such as `@Failure 400,404 {object} api.Error "40401: no such order"`.
type responseLine struct {
	line
	statuses    []contract.Statuses
	body        string // the kind and the type
	description string
}

var (
	isMentioned   = regexp.MustCompile(`(?i)@(router|deprecatedrouter|basepath)\b`)
	attributeLine = regexp.MustCompile(`^(//+\s*)(@\w+)(\s*)(.*?)\s*$`)
	basePath      = regexp.MustCompile(`(?im)^[\s*]*@basepath[ \t]+(\S+)`)
	routerValue   = regexp.MustCompile(`^(\S+)\s+\[(\w+)\]`)
	responseValue = regexp.MustCompile(`^([\w,]+)\s*(\{\w+\}\s+(?:[^\s"]*,\s+)*[^\s"]+)?[^"]*(?:"(.*?)"*)?$`)
)

// Read returns the comments in some Go files. known tells the codes in descriptions from other words.
func Read(paths []string, known contract.Codes) (*Comments, error) {
	c := &Comments{known: known, blocks: map[*contract.Operation]*block{}}
	var blocks []*block
	for _, path := range slices.Compact(slices.Sorted(slices.Values(paths))) {
		f, err := c.readFile(path)
		if err != nil {
			return nil, err
		}
		blocks = append(blocks, f.blocks...)
	}
	if len(c.bases) == 0 {
		c.bases = []string{""}
	}
	for _, b := range blocks {
		for _, router := range b.routers {
			c.addOperation(b, router)
		}
	}
	return c, nil
}

func (c *Comments) readFile(path string) (*file, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, fmt.Errorf("cannot read the swag comments: %w", err)
	}
	f := &file{path: path, text: text}
	if !bytes.Contains(text, []byte("@")) || !isMentioned.Match(text) {
		return f, nil
	}
	fset := token.NewFileSet()
	syntax, err := parser.ParseFile(fset, path, text, parser.ParseComments|parser.SkipObjectResolution)
	if err != nil {
		c.Warnings = append(c.Warnings, fmt.Sprintf("%v; the swag comments of this file were not read", err))
		return f, nil
	}
	f.isGenerated = ast.IsGenerated(syntax)
	position := func(n ast.Node) source.Pos {
		at := fset.PositionFor(n.Pos(), false)
		return source.Pos{File: path, Line: at.Line, Col: at.Column, Offset: at.Offset}
	}
	functions := map[*ast.CommentGroup]source.Pos{}
	for _, decl := range syntax.Decls {
		if function, ok := decl.(*ast.FuncDecl); ok {
			functions[function.Doc] = position(function)
		}
	}
	for _, group := range syntax.Comments {
		if match := basePath.FindStringSubmatch(group.Text()); match != nil && !slices.Contains(c.bases, match[1]) {
			c.bases = append(c.bases, match[1])
		}
		// swag passes over a comment that is left behind between declarations.
		if !isAttached(group, syntax) {
			continue
		}
		b := &block{file: f, function: functions[group]}
		for _, comment := range group.List {
			if m := attributeLine.FindStringSubmatch(comment.Text); m != nil {
				c.addLine(b, line{position(comment), m[1], m[2], m[3], m[4]})
			}
		}
		if len(b.routers) > 0 {
			f.blocks = append(f.blocks, b)
		}
	}
	return f, nil
}

// isAttached reports whether a comment documents a declaration, or is inside one.
func isAttached(group *ast.CommentGroup, syntax *ast.File) bool {
	return slices.ContainsFunc(syntax.Decls, func(decl ast.Decl) bool {
		var doc *ast.CommentGroup
		switch decl := decl.(type) {
		case *ast.FuncDecl:
			doc = decl.Doc
		case *ast.GenDecl:
			doc = decl.Doc
		}
		return doc == group || decl.Pos() < group.Pos() && group.End() < decl.End()
	})
}

func (c *Comments) addLine(b *block, l line) {
	switch strings.ToLower(l.attribute) {
	case "@router", "@deprecatedrouter":
		b.routers = append(b.routers, l)
	case "@success", "@failure", "@response":
		if response, ok := parseResponse(l); ok {
			b.responses = append(b.responses, response)
		} else {
			c.warn(l, `404 {object} Error "40401: no such order"`)
		}
	}
}

func (c *Comments) warn(l line, example string) {
	c.Warnings = append(c.Warnings, fmt.Sprintf("%s:%d: cannot read this line; write it as in %s %s", l.pos.File, l.pos.Line, l.attribute, example))
}

func parseResponse(l line) (r responseLine, ok bool) {
	m := responseValue.FindStringSubmatch(l.value)
	if m == nil {
		return r, false
	}
	r = responseLine{line: l, body: m[2], description: m[3]}
	for key := range strings.SplitSeq(m[1], ",") {
		statuses, ok := contract.ParseStatuses(key)
		if !ok {
			return r, false
		}
		r.statuses = append(r.statuses, statuses)
	}
	return r, true
}

func (c *Comments) addOperation(b *block, router line) {
	m := routerValue.FindStringSubmatch(router.value)
	if m == nil {
		c.warn(router, "/orders/{id} [get]")
		return
	}
	o := &contract.Operation{Method: strings.ToUpper(m[2]), Pos: router.pos, Origin: b.routers[0].pos, Function: b.function}
	for _, base := range c.bases {
		o.Paths = append(o.Paths, contract.Join(base, m[1]))
	}
	// People write a line for each code of a status, so all its lines count.
	for _, l := range b.responses {
		for _, statuses := range l.statuses {
			i := slices.IndexFunc(o.Responses, func(r *contract.Response) bool { return r.Statuses == statuses })
			if i < 0 {
				i, o.Responses = len(o.Responses), append(o.Responses, &contract.Response{Statuses: statuses, Pos: l.pos})
			}
			for _, value := range codesIn(l.description, c.known) {
				isLoose := len(l.statuses) > 1 || !statuses.IsError() && !c.known[value]
				o.Responses[i].Codes = append(o.Responses[i].Codes, contract.Code{Value: value, IsLoose: isLoose})
			}
		}
	}
	c.Operations, c.blocks[o] = append(c.Operations, o), b
}
