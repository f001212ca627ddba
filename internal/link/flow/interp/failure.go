package interp

import (
	"slices"

	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/ir"
)

// A handler's answer is often not made of the error that it is for:
//
//	data, err := store.Load(r.PathValue("name"))
//	if err != nil {
//		http.Error(w, "Internal error", 500)
//
// So a context notes which errors have led to each block, for package answer to compare with what the block answers.

// A Failure says why a block runs: the errors that a test has shown not to be nil.
type Failure struct {
	Block int32
	Cause *value.Value
	// Call is the one call that gives those errors, or nil. Asked has a bit for each of its operands that is from the request.
	Call  *ir.Instr
	Asked uint32
	// IsAnswered says that a status or a body may have been given by the end of the block.
	IsAnswered bool
	// IsReplaced says that the block returns an error of the project's choice in the place of Cause.
	IsReplaced bool
}

// failed is the part of a frame's state that a Failure is made of. It is zero where nothing is known to have failed.
type failed struct {
	cause *value.Value
	call  *ir.Instr
}

// watchesFailures reports whether the context may answer for an error, or put another in its place.
func (f *Frame) watchesFailures() bool {
	return f.fn.IsHandWritten() && f.walk == nil && (f.fn.Serves || f.fn.ReturnsError())
}

// dropIdleFailures leaves out the failures that no answer is compared with. Those of a function that may be a handler all
// stay. It need not take the request as such: a type of the project's may hold that.
func (f *Frame) dropIdleFailures() {
	hasRequest := func(v *value.Value) bool { return v != nil && v.Contents()&value.HasRequest != 0 }
	if len(f.Failures) == 0 || f.fn.Serves || slices.ContainsFunc(f.regs, hasRequest) {
		return
	}
	isOfInput := func(a *value.Atom) bool { return a.Source() == value.FromInput }
	f.Failures = slices.DeleteFunc(f.Failures, func(why Failure) bool {
		return !why.IsReplaced && !slices.ContainsFunc(why.Cause.Atoms(), isOfInput)
	})
	if len(f.Failures) == 0 {
		f.Failures = nil
	}
}

// returnsReplacement reports whether the block that has just run returns one sentinel or typed error, and not its cause.
func (f *Frame) returnsReplacement(cause *value.Value) bool {
	if f.in == nil || f.in.Op != ir.Return || !f.fn.ReturnsError() {
		return false
	}
	made := f.read(f.in.Args[len(f.in.Args)-1].Reg).Single()
	if made == nil || !made.IsError() || made.Source() != value.FromConstructor {
		return false
	}
	return (made.IsSentinel() || made.Kind() == value.Object) && !cause.HoldsError(made)
}

// noteFailed takes up what one side of a test has shown of its subject.
func (f *Frame) noteFailed(shown side) {
	if len(shown.narrows) == 0 || !f.watchesFailures() {
		return
	}
	subject := shown.narrows[0]
	isError := subject.reg >= 0 && f.fn.TypeOf(subject.reg).Traits&ir.Error != 0
	if isError && subject.value.Contents()&value.HasError != 0 && !subject.value.Is(value.Zero) {
		f.st.failed = failed{subject.value, f.callBehind(subject.reg)}
	}
}

// callBehind returns the call whose result a register holds, or nil. A variable in memory has what was last stored there.
// An error in a field of a result is that call's too, as in db.First(&row).Error.
func (f *Frame) callBehind(reg int32) *ir.Instr {
	def := f.definition(reg)
	if def != nil && def.Op == ir.Load && f.fn.HolderOf(def) < 0 {
		def = f.definition(f.fn.StoredBefore(def))
	}
	if def != nil && f.fn.HolderOf(def) >= 0 {
		def = f.definition(f.fn.HolderOf(def))
	}
	if def == nil || def.Op != ir.Call && def.Op != ir.CallFunc {
		return nil
	}
	return def
}

func (f *Frame) joinFailed(a, b failed) failed {
	if a.cause == nil || b.cause == nil {
		return failed{}
	}
	if a.call != b.call {
		a.call = nil
	}
	return failed{f.dom.Join(a.cause, b.cause), a.call}
}

// recordFailure notes why the block that has just run does.
func (f *Frame) recordFailure() {
	why := f.st.failed
	if why.cause == nil || f.st.debug {
		return
	}
	isAnswered := !f.st.reply.isEmpty() || f.st.reply.attached.IsValid()
	f.Failures = append(f.Failures, Failure{f.block, why.cause, why.call, f.askedOf(why.call), isAnswered, f.returnsReplacement(why.cause)})
}

// askedOf returns a bit for each operand of a call that holds data from the request, apart from the request itself. call may be nil.
func (f *Frame) askedOf(call *ir.Instr) (asked uint32) {
	if call == nil {
		return 0
	}
	for i, arg := range call.Args {
		if arg.Reg >= 0 && f.fn.TypeOf(arg.Reg).Traits&ir.Serves == 0 && f.read(arg.Reg).Contents()&value.HasRequest != 0 {
			asked |= 1 << i
		}
	}
	return asked
}
