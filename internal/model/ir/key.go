package ir

// KeyText returns the text that stands for a key of a request's store. typ is empty for a plain string or number.
func KeyText(typ, value string) string {
	if typ == "" {
		return value
	}
	return typ + "=" + value
}
