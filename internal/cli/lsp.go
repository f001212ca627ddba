package cli

import (
	"flag"
	"io"
	"os"

	"github.com/errlint/errlint/analyzers"
	"github.com/errlint/errlint/internal/lsp"
)

func runLSP(s *session, args []string) error {
	flags := flag.NewFlagSet(s.command.name, flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	flags.Bool("stdio", true, "speak on standard input and output, as it always does; some editors pass this")
	rest, err := s.parse(flags, args)
	if err != nil {
		return err
	}
	if len(rest) > 0 {
		return usagef("lsp takes no arguments; the editor names the folders")
	}
	return lsp.Serve(s.stdin, os.Stdout, analyzers.All())
}
