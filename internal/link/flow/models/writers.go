package models

import (
	"github.com/errlint/errlint/internal/link/flow/interp"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
)

// This file holds what is assumed of a function with no row that has a writer. The texts that it is given go to that
// writer, and what it makes of a response is one too:
//
//	logger := slog.New(slog.NewJSONHandler(w, nil)) // both stand for the response
//	logger.Error("cannot read", "cause", err)       // so this is sent

// useWriter writes the texts of a call to its writer, if it has one.
func (c call) useWriter() (wrapsResponse, hasSent bool) {
	to := c.writerArg()
	if to < 0 || framework.ListsWrites(c.Callee.Pkg) {
		return false, false
	}
	pieces, isResponse := c.textsBeside(to), c.args[to].Is(value.Response)
	switch {
	case len(pieces) > 0 && isResponse:
		c.sendUnmodelled(pieces)
	case len(pieces) > 0:
		c.Change(to, c.dom.Join(c.args[to], c.dom.TaintsIn(c.textOfAll(pieces))))
	case !isResponse && to == 0 && c.wrapsBuffer():
		c.AliasResult()
	}
	return isResponse, isResponse && len(pieces) > 0
}

// sendUnmodelled sends pieces as a write of the standard library's does.
func (c call) sendUnmodelled(pieces []interp.Piece) {
	write := *c.LibraryCall
	write.Func = framework.Lookup(framework.PlainWrite)
	if !c.prog.IsStandard(c.Callee.Pkg) {
		write.Row = &framework.Row{Does: framework.Stream} // it may well send events, which have no status
	}
	write.Send(pieces)
}

// writerArg returns the index of the argument that a call may write to, or -1.
func (c call) writerArg() int {
	if i := int(c.Callee.Writer) - 1; i >= 0 && i < len(c.args) {
		return i
	}
	for i, arg := range c.args {
		// A handler gives its context to all sorts of functions, so only what a library has made of it counts.
		if t := c.ArgType(i); arg.Is(value.Response) && t.Traits&(ir.Writer|ir.Serves) == 0 && mayWrapWriter(t) {
			return i
		}
	}
	return -1
}

func mayWrapWriter(t *ir.Type) bool {
	return (t.Kind == ir.Struct || t.Kind == ir.Interface) && t.Name != "context.Context"
}

// wrapsBuffer reports whether a call is like zlib.NewWriter(&buffer).
func (c call) wrapsBuffer() bool {
	isConstructor := c.First == 0 && c.ResultCount() == 1 && c.ResultType(0).Traits&ir.Error == 0 && mayWrapWriter(c.ResultType(0))
	return isConstructor && c.ArgType(0).Kind == ir.Struct && c.prog.IsStandard(c.Callee.Pkg)
}

// textsBeside returns the arguments that hold a text or an error, apart from the writer.
func (c call) textsBeside(writer int) (pieces []interp.Piece) {
	for i, arg := range c.args {
		if i == writer || arg.Contents()&(value.HasTaint|value.HasError) == 0 || arg.Is(value.Closure) {
			continue
		}
		p := interp.Piece{Op: c.Operand(i), Role: framework.Text, Value: arg}
		if t := c.ArgType(i); t.Kind == ir.Struct && t.Traits&ir.Error == 0 {
			p.Role, p.Style = framework.Encoded, interp.Encoded
		}
		pieces = append(pieces, p)
	}
	return pieces
}
