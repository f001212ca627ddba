package framework

// SearchesText reports whether a function says if its second argument is a part of its first.
func SearchesText(name string) bool {
	return name == "strings.Contains" || name == "strings.HasPrefix" || name == "strings.HasSuffix"
}

// Is reports whether f has a row with an action.
func (f Func) Is(action Action) bool { return f.Row != nil && f.Does == action }

// TakesConnection reports whether a function with this name takes a connection from its server.
func TakesConnection(name string) bool { return name == "Hijack" || name == "Upgrade" }
