package later

import (
	"slices"

	"github.com/errlint/errlint/internal/link/flow/interp"
	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/model/ir"
)

// One goroutine often owns the writing side of a socket or a stream, and all that the client gets goes through its channel:
//
//	for data := range p.outbox {
//		p.conn.WriteMessage(websocket.TextMessage, data)
//	}

// channelReaders returns the candidates for the fields that hold channels: the functions that receive from one, and write.
func (s *search) channelReaders() []*interp.Reader {
	found := &candidates{byKey: map[candidateKey]*interp.Reader{}}
	if !slices.ContainsFunc(s.slots, interp.Slot.IsChannel) {
		return nil
	}
	for _, c := range s.contexts {
		if !c.Wrote || !c.Func.Pkg.Own {
			continue
		}
		for _, field := range s.channelsReadBy(c.Func) {
			if slot := (interp.Slot{Field: field}); s.left[slot] != nil && writesSoon(c, mostCallsToWrite) {
				found.add(s.interp, slot, c, nil)
			}
		}
	}
	return found.all
}

// mostCallsToWrite bounds the calls from the loop over a channel to its write. A worker that writes further down does other work.
const mostCallsToWrite = 2

func writesSoon(c *interp.Context, calls int) bool {
	isWrite := func(act interp.Act) bool { return act.Kind == interp.Writes }
	leadsToWrite := func(edge interp.Edge) bool { return writesSoon(edge.To, calls-1) }
	return c.Wrote && (slices.ContainsFunc(c.Course.Acts, isWrite) || calls > 0 && slices.ContainsFunc(c.Callees, leadsToWrite))
}

// channelsReadBy returns the fields whose channels fn receives from.
func (s *search) channelsReadBy(fn *program.Function) (fields []*program.Field) {
	for in := range fn.Instructions() {
		if in.Op != ir.Load {
			continue
		}
		// A receive loads an element of the channel, which was loaded from its field.
		ref := in
		for _, op := range []ir.Op{ir.ElemRef, ir.Load, ir.FieldRef} {
			ref = firstOperandOf(fn, ref, op)
		}
		if ref != nil && fn.TypeOf(ref.Dst).Kind == ir.List {
			fields = append(fields, s.prog.Field(fn.Pkg, ref.Index))
		}
	}
	return slices.DeleteFunc(fields, func(field *program.Field) bool { return !interp.Slot{Field: field}.IsChannel() })
}

// firstOperandOf returns the instruction that gives the first operand of in, if it has the operation op. in may be nil.
func firstOperandOf(fn *program.Function, in *ir.Instr, op ir.Op) *ir.Instr {
	if in == nil || in.Args[0].Reg < 0 {
		return nil
	}
	if def := fn.Defs[in.Args[0].Reg]; def != nil && def.Op == op {
		return def
	}
	return nil
}
