package cli

import (
	"flag"
	"slices"

	"golang.org/x/tools/go/analysis"

	"github.com/errlint/errlint/analyzers"
	"github.com/errlint/errlint/internal/support/nearest"
)

// The values of -format.
const (
	formatText   = "text"
	formatJSON   = "json"
	formatSARIF  = "sarif"
	formatGitHub = "github"
)

// options holds what the command line says about linting.
type options struct {
	patterns                []string
	analyzers               []*analysis.Analyzer
	selection               []string // the flags that choose the analyzers, unless all run
	format                  string
	context                 int
	all, fix, diff, version bool
	strict                  bool
}

func (s *session) parseOptions(args []string) (o options, err error) {
	flags := s.judgingFlags()
	flags.StringVar(&o.format, "format", "", "`name` of the output format: text, json, sarif or github")
	asJSON := flags.Bool("json", false, "the same as -format json; exits 0 on findings")
	flags.IntVar(&o.context, "c", -1, "show each finding's source with `n` lines around it")
	flags.BoolVar(&o.all, "all", false, "show every place, and not one finding for each cause")
	flags.BoolVar(&o.fix, "fix", false, "mend what has a safe fix, and report the rest")
	flags.BoolVar(&o.diff, "diff", false, "print what -fix would change, and change nothing")
	flags.BoolVar(&o.strict, "strict", false, "fail with status 1 on any blind spot, skipped statement or broken package that could change a finding")
	flags.BoolVar(&o.version, "version", false, "print the version")
	for _, a := range analyzers.All() {
		flags.Bool(a.Name, false, "") // the usage text describes these together
	}
	if o.patterns, err = s.parse(flags, args); err != nil {
		return o, err
	}
	if o.analyzers = chosen(flags); len(o.analyzers) == 0 {
		return o, usagef("the flags switch off every analyzer; leave at least one on")
	}
	if len(o.analyzers) < len(analyzers.All()) {
		for _, a := range o.analyzers {
			o.selection = append(o.selection, "-"+a.Name)
		}
	}
	switch formats := []string{formatText, formatJSON, formatSARIF, formatGitHub}; {
	case o.format == "" && *asJSON:
		o.format = formatJSON
	case o.format == "":
		o.format = formatText
	case !slices.Contains(formats, o.format):
		return o, usagef("unknown format %q; did you mean %q? The formats are text, json, sarif and github", o.format, nearest.Name(o.format, formats))
	case *asJSON && o.format != formatJSON:
		return o, usagef("-json and -format %s disagree; give one of them", o.format)
	}
	if o.diff && o.format != formatText {
		return o, usagef("-diff prints a patch, not %s; leave out one of the two", o.format)
	}
	return o, nil
}

// chosen returns the analyzers that flags switch on or, where they switch on none, those that they do not switch off.
func chosen(flags *flag.FlagSet) []*analysis.Analyzer {
	given := map[string]string{}
	flags.Visit(func(f *flag.Flag) { given[f.Name] = f.Value.String() })
	var on, unmentioned []*analysis.Analyzer
	for _, a := range analyzers.All() {
		switch given[a.Name] {
		case "true":
			on = append(on, a)
		case "":
			unmentioned = append(unmentioned, a)
		}
	}
	if len(on) > 0 {
		return on
	}
	return unmentioned
}
