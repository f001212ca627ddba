package check

import "slices"

// Names lists what configuration and directives may name: every check and every analyzer.
func Names() []string {
	var names []string
	for _, info := range All {
		if analyzer := info.ID.Analyzer(); info.ID != Directive && !slices.Contains(names, analyzer) {
			names = append(names, analyzer)
		}
		names = append(names, string(info.ID))
	}
	return names
}

// Is reports whether name is that of the check or of its analyzer.
func (id ID) Is(name string) bool { return name == string(id) || name == id.Analyzer() }
