package framework

import (
	"path"
	"slices"
	"strings"
)

// Handlers says how a framework gets the handlers that no context in their signature marks.
// A pattern is matched against a bare name, as by [path.Match].
type Handlers struct {
	// Takers are the functions that are given handlers or services, and the function types of handlers.
	Takers []string
	// Registrars are takers that a generator writes.
	Registrars []Registrar
	// Base is a type, or a pattern for types, that a service embeds.
	Base string
	// Marker is a type that requests embed. A method that takes one is a handler, unless the project calls it.
	Marker string
	// Rules are the keys of the tags by which it validates such a request before the handler runs, and Invalid is the
	// code of the error for one that breaks them.
	Rules   []string
	Invalid int64
	// CalledWith is a package. The methods that a generated file calls, if it imports that package, are handlers.
	CalledWith string
	// Result is an interface, or a pattern for them, whose one method writes what a handler has returned.
	Result string
	// Presenters are the functions that install a function which gets each error, and returns the one to send.
	// With CalledWith, it is the bare name of that method.
	Presenters []string
	// Failing are the functions that install a handler for failures, whose status has been set by the time it runs.
	Failing []string

	// Reflects is set where any exported method counts, and not only those that an interface or the base has.
	Reflects bool
	// Nested is set where the methods of what a handler returns are handlers in turn.
	Nested bool
	// SendsResults is set where all that a handler returns is sent, also if it returns no error.
	SendsResults bool
	// TakesUncalled is set where a method that can fail is a handler whatever its shape, unless the project calls it.
	// That holds only in a program that calls one of the Senders.
	TakesUncalled bool
	// Checker is the method of a request's type that is given the context, and returns errors for the client.
	Checker string
	// ErrorMethod is the method by which a service answers the errors of its own handlers.
	ErrorMethod string
	// Shapes are those that a handler may have. With none, it may have any.
	Shapes []Shape
}

// A Registrar is a function whose name fits a pattern, and that has a parameter or result of the type Marker, which
// may be a pattern too.
type Registrar struct{ Name, Marker string }

// Shape counts a function's parameters, without its receiver, and its results.
type Shape struct{ Params, Results int }

// Fits reports whether a function of a shape can be a handler.
func (h *Handlers) Fits(s Shape) bool { return len(h.Shapes) == 0 || slices.Contains(h.Shapes, s) }

// matches reports whether a full name is the given one, or its bare name fits that pattern.
func matches(pattern, name string) bool {
	if pattern == "" || strings.Contains(pattern, "/") {
		return pattern != "" && pattern == name
	}
	ok, _ := path.Match(pattern, name[strings.LastIndexByte(name, '.')+1:])
	return ok
}

func find(test func(*Framework) bool) *Framework {
	if i := slices.IndexFunc(All, test); i >= 0 {
		return All[i]
	}
	return nil
}

// Use is what a framework does with a function that it is given.
type Use uint8

// The uses.
const (
	AsHandler Use = iota
	AsPresenter
	AsFailing
)

type taking struct {
	framework *Framework
	use       Use
}

// OfTaker returns the framework, or nil, that a function or a function type takes functions for, and their use.
func OfTaker(name string) (*Framework, Use) { return takers[name].framework, takers[name].use }

// OfRegistrar returns the framework for which a generated function registers a service, or nil. mentions reports whether a type
// in the function's signature passes a test.
func OfRegistrar(name string, mentions func(test func(typeName string) bool) bool) *Framework {
	return find(func(f *Framework) bool {
		return slices.ContainsFunc(f.Handlers.Registrars, func(r Registrar) bool {
			return matches(r.Name, name) && mentions(func(typeName string) bool { return matches(r.Marker, typeName) })
		})
	})
}

// OfBase returns the framework whose services embed a type, or nil.
func OfBase(typeName string) *Framework {
	return find(func(f *Framework) bool { return matches(f.Handlers.Base, typeName) })
}

// OfMarker returns the framework whose requests embed a type, or nil.
func OfMarker(typeName string) *Framework {
	return find(func(f *Framework) bool { return matches(f.Handlers.Marker, typeName) })
}

// OfResult returns the framework that has a handler's result of an interface type write itself, or nil.
func OfResult(typeName string) *Framework {
	return find(func(f *Framework) bool { return matches(f.Handlers.Result, typeName) })
}

// OfGenerated returns the framework whose generated code calls handlers in the files that import a package, or nil.
func OfGenerated(imported string) *Framework {
	return find(func(f *Framework) bool { return f.Handlers.CalledWith == imported })
}

// IsClientRequest reports whether a type ends the parameters of the methods of some framework's clients and services alike.
func IsClientRequest(typeName string) bool {
	return typeName != "" && find(func(f *Framework) bool { return f.Request == typeName }) != nil
}

// IsCallOption reports whether a type ends the parameters of every method of some framework's clients.
func IsCallOption(typeName string) bool {
	return typeName != "" && find(func(f *Framework) bool { return f.CallOption == typeName }) != nil
}

// Taught is the model of a library that the configuration names under servers.
var Taught = &Framework{
	Name:     "the configured server",
	Handlers: Handlers{Reflects: true},
	Returns:  &Returns{RPC: true, SendsRaw: true},
}

// members spells the full names of some functions of a package, or methods of a type.
func members(owner, names string) (all []string) {
	for name := range strings.FieldsSeq(names) {
		all = append(all, owner+"."+name)
	}
	return all
}
