package catalog

import (
	"strconv"
	"strings"

	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/summarise/decl"
)

// modelOf returns the summary of a framework's package through which a project declares codes, or nil. Frameworks are not read.
func modelOf(path string) *decl.Summary {
	model := framework.CodesIn(path)
	if model == nil {
		return nil
	}
	holder, code := path+"."+model.Type, decl.Int
	if model.AreStrings {
		code = decl.String
	}
	s := &decl.Summary{Types: []decl.Type{{Name: holder, IsError: model.IsError, Fields: []decl.Field{
		{Names: []string{modelFields[framework.Status]}, Op: decl.Int},
		{Names: []string{modelFields[framework.Code]}, Op: code},
		{Names: []string{modelFields[framework.Text]}, Op: decl.String},
	}}}}
	for _, maker := range model.Makers {
		for name := range strings.FieldsSeq(maker.Names) {
			s.Funcs = append(s.Funcs, decl.Func{Name: path + "." + name, Params: len(maker.Args), Result: madeBy(maker, holder)})
		}
	}
	for _, name := range model.Keepers {
		s.Funcs = append(s.Funcs, decl.Func{Name: path + "." + name, Params: 1, Result: decl.Expr{Op: decl.Param}})
	}
	return s
}

// modelFields names the part that each role fills, in a way that leaves no doubt of what it holds.
var modelFields = map[framework.Role]string{framework.Status: "HTTPStatus", framework.Code: "ErrorCode", framework.Text: "Message"}

func madeBy(maker framework.Row, holder string) decl.Expr {
	made := decl.Expr{Op: decl.Struct, Name: holder}
	add := func(role framework.Role, arg decl.Expr) {
		made.Keys, made.Args = append(made.Keys, modelFields[role]), append(made.Args, arg)
	}
	if maker.Status != 0 {
		add(framework.Status, decl.Expr{Op: decl.Int, Text: strconv.Itoa(maker.Status)})
	}
	for i, role := range maker.Args {
		if role != framework.Ignored {
			add(role, decl.Expr{Op: decl.Param, N: i})
		}
	}
	return made
}
