// Package codeuniq checks that every business code is unique, well-formed and registered.
//
// It learns the codes from the program: constants that reach the code field of an error or a response, and
// package-level constructor calls, struct literals and one-code functions. Codes that share a wrapper, a registry or a
// coded type form a catalogue, and are compared within it. Run "errlint codes" to see what it found.
//
// # codeuniq/duplicate
//
// Two codes of one catalogue have the same value, so a client cannot tell the two failures apart.
//
// The later declaration is reported, with the next free code. An imported package comes before its importer; then
// package path, file and line decide. The codes of dependencies count. A driver that sees one package at a time reports
// two packages that do not import each other at the import that brings them together.
//
// With codes.snapshots configured, a value that a snapshot has under another name is a duplicate too. That finds a clash
// with another service, or with a code that has been retired. Of two declarations, the one that no snapshot has is reported.
//
// These are no duplicates: an alias, a use of a code, a plain HTTP status, the codes of two commands that share no
// package that declares them, and the string codes of a table that gives any one of them to three or more entries.
// A catalogue whose own numbering passes through a status, as 101, 201, 301, 401 does, has a code there.
//
// Bad:
//
//	var (
//		ErrNoUser  = New(40401001, 404, "No such user")
//		ErrNoOrder = New(40401001, 404, "No such order")
//	)
//
// Good:
//
//	var (
//		ErrNoUser  = New(40401001, 404, "No such user")
//		ErrNoOrder = New(40401002, 404, "No such order")
//	)
//
// # codeuniq/range
//
// A code does not fit its catalogue's numbering, which is usually a slip of the finger that clients then depend on.
//
// It has the wrong number of digits, begins with no 4xx or 5xx status in a status-prefixed catalogue, has a reserved
// value, is carried by iota into the next module's numbers, or is an octal literal. With codes.ranges configured, it
// may also be in no range, or in one that another package owns. Where there is no scheme, the right number of digits is
// what four in five of the codes have, and codes below 1000 are left alone. Success codes are exempt, and so are
// those of a tenth or later module where the modules count up to it, as in 8001, 9001 and 10001.
//
// Bad:
//
//	var (
//		ErrBadID   = New(40001001, 400, "The id must be a number")
//		ErrNoUser  = New(40401001, 404, "No such user")
//		ErrNoOrder = New(4040102, 404, "No such order")
//	)
//
// Good:
//
//	var (
//		ErrBadID   = New(40001001, 400, "The id must be a number")
//		ErrNoUser  = New(40401001, 404, "No such user")
//		ErrNoOrder = New(40401002, 404, "No such order")
//	)
//
// # codeuniq/unregistered
//
// A code is missing from the registry or message table that holds the rest of its catalogue, so clients get an empty
// message or the fallback for unknown codes.
//
// Each language's table counts on its own. A status map does not, since it may leave codes to its default. Nothing is
// reported while no code is registered at all, as when the generated registrations are not committed.
//
// Bad:
//
//	const (
//		CodeNoUser  = 1001
//		CodeNoOrder = 1002
//		CodeSoldOut = 1003
//	)
//
//	var messages = map[int]string{
//		CodeNoUser:  "No such user",
//		CodeNoOrder: "No such order",
//	}
//
// Good:
//
//	const (
//		CodeNoUser  = 1001
//		CodeNoOrder = 1002
//		CodeSoldOut = 1003
//	)
//
//	var messages = map[int]string{
//		CodeNoUser:  "No such user",
//		CodeNoOrder: "No such order",
//		CodeSoldOut: "This item is sold out",
//	}
//
// # codeuniq/comment
//
// A generator comment names another constant, is malformed, or is missing where the codes beside it have one. The
// generator then registers the code wrongly, or not at all.
//
// The form is "// Name - STATUS: Message." Extra spaces are allowed, and the closing "." or "。" is not part of the
// message. The fix puts the constant's name in a comment that has another.
//
// Bad:
//
//	const (
//		// ErrUserNotFound - 404: User not found.
//		ErrUserNotFound int = iota + 110001
//
//		// ErrUserNotFound - 400: User already exists.
//		ErrUserExists
//	)
//
// Good:
//
//	const (
//		// ErrUserNotFound - 404: User not found.
//		ErrUserNotFound int = iota + 110001
//
//		// ErrUserExists - 400: User already exists.
//		ErrUserExists
//	)
//
// # codeuniq/style
//
// An English message for clients starts in lower case or ends in a full stop. This is a house rule, and is off by default.
//
// It keeps messages alike, so that a client can show them as they are. Text for the log and messages in other
// languages are left alone.
//
// Bad:
//
//	var ErrNoUser = New(40401001, 404, "no such user.")
//
// Good:
//
//	var ErrNoUser = New(40401001, 404, "No such user")
package codeuniq
