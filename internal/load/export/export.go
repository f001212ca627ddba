// Package export turns the types of a package into plain data, and back.
//
// The data holds the package's own declarations, and refers to other packages' by name. The format of gcexportdata
// repeats every type that can be reached instead, so its total size grows with the square of a program's depth.
// No positions are kept, so the data stays the same when declarations merely move.
package export

import "github.com/errlint/errlint/internal/support/cache"

// Data is all that an importer can learn of a package. Only the build of errlint that wrote it can read it.
type Data struct {
	Name   string
	Refers []string // the paths of the other packages that the declarations mention
	// Types holds the types and aliases, which is all that another package's data can mention.
	// Values holds the constants, variables and functions. Each is a run of declarations: a name, then its encoding.
	Types, Values string
	// TypesKey and ValuesKey are their digests.
	TypesKey, ValuesKey cache.Key
}

// tag says what is encoded next.
type tag = int

// The tags of declarations.
const (
	namedDecl tag = iota
	aliasDecl
	constDecl
	varDecl
	funcDecl
)

// The tags of types.
const (
	basicType tag = iota
	declaredType
	paramType
	pointerType
	sliceType
	arrayType
	chanType
	mapType
	funcType
	structType
	interfaceType
	unionType
)

// The tags of constants.
const (
	unknownValue tag = iota
	boolValue
	stringValue
	intValue
	ratValue
	floatValue
	complexValue
)

// The numbers of packages. Those in Refers follow.
const (
	universe = iota
	self
	firstReferred
)
