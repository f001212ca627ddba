package cli

import (
	"flag"
	"fmt"
	"io"
	"strings"
)

func runHelp(s *session, _ []string) error { return runLint(s, []string{"-h"}) }

// usage prints the short help of the session's command.
func (s *session) usage(flags *flag.FlagSet) error {
	var b strings.Builder
	fmt.Fprintf(&b, "usage: errlint %s %s\n\n", s.command.name, s.command.args)
	flags.VisitAll(func(f *flag.Flag) {
		value, usage := flag.UnquoteUsage(f)
		fmt.Fprintf(&b, "  %-18s %s\n", "-"+f.Name+" "+value, usage)
	})
	_, err := io.WriteString(s.stdout, b.String())
	return err
}
