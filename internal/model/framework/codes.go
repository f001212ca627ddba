package framework

import "slices"

// Codes describes the package through which a project declares its codes in a framework's terms.
type Codes struct {
	Package, Type string // Type is the bare name of what holds a code
	IsError       bool
	AreStrings    bool
	// Getter is the method of Type that gives the number, where the flow knows a code by that number.
	Getter string
	// Makers give the roles Status, Code and Text, for the message. Their Owner is Package.
	Makers []Row
	// Keepers are the functions and methods, without the package, whose result has the code of their first argument.
	Keepers []string
}

// CodesIn returns what a package declares codes with, or nil.
func CodesIn(pkg string) *Codes {
	if f := find(func(f *Framework) bool { return f.Codes != nil && f.Codes.Package == pkg }); f != nil {
		return f.Codes
	}
	return nil
}

// HasStatuses reports whether a package has constants for the HTTP statuses.
func HasStatuses(pkg string) bool {
	return slices.ContainsFunc(All, func(f *Framework) bool { return slices.Contains(f.StatusPackages, pkg) })
}

// HasRPCCodes reports whether the constants and types of a package are those of an RPC protocol, and no project's.
func HasRPCCodes(pkg string) bool {
	return slices.ContainsFunc(All, func(f *Framework) bool { return slices.Contains(f.CodePackages, pkg) })
}

// CodesOfErrors returns the codes that f finds in the errors of one of its functions, or none if they are not known.
func (f *Framework) CodesOfErrors(pkg, name string) []int64 {
	if codes, ok := f.ErrorCodes[name]; ok {
		return codes
	}
	return f.ErrorCodes[pkg]
}
