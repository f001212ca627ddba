package lower

import (
	"go/ast"
	"go/constant"
	"go/token"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"

	"github.com/errlint/errlint/internal/model/ir"
)

// polarity says which kind of deployment a name or a value stands for: +1 debugging, -1 production, 0 neither.
type polarity int

var (
	wordBreak  = regexp.MustCompile(`[A-Z]+[a-z]*|[a-z]+`)
	polarities = map[string]polarity{
		"debug": 1, "debugging": 1, "dev": 1, "devel": 1, "develop": 1, "development": 1,
		"prod": -1, "production": -1, "release": -1,
	}
	negations = map[string]bool{"no": true, "not": true, "non": true, "disable": true, "disabled": true}
	// modeWords may stand beside such a word without making it about something else, as in releaseLock or devID.
	modeWords = map[string]bool{
		"is": true, "in": true, "mode": true, "env": true, "environment": true, "enable": true, "enabled": true, "on": true,
		"flag": true, "build": true, "app": true, "get": true, "run": true, "server": true, "stage": true, "profile": true,
	}
)

func polarityOf(name string) polarity {
	lower := strings.ToLower(name)
	if !strings.Contains(lower, "de") && !strings.Contains(lower, "prod") && !strings.Contains(lower, "release") {
		return 0
	}
	var found polarity
	sign, foreign := polarity(1), false
	for _, word := range wordBreak.FindAllString(name, -1) {
		switch word = strings.ToLower(word); {
		case polarities[word] != 0:
			found = polarities[word]
		case negations[word]:
			sign = -1
		case !modeWords[word]:
			foreign = true
		}
	}
	if foreign && !strings.Contains(lower, "debug") && !strings.Contains(lower, "development") && !strings.Contains(lower, "production") {
		return 0
	}
	return found * sign
}

func (f *function) branch(cond ssa.Value) {
	in := ir.Instr{Op: ir.If, Index: f.debugSide(cond), Args: f.operands(cond)}
	if c, ok := cond.(*ssa.Const); ok && c.Value != nil {
		if pol := f.syntax.flags[constant.BoolVal(c.Value)]; pol != 0 {
			// A build tag gives the constant its other value.
			in.Index, in.Args[0].Reg = pol.side(), unknown
		}
	}
	f.emit(in)
}

// debugSide says which side of a branch is taken in debugging or development only.
func (f *function) debugSide(cond ssa.Value) int32 { return f.polarity(cond, 4).side() }

func (l polarity) side() int32 {
	switch {
	case l > 0:
		return ir.DebugIfTrue
	case l < 0:
		return ir.DebugIfFalse
	}
	return ir.NoDebugSide
}

// isDebugEdge reports whether to is the debug side of the test that ends from, which has been lowered.
func (f *function) isDebugEdge(from, to *ssa.BasicBlock) bool {
	if len(from.Succs) != 2 {
		return false
	}
	instrs := f.blocks[f.order[from.Index]].Instrs
	side := instrs[len(instrs)-1].Index
	return side != ir.NoDebugSide && from.Succs[side-ir.DebugIfTrue] == to
}

// polarity returns what it says about the deployment that v is true, or is set.
func (f *function) polarity(v ssa.Value, depth int) polarity {
	if depth == 0 {
		return 0
	}
	switch v := v.(type) {
	case *ssa.Parameter, *ssa.FreeVar, *ssa.Global:
		return polarityOf(v.Name())
	case *ssa.Alloc:
		return polarityOf(v.Comment)
	case *ssa.FieldAddr:
		return f.fieldPolarity(v.X, v.Field, depth)
	case *ssa.Field:
		return f.fieldPolarity(v.X, v.Field, depth)
	case *ssa.Extract:
		return f.polarity(v.Tuple, depth-1)
	case *ssa.UnOp:
		if v.Op == token.NOT {
			return -f.polarity(v.X, depth-1)
		}
		return f.polarity(v.X, depth)
	case *ssa.BinOp:
		return f.comparisonPolarity(v, depth)
	case *ssa.Phi:
		return f.eitherPolarity(v, depth)
	case *ssa.Call:
		return f.callPolarity(v.Common(), depth)
	}
	return 0
}

func (f *function) fieldPolarity(owner ssa.Value, i, depth int) polarity {
	s := structOf(owner.Type())
	if s == nil || isRequestMessage(typeName(owner.Type())) {
		return 0
	}
	if name := s.Field(i).Name(); name != "Enabled" && name != "Enable" {
		return polarityOf(name)
	}
	return f.polarity(owner, depth-1)
}

func isRequestMessage(name string) bool {
	return strings.HasSuffix(name, "Request") || strings.HasSuffix(name, "Req")
}

