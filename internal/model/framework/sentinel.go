package framework

import (
	"net/http"
	"strings"
)

// StatusOfSentinel returns the status that a framework's error variable is named for, as ErrNotFound is for 404, or 0.
func StatusOfSentinel(name string) int {
	name = strings.TrimPrefix(name[strings.LastIndexByte(name, '.')+1:], "Err")
	name = strings.TrimPrefix(name, "Status")
	for status := http.StatusBadRequest; status <= http.StatusNetworkAuthenticationRequired; status++ {
		if text := http.StatusText(status); text != "" && strings.EqualFold(strings.ReplaceAll(text, " ", ""), name) {
			return status
		}
	}
	return 0
}
