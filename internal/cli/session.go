package cli

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/errlint/errlint/analyzers"
	"github.com/errlint/errlint/internal/driver"
	"github.com/errlint/errlint/internal/link"
	"github.com/errlint/errlint/internal/model/config"
	"github.com/errlint/errlint/internal/report/render"
	"github.com/errlint/errlint/internal/support/nearest"
)

// session is one run of a command. A command calls flags, adds its own, calls parse, and then link or request.
type session struct {
	ctx            context.Context
	stdin          io.Reader
	stdout, stderr io.Writer
	command        command

	// The shared flags. After parse, dir is the absolute working directory.
	dir, tags, configFile string
	given                 []string // those three and the overrides, as they were written
	overrides             config.Overrides
	profiles

	driver   *driver.Driver // kept, so that a second run redoes little
	progress progress
	writing  sync.Mutex // held while the user's files are replaced, which an interrupt waits for
}

// sharedFlags say what to analyse, and may stand before a command's name.
var sharedFlags = []string{"C", "tags", "config"}

// flags returns a flag set that holds the flags of every command that analyses.
func (s *session) flags() *flag.FlagSet {
	flags := flag.NewFlagSet(s.command.name, flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	flags.StringVar(&s.dir, "C", "", "run in `dir`")
	flags.StringVar(&s.tags, "tags", "", "build tags, as a comma-separated `list`")
	flags.StringVar(&s.configFile, "config", "", "read this `file` in place of "+config.FileName)
	flags.StringVar(&s.cpuFile, "cpuprofile", "", "write a CPU profile to `file`")
	flags.StringVar(&s.memFile, "memprofile", "", "write a memory profile to `file`")
	return flags
}

// parse reads the flags, which may also follow other arguments, and returns those other arguments.
func (s *session) parse(flags *flag.FlagSet, args []string) ([]string, error) {
	var rest []string
	for len(args) > 0 {
		if err := flags.Parse(args); errors.Is(err, flag.ErrHelp) {
			return nil, errors.Join(err, s.usage(flags))
		} else if err != nil {
			return nil, s.flagError(flags, err)
		}
		left := flags.Args()
		if used := len(args) - len(left); len(left) == 0 || used > 0 && args[used-1] == "--" {
			rest = append(rest, left...)
			break
		}
		rest, args = append(rest, left[0]), left[1:]
	}
	flags.Visit(func(f *flag.Flag) {
		if slices.Contains(sharedFlags, f.Name) {
			s.given = append(s.given, "-"+f.Name, f.Value.String())
		}
	})
	dir, err := filepath.Abs(s.dir)
	if err != nil {
		return nil, fmt.Errorf("cannot find the working directory: %w", err)
	}
	if info, err := os.Stat(dir); err != nil || !info.IsDir() {
		return nil, usagef("-C %s: no such folder; name the folder of a Go module", s.dir)
	}
	s.dir = dir
	return rest, s.startProfiles()
}

func (s *session) flagError(flags *flag.FlagSet, err error) error {
	help := strings.TrimSpace("errlint "+s.command.name) + " -h"
	wrong, unknown := strings.CutPrefix(err.Error(), "flag provided but not defined: -")
	if !unknown {
		return usagef("%v; run '%s' for the usage", err, help)
	}
	var names []string
	flags.VisitAll(func(f *flag.Flag) { names = append(names, f.Name) })
	if name := nearest.Name(wrong, names); nearest.Distance(wrong, name) <= len(wrong)/2 {
		return usagef("unknown flag -%s; did you mean -%s?", wrong, name)
	}
	return usagef("unknown flag -%s; run '%s' for the usage", wrong, help)
}

// abs resolves a path from the command line.
func (s *session) abs(path string) string {
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(s.dir, path)
}

// config returns the configuration that -config names, or else the one of the module that holds dir.
func (s *session) config(dir string) (cfg *config.Config, err error) {
	if s.configFile != "" {
		cfg, err = config.Load(s.abs(s.configFile))
	} else {
		cfg, err = config.Find(dir)
	}
	if err != nil {
		return nil, usageError{err}
	}
	return cfg.With(s.overrides), nil
}

// request asks for all analyzers on the packages that patterns name.
func (s *session) request(patterns []string) (driver.Request, error) {
	if len(patterns) == 0 {
		patterns = []string{"./..."}
	}
	cfg, err := s.config(config.Roots(s.dir, patterns)[0])
	return driver.Request{Dir: s.dir, Patterns: patterns, Tags: s.tags, Config: cfg, Analyzers: analyzers.All()}, err
}

// runOne analyses a module or workspace, and shows its progress on a terminal.
func (s *session) runOne(req driver.Request) (*driver.Result, error) {
	req.Progress = s.progress.start(s.stderr)
	defer s.progress.stop()
	if s.driver == nil {
		s.driver = driver.New()
	}
	return s.driver.Run(s.ctx, req)
}

// link loads the program without judging it. The caller passes the result to problems once its output is written.
func (s *session) link(patterns []string) (*link.Program, *driver.Result, error) {
	req, err := s.request(patterns)
	if err == nil {
		req, err = s.oneProgram(req)
	}
	if err != nil {
		return nil, nil, err
	}
	req.Progress = s.progress.start(s.stderr)
	defer s.progress.stop()
	return driver.New().Link(s.ctx, req)
}

// problems prints the warnings and problems of a run, and returns errIncomplete if there is a problem.
func (s *session) problems(result *driver.Result) error {
	for _, warning := range result.Warnings {
		s.notef("warning: %s", warning)
	}
	for _, spot := range result.BlindSpots {
		s.notef("warning: %s", spot.Message)
	}
	// One missing dependency is the cause for every package that needs it.
	var causes []string
	packages := map[string][]string{}
	for _, problem := range result.Problems {
		if packages[problem.Cause] == nil {
			causes = append(causes, problem.Cause)
		}
		packages[problem.Cause] = append(packages[problem.Cause], problem.Pkg)
	}
	for _, cause := range causes {
		s.notef("%s: %s", strings.Join(packages[cause], ", "), cause)
	}
	s.noteNested(result.Nested)
	if len(result.Problems) > 0 {
		return errIncomplete
	}
	return nil
}

// notef prints a line on standard error. Paths under the working directory are shortened.
func (s *session) notef(format string, args ...any) {
	note := fmt.Sprintf(format, args...)
	if filepath.IsAbs(s.dir) && s.dir != filepath.Dir(s.dir) {
		note = strings.ReplaceAll(" "+note, " "+s.dir+string(filepath.Separator), " ")[1:]
	}
	_, _ = fmt.Fprintf(s.stderr, "errlint: %s\n", render.Printable(note)) // there is nowhere to report a failure
}