// eitherPolarity handles a || b and a && b. One test for debugging is enough in a && b, and one for production in a || b.
func (f *function) eitherPolarity(phi *ssa.Phi, depth int) polarity {
	enough, ok := map[string]polarity{"&&": 1, "||": -1}[phi.Comment]
	if !ok {
		return 0
	}
	signs := []polarity{f.polarity(phi.Edges[len(phi.Edges)-1], depth-1)}
	for _, pred := range phi.Block().Preds[:len(phi.Edges)-1] {
		test, ok := pred.Instrs[len(pred.Instrs)-1].(*ssa.If)
		if !ok {
			return 0
		}
		// SSA swaps the successors of a negated test.
		pol := f.polarity(test.Cond, depth-1)
		if (pred.Succs[0] == phi.Block()) != (enough < 0) {
			pol = -pol
		}
		signs = append(signs, pol)
	}
	switch {
	case slices.Contains(signs, enough):
		return enough
	case slices.Contains(signs, 0):
		return 0
	}
	return -enough
}

func (f *function) comparisonPolarity(cmp *ssa.BinOp, depth int) polarity {
	sign := map[token.Token]polarity{token.EQL: 1, token.NEQ: -1}[cmp.Op]
	subject, other := cmp.X, cmp.Y
	if _, ok := subject.(*ssa.Const); ok {
		subject, other = other, subject
	}
	c, ok := other.(*ssa.Const)
	if !ok || sign == 0 || c.Value == nil || fromRequest(subject) {
		return 0
	}
	value := c.Value.ExactString()
	if c.Value.Kind() == constant.String {
		value = strings.ToLower(constant.StringVal(c.Value))
	}
	if pol := polarities[value]; pol != 0 {
		return sign * pol
	}
	if value == "local" {
		return sign * f.environment(subject)
	}
	if spelled, ok := f.syntax.nodes[cmp.Pos()].(*ast.BinaryExpr); ok {
		name := f.constantName(spelled.X) + f.constantName(spelled.Y)
		if pol := polarityOf(name[strings.LastIndexByte(name, '.')+1:]); pol != 0 {
			return sign * pol
		}
	}
	if value == "" || value == "0" || value == "false" || value == "off" {
		sign = -sign
	}
	return sign * f.polarity(subject, depth-1)
}

// environment returns 1 if v is read from a setting that names the environment, and otherwise 0.
func (f *function) environment(v ssa.Value) polarity {
	name := ""
	switch v := v.(type) {
	case *ssa.UnOp:
		return f.environment(v.X)
	case *ssa.FieldAddr:
		if s := structOf(v.X.Type()); s != nil {
			name = s.Field(v.Field).Name()
		}
	case *ssa.Global:
		name = v.Name()
	case *ssa.Call:
		name = lastConstant(v.Common())
	}
	if name = strings.ToLower(name); strings.Contains(name, "env") || strings.HasSuffix(name, "mode") {
		return 1
	}
	return 0
}

func (f *function) callPolarity(call *ssa.CallCommon, depth int) polarity {
	name := ""
	if call.IsInvoke() {
		name = call.Method.Name()
	} else if fn := call.StaticCallee(); fn != nil {
		name = fn.Name()
	}
	switch {
	case len(call.Args) > 0 && fromRequest(call.Args[0]):
		return 0
	case name == "ParseBool" || name == "ToLower" || name == "TrimSpace":
		return f.polarity(call.Args[0], depth-1)
	case name == "Getenv" || name == "LookupEnv" || name == "GetBool" || name == "GetString" || isSetting(name, call) || name == "EqualFold":
		return polarityOf(lastConstant(call))
	case (name == "Load" || name == "Bool") && len(call.Args) == 1:
		return f.polarity(call.Args[0], depth-1)
	}
	return polarityOf(name)
}

// isSetting reports whether a call looks a setting up, as config.MustGet(ctx, "debug") does.
func isSetting(name string, call *ssa.CallCommon) bool {
	return strings.HasSuffix(name, "Get") && len(call.Args) > 2 && typeName(call.Args[1].Type()) == "context.Context"
}

func lastConstant(call *ssa.CallCommon) (text string) {
	for _, arg := range call.Args {
		if c, ok := arg.(*ssa.Const); ok && c.Value != nil && c.Value.Kind() == constant.String {
			text = constant.StringVal(c.Value)
		}
	}
	return text
}

// fromRequest reports whether the client chooses v, which makes it no guard.
func fromRequest(v ssa.Value) bool {
	call, ok := v.(*ssa.Call)
	if !ok {
		return false
	}
	recv := call.Call.Value
	if !call.Call.IsInvoke() && len(call.Call.Args) > 0 {
		recv = call.Call.Args[0]
	}
	name := typeName(recv.Type())
	return name == "net/url.Values" || name == "net/http.Header" || describe(recv.Type()).Traits&ir.Request != 0
}
