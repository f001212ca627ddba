package summary

import (
	"go/types"
	"slices"

	"github.com/errlint/errlint/internal/model/source"
	"github.com/errlint/errlint/internal/summarise/shape"
)

// isRemote reports whether the library asks another system for things, as a driver or an SDK does.
//
// An operation, which takes a context and can fail, is the first sign of that. But a validation library has them too,
// as it passes the context on to its user's rules:
//
//	func (r Each) Validate(ctx context.Context, value any) error
//	func NewError(code, message string) Error
//
// So a library that shows no way to another system is not remote if it makes errors for its users, or checks their values.
func (l *library) isRemote() bool {
	var operations []function
	for _, fn := range l.funcs {
		if fn.isOperation() {
			operations = append(operations, fn)
		}
	}
	switch {
	case len(operations) == 0:
		return false
	case slices.ContainsFunc(operations, l.connects):
		return true
	case slices.ContainsFunc(l.funcs, function.makesOwnError):
		return false
	}
	onlyChecks := !slices.ContainsFunc(operations, function.fetches) && slices.ContainsFunc(operations, function.takesValueOrRule)
	return !onlyChecks || l.reachesOut || l.importsOthers
}

// connects reports whether an operation is seen to have a way to another system.
func (l *library) connects(fn function) bool {
	if fn.recv != nil && holdsConnection(fn.recv, connectionDepth) || anyOf(fn.sig.Params(), isConnection) {
		return true
	}
	isAbstract := fn.recv != nil && types.IsInterface(fn.recv)
	return fn.fetches() && (isAbstract || l.reachesOut || l.importsHTTP || l.importsOthers)
}

// fetches reports whether fn brings back more than a verdict.
func (fn function) fetches() bool {
	return anyOf(fn.sig.Results(), func(t types.Type) bool { return !shape.IsError(elementOf(t)) && !isBasic(t, types.IsBoolean) })
}

// makesOwnError reports whether fn makes an error of a declared type from nothing but texts and codes.
func (fn function) makesOwnError() bool {
	if fn.recv != nil || fn.sig.Results().Len() != 1 {
		return false
	}
	made := fn.sig.Results().At(0).Type()
	return shape.IsError(made) && !isPlainError(made) && fn.mayConstruct()
}

// takesValueOrRule reports whether fn works on a value of its user's choice, or with its user's functions.
func (fn function) takesValueOrRule() bool {
	isUsers := func(t types.Type) bool {
		switch t := elementOf(t).Underlying().(type) {
		case *types.Signature:
			return true
		case *types.Interface:
			return t.NumMethods() == 0
		}
		return false
	}
	return fn.recv != nil && isUsers(fn.recv) || anyOf(fn.sig.Params(), isUsers)
}

// connectionDepth is how many levels of fields may lie between a client and its connection.
const connectionDepth = 3

// holdsConnection reports whether a value of type t is a connection, or has one in its fields.
func holdsConnection(t types.Type, depth int) bool {
	if isConnection(t) {
		return true
	}
	held := shape.Pointee(elementOf(t))
	fields, isStruct := held.Underlying().(*types.Struct)
	if !isStruct || depth == 0 || isStandardType(held) {
		return false
	}
	for field := range fields.Fields() {
		if holdsConnection(field.Type(), depth-1) {
			return true
		}
	}
	return false
}

// connectionTypes are the standard library's ways to another system.
var connectionTypes = []string{
	"net.Conn", "net.Dialer", "net.PacketConn", "net.TCPConn", "net.UDPConn", "net.UnixConn", "crypto/tls.Config", "crypto/tls.Conn",
	"net/http.Client", "net/http.RoundTripper", "net/http.Transport", "net/rpc.Client", "net/smtp.Client", "net/textproto.Conn",
	"database/sql.Conn", "database/sql.DB", "database/sql.Tx", "os.File", "os/exec.Cmd",
}

// isConnection reports whether t is one of connectionTypes, or a library's interface with operations that fetch.
func isConnection(t types.Type) bool {
	named, isNamed := types.Unalias(shape.Pointee(elementOf(t))).(*types.Named)
	if !isNamed || named.Obj().Pkg() == nil {
		return false
	}
	if source.IsStandard(named.Obj().Pkg().Path(), false) {
		return slices.Contains(connectionTypes, shape.Name(named))
	}
	return types.IsInterface(named) && slices.ContainsFunc(functionsOf(named.Obj()), func(fn function) bool { return fn.isOperation() && fn.fetches() })
}
