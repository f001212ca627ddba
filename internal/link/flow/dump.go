package flow

import "strings"

// Dump returns the IR of each function that is called name or whose full name ends in it, as in Server.GetOrder, with
// the literals in it, and what running each on its own gives. It returns "" if there is no such function.
func Dump(in Input, name string) string {
	s := newSurvey(in)
	var dumps []string
	for _, k := range s.prog.Packages {
		for _, fn := range k.Functions() {
			declared, _, _ := strings.Cut(fn.Name, "$")
			if declared == name || strings.HasSuffix(declared, "."+name) || strings.HasSuffix(declared, "/"+name) {
				dumps = append(dumps, s.interp.Dump(fn))
			}
		}
	}
	return strings.Join(dumps, "\n")
}
