package cli

import (
	"github.com/errlint/errlint/internal/render"
)

func runLint(s *session, args []string) error {
	flags := s.flags()
	asJSON := flags.Bool("json", false, "print JSON")
	patterns, err := s.parse(flags, args)
	if err != nil {
		return err
	}
	req, err := s.request(patterns)
	if err != nil {
		return err
	}
	result, err := s.run(req)
	if err != nil {
		return err
	}
	report := &render.Report{Dir: s.dir, Findings: result.Findings}
	write := report.Text
	if *asJSON {
		write = report.JSON
	}
	if err := write(s.stdout); err != nil {
		return err
	}
	if err := s.problems(result); err != nil {
		return err
	}
	if len(result.Findings) > 0 && !*asJSON {
		return errFindings
	}
	return nil
}
