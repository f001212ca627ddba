package contract

import (
	"iter"
	"slices"

	"github.com/errlint/errlint/internal/link/flow"
)

// A Change is the contents of a file, before and after failures are added to it.
type Change struct {
	Path     string
	Old, New []byte
}

// ByStatus yields each status of some sorted failures, with a copy of those that have it.
func ByStatus(failures []flow.Failure) iter.Seq2[int, []flow.Failure] {
	return func(yield func(int, []flow.Failure) bool) {
		for rest := failures; len(rest) > 0; {
			end := 1
			for end < len(rest) && rest[end].Status == rest[0].Status {
				end++
			}
			if !yield(rest[0].Status, slices.Clone(rest[:end])) {
				return
			}
			rest = rest[end:]
		}
	}
}
