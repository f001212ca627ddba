package driver

import (
	"fmt"
	"strings"

	"github.com/errlint/errlint/internal/support/parallel"
)

// guard turns a panic of run into an error that says where it happened.
func guard(run func()) error {
	p := parallel.Catch(run)
	if p == nil {
		return nil
	}
	text, _, _ := strings.Cut(p.Text, "\n")
	return fmt.Errorf("errlint failed in %s: %s; please report this", p.Site, text)
}
