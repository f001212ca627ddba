package framework

import (
	"slices"
	"strings"
)

// StatusMethod is the method by which any error gives an RPC status.
const StatusMethod = "GRPCStatus"

// UnknownRPCCode is the code that an RPC framework gives to an error that has none.
const UnknownRPCCode = 2

// StandsBefore reports whether the middleware of f, which may be nil, stands before the handlers of other.
func (f *Framework) StandsBefore(other *Framework) bool {
	return f != nil && (f == other || f.Fronts == other)
}

// IsAttachedField reports whether some framework keeps attached errors in a field with this bare name.
func IsAttachedField(name string) bool {
	for _, f := range All {
		if strings.HasSuffix(f.Attached, "."+name) {
			return true
		}
	}
	return false
}

// IsGeneratedStub reports whether a generated type only stands in for the methods that a service lacks.
func IsGeneratedStub(typeName string) bool { return strings.Contains(typeName, ".Unimplemented") }

// SharesErrors reports whether a library function returns only the errors of the callback that it is given.
func SharesErrors(name string) bool { return strings.Contains(strings.ToLower(name), "singleflight") }

// IsStream reports whether a type is one of a framework's streams, or the handler of one.
func IsStream(typeName string) bool {
	dot := strings.LastIndexByte(typeName, '.')
	return dot > 0 && strings.Contains(typeName[dot:], "Stream") && OfPackage(typeName[:dot]) != nil
}

// Knows reports whether f answers an error type as its own. One that fronts another shares its errors.
func (f *Framework) Knows(errorType string) bool {
	own := func(e ErrorType) bool { return e.Name == errorType }
	return slices.ContainsFunc(f.Errors, own) || f.Fronts != nil && f.Fronts.Knows(errorType) ||
		slices.ContainsFunc(All, func(other *Framework) bool { return other.Fronts == f && slices.ContainsFunc(other.Errors, own) })
}

// OfError returns the framework whose own error has the named type, or nil.
func OfError(typeName string) *Framework {
	for _, f := range All {
		if slices.ContainsFunc(f.Errors, func(e ErrorType) bool { return e.Name == typeName }) {
			return f
		}
	}
	return nil
}

// SendsEntry reports whether a row of f encodes what its View holds under key.
func (f *Framework) SendsEntry(key string) bool {
	return slices.ContainsFunc(f.Rows, func(r Row) bool { return r.Entry == key })
}

// SwitchNamed returns the switch that a field or a function is, with its framework, which is nil if it is none.
func SwitchNamed(name string) (*Framework, Switch) {
	f := switches[name]
	if f == nil {
		return nil, Switch{}
	}
	return f, f.Switches[slices.IndexFunc(f.Switches, func(s Switch) bool { return s.Name == name })]
}

// ListsWrites reports whether the models have a row for every function of a package that writes to a response.
func ListsWrites(pkg string) bool { return pkg == "net/http" || OfPackage(pkg) != nil }
