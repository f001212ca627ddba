package route

import (
	"fmt"
	"strings"

	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
)

// This file reads the routes of the servers that are generated from an OpenAPI document, and that use no router.

// adopt runs the constructor of a generated server, and makes its result a router with the routes that it can look up.
func (s *setup) adopt(row framework.Routing, constructor *program.Function, c callSite) []thing {
	results := s.callBody(constructor, c)
	if len(results) == 0 || structAt(results[0]) == nil {
		return results
	}
	server, finder := structAt(results[0]), row.Router.Finder
	s.changes, s.stepsAtChange = s.changes+1, s.steps
	server.node = s.newRoot(row.Router, s.siteOf(c))
	if prefix := server.nested(strings.Fields(finder.Prefix)); prefix != nil {
		server.node.addPath(spell(prefix))
	}
	lookUp, _, _ := s.resolveMethod(server, row.Marker)
	if lookUp == nil {
		return results
	}
	s.prog.Prepare(lookUp)
	for b := range lookUp.Blocks {
		stored := s.textsStored(lookUp, &lookUp.Blocks[b])
		if path, isOperation := stored[finder.Path]; isOperation {
			s.addAction(server.node, results[0], fmt.Sprintf(finder.Handler, stored[finder.Name]), caseOf(lookUp, b), path)
		}
	}
	return results
}

// nested returns what is at the end of a row of fields, or nil.
func (o *object) nested(names []string) (t thing) {
	for _, name := range names {
		t = o.named(name)
		o = structAt(t)
	}
	return t
}

// textsStored returns the constants that a block stores, by the names of their fields.
func (s *setup) textsStored(fn *program.Function, block *ir.Block) map[string]string {
	stored := map[string]string{}
	for _, in := range block.Instrs {
		if in.Op != ir.Store || in.Args[0].Reg < 0 {
			continue
		}
		if ref := fn.Defs[in.Args[0].Reg]; ref != nil && ref.Op == ir.FieldRef {
			stored[s.prog.Field(fn.Pkg, ref.Index).Name] = textIn(fn, in.Args[1])
		}
	}
	return stored
}

// caseOf returns the text for which a switch goes to a block, or "".
func caseOf(fn *program.Function, b int) string {
	for _, pred := range fn.Blocks[b].Preds {
		for i := 0; pred >= 0 && i < len(fn.Blocks[pred].Instrs); i++ {
			if in := &fn.Blocks[pred].Instrs[i]; in.Op == ir.Compare {
				return textIn(fn, in.Args[1])
			}
		}
	}
	return ""
}

// addTable gives a node the routes that a generated server keeps in a map, by method and then by path. The server
// fills that in when it starts, so it is only read with the tree.
func (s *setup) addTable(n *node) {
	byMethod := listAt(structAt(n.table).named(n.router.Table))
	n.table = nil
	for i := 0; byMethod != nil && i < len(byMethod.keys); i++ {
		byPath := listAt(byMethod.elements[i])
		for j := 0; byPath != nil && j < len(byPath.keys); j++ {
			s.addAction(n, byPath.elements[j].content, "", spell(byMethod.keys[i]), spell(byPath.keys[j]))
		}
	}
}
