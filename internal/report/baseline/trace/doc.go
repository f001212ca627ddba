// Package trace works out, from syntax alone, which calls may supply the values of a statement.
//
// A baseline outlives the analysis that wrote it. When a later analysis describes a fault otherwise, only the source can
// say whether it is still the same fault. Here the error of os.ReadFile may reach the second answer, and that of
// os.Remove cannot:
//
//	if err := os.Remove(name); err != nil {
//		http.Error(w, "cannot remove", 500)
//	}
//	if _, err := store.Load(name); err != nil { // Load returns the error of os.ReadFile
//		http.Error(w, err.Error(), 500)
//	}
//
// A trace goes back from a variable to the assignments that may reach it, from a call to its arguments and to what the
// callee returns, and from a parameter to the callers. It has no types, so a method stands for all those of its name in
// the module. It is therefore too coarse to report a fault, and it needs nothing of the analysis that does.
package trace
