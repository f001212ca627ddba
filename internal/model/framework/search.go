package framework

// SearchesText reports whether a function says if its second argument is a part of its first.
func SearchesText(name string) bool {
	return name == "strings.Contains" || name == "strings.HasPrefix" || name == "strings.HasSuffix"
}
