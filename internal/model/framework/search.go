package framework

import "strings"

// TextSearches holds the functions that say if their second argument is a part of their first, by their names.
var TextSearches = map[string]func(text, part string) bool{
	"strings.Contains": strings.Contains, "strings.HasPrefix": strings.HasPrefix, "strings.HasSuffix": strings.HasSuffix,
}

// Is reports whether f has a row with an action.
func (f Func) Is(action Action) bool { return f.Row != nil && f.Does == action }

// TakesConnection reports whether a function with this name takes a connection from its server.
func TakesConnection(name string) bool { return name == "Hijack" || name == "Upgrade" }
