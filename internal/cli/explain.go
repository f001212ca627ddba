package cli

import (
	"fmt"

	"github.com/errlint/errlint/internal/cli/explain"
)

func runExplain(s *session, args []string) error {
	flags := s.flags()
	dump := flags.String("ir", "", "show the IR of the `function` with this name, and what running it gives")
	patterns, err := s.parse(flags, args)
	if err != nil {
		return err
	}
	prog, result, err := s.link(patterns)
	if err != nil {
		return err
	}
	if *dump == "" {
		err = explain.Write(s.stdout, prog)
	} else if text := prog.Dump(*dump); text != "" {
		err = s.printf("%s", text)
	} else {
		err = fmt.Errorf("no function is called %s; name one as GetOrder, Server.GetOrder or api.GetOrder", *dump)
	}
	if err != nil {
		return err
	}
	return s.problems(result)
}
