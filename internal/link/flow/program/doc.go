// Package program resolves the names in summaries to functions, types and fields, and says how they are wired together.
// Nothing here runs code.
//
// Names are resolved on first use. A call through an interface is resolved by class hierarchy analysis, narrowed to the
// types that are converted to that interface and that a command links with the caller (dispatch.go):
//
//	var store Store = &sqlStore{} // a conversion: sqlStore stands behind Store
//	store.Load(id)                // may run (*sqlStore).Load, and no mock or other command's Load
//
// A call of a function in a field or a variable may run whatever the program stores there (wiring.go).
//
// It ends because every question is one pass over finite tables, or a search of a fixed depth.
package program
