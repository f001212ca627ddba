package cli

import "github.com/errlint/errlint/internal/cli/explain"

func runExplain(s *session, args []string) error {
	patterns, err := s.parse(s.flags(), args)
	if err != nil {
		return err
	}
	prog, result, err := s.link(patterns)
	if err != nil {
		return err
	}
	if err := explain.Write(s.stdout, prog); err != nil {
		return err
	}
	return s.problems(result)
}
