package cli

import (
	"flag"
	"fmt"
	"io"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/errlint/errlint/analyzers"
	"github.com/errlint/errlint/internal/judge/remedy"
	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/report/manual"
	"github.com/errlint/errlint/internal/support/nearest"
)

const lintUsage = `errlint checks that a Go service's failures carry a code, that codes are unique
and agree with their HTTP status, and that nothing internal reaches the client.

usage: errlint [flags] [packages or files]    (the default is ./...)
       errlint COMMAND [arguments]

Commands:
%s
Flags:
%s  -leakcheck         run only this analyzer; with =false, all but it. Likewise
                     -nakedreturn, -codeuniq and -httpmapping

Exit status: 0 clean, 3 findings, 1 incomplete, 2 bad usage or configuration.
`

// usage prints the short help of the session's command.
func (s *session) usage(flags *flag.FlagSet) error {
	var flagLines, commandLines strings.Builder
	flags.VisitAll(func(f *flag.Flag) {
		if value, usage := flag.UnquoteUsage(f); usage != "" {
			fmt.Fprintf(&flagLines, "  %-18s %s\n", "-"+f.Name+" "+value, usage)
		}
	})
	if cmd := s.command; cmd.name != "" {
		return s.printf("usage: %s\n\n%s\n\n%s", strings.TrimSpace("errlint "+cmd.name+" "+cmd.args), sentence(cmd.summary), &flagLines)
	}
	for _, cmd := range commands() {
		fmt.Fprintf(&commandLines, "  %-9s %s\n", cmd.name, cmd.summary)
	}
	return s.printf(lintUsage, &commandLines, &flagLines)
}

func sentence(phrase string) string { return strings.ToUpper(phrase[:1]) + phrase[1:] + "." }

func runHelp(s *session, args []string) error {
	flags := flag.NewFlagSet(s.command.name, flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	args, err := s.parse(flags, args)
	switch {
	case err != nil:
		return err
	case len(args) == 0:
		return s.printf("%s\nRun 'errlint help CHECK' for a check's page, and 'errlint -h' for the usage.\n"+
			"'errlint help masking' has code that hides internal errors on all routes.\n", checkTable(check.All))
	case len(args) > 1:
		return usagef("help takes one name; run 'errlint help' for the list")
	}
	name, names := args[0], check.Names()
	for _, cmd := range commands() {
		if names = append(names, cmd.name); cmd.name == name {
			s.command = cmd
			return cmd.run(s, []string{"-h"})
		}
	}
	if page := manual.Masking(name); page != "" {
		return s.printf("%s", page.Text())
	}
	page := manual.New(analyzers.All())[name].Text()
	if rank := check.Rank(check.ID(name)); rank >= 0 {
		c := check.All[rank]
		return s.printf("%s: %s (%s by default)\nLevel: %s\n\n%s", name, c.Summary, manual.State(c), c.Level, page)
	}
	if slices.Contains(names, name) {
		return s.printf("%s\n%s\nRun 'errlint help CHECK' for a check's page.\n", page, checkTable(manual.Checks(name)))
	}
	names = slices.Concat(names, []string{remedy.Masking}, remedy.MaskingTopics())
	return usagef("no check, analyzer or command is called %q; did you mean %q?", name, nearest.Name(name, names))
}

const helpWidth = 80

func checkTable(checks []check.Info) string {
	var b strings.Builder
	for _, c := range checks {
		head := fmt.Sprintf("%-22s %-4s %-8s", c.ID, manual.State(c), c.Level)
		line := head
		for word := range strings.FieldsSeq(c.Summary) {
			if len(line)+len(word) >= helpWidth {
				b.WriteString(line + "\n")
				line = strings.Repeat(" ", len(head))
			}
			line += " " + word
		}
		b.WriteString(line + "\n")
	}
	return b.String()
}

// version is the one that the go command stamped on this build.
func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && strings.HasPrefix(info.Main.Version, "v") {
		return info.Main.Version
	}
	return "devel"
}

func (s *session) printVersion() error {
	return s.printf("errlint %s, built with %s for %s/%s\n", version(), runtime.Version(), runtime.GOOS, runtime.GOARCH)
}

func (s *session) printf(format string, args ...any) error {
	_, err := fmt.Fprintf(s.stdout, format, args...)
	return err
}
