package directive

import (
	"slices"
	"testing"
)

func TestNolint(t *testing.T) {
	for comment, want := range map[string]bool{
		"//nolint":                         true,
		"// nolint":                        true,
		"///nolint":                        true,
		"//nolint old clients read it":     true,
		"//nolint // why":                  true,
		"//nolint:all":                     true,
		"//nolint:all old clients read it": true,
		"//nolint:errcheck, ALL":           true,
		"//nolint:ErrLint":                 true,
		"//nolint:go.vet,,errlint//why":    true,
		"//nolint:errlint //errlint:ignore leakcheck why": true,

		// golangci-lint does not take these.
		"//nolint:errlint old clients read it": true,
		"// see above //nolint:errlint":        true,

		"//nolinter":                                       false,
		"//nolint:errcheck":                                false,
		"//nolint:errlinter":                               false,
		"//nolint:errcheck // all,errlint":                 false,
		"// do not write nolint here":                      false,
		"// see above //nolint":                            false,
		"/* nolint */":                                     false,
		"//nolint:errcheck //errlint:ignore leakcheck why": false,
	} {
		if got := slices.ContainsFunc(parse(comment), func(d Directive) bool { return d.Nolint }); got != want {
			t.Errorf("%s: got %v", comment, got)
		}
	}
}
