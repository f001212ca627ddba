package idiom

import (
	"go/ast"
	"go/types"
	"regexp"
	"slices"
	"strings"
)

// A log call can compile and still garble its line. Such a call is no example:
//
//	log.Printf("cannot save: %w", err)  // prints %!w(...)
//	log.Println("cannot save: %v", err) // prints the verb
//	slog.Error("cannot save", err)      // the error has no key

var (
	pairsName = regexp.MustCompile(`(?i)^(?:kvs?|key(?:s?And)?val(?:ue)?s?)$`)
	errorVerb = regexp.MustCompile(`[vsq]$`)
)

// takesPairs reports whether the optional arguments of call are keys and values in turn.
func (f *former) takesPairs(call *ast.CallExpr) bool {
	fn := f.callee(call)
	if fn == nil || !fn.Signature().Variadic() {
		return false
	}
	params := fn.Signature().Params()
	last := params.At(params.Len() - 1)
	isNamedSo := fn.Pkg().Path() == "log/slog" || strings.HasSuffix(fn.Name(), "w") || pairsName.MatchString(last.Name())
	list, isList := last.Type().(*types.Slice)
	return isNamedSo && isList && isAny(list.Elem())
}

// isFaulty reports whether call does not log the error in its argument logged as its author meant. message is the argument
// with its words, or -1.
func (f *former) isFaulty(call *ast.CallExpr, message, logged int) bool {
	if logged < 0 {
		return false
	}
	if _, isOptional := f.parameter(call, logged); !isOptional {
		return false
	}
	if f.takesPairs(call) {
		return isErrorOrText(f.Info.TypeOf(call.Args[logged])) && !f.isKey(call, logged-1, logged)
	}
	if message < 0 || message > logged {
		return false
	}
	text, _ := f.text(call.Args[message])
	found := verbs.FindAllString(strings.ReplaceAll(text, "%%", ""), -1)
	if _, isInRow := f.parameter(call, message); isInRow {
		return len(found) > 0 && !f.isFormat(call)
	}
	operand := logged - message - 1
	return operand >= 0 && operand < len(found) && !errorVerb.MatchString(found[operand])
}

// isKeyOfMessage reports whether argument i of call is the key that the words go under, for a logger that takes nothing but pairs.
func (f *former) isKeyOfMessage(call *ast.CallExpr, i int) bool {
	text, _ := f.text(call.Args[i])
	return i+1 < len(call.Args) && slices.Contains([]string{"msg", "message"}, text)
}
