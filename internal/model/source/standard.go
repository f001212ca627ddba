package source

import (
	"slices"
	"strings"
)

// standardRoots are the first elements of the standard library's import paths. A module's path needs no dot, so the
// lack of one proves nothing.
var standardRoots = strings.Fields(`archive bufio bytes cmp compress container context crypto database debug embed encoding errors
	expvar flag fmt go hash html image index io iter log maps math mime net os path plugin reflect regexp runtime slices sort
	strconv strings structs sync syscall testing text time unicode unique unsafe weak C`)

// IsStandard reports whether an import path is of the standard library. own says that it is in a module under analysis.
func IsStandard(path string, own bool) bool {
	root, _, _ := strings.Cut(path, "/")
	return !own && slices.Contains(standardRoots, root)
}
