package cli

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/cli/routelist"
	"github.com/errlint/errlint/internal/driver"
	"github.com/errlint/errlint/internal/link"
	"github.com/errlint/errlint/internal/model/source"
	"github.com/errlint/errlint/internal/report/render"
	"github.com/errlint/errlint/internal/support/nearest"
)

// routeOptions holds what the command line asks of the routes.
type routeOptions struct {
	patterns      []string
	format        string
	code, path    string
	check, write  string
	breaking, all bool
}

const formatMarkdown, formatOpenAPI = "markdown", "openapi"

var errNoRoutes = errors.New("found no routes; errlint follows the routers that docs/routes.md lists, from each main function")

func runRoutes(s *session, args []string) error {
	o, err := s.parseRouteOptions(args)
	switch {
	case err != nil:
		return err
	case o.check != "":
		return s.checkRoutes(o)
	case o.write != "":
		return s.writeContract(o)
	}
	return s.listRoutes(o)
}

func (s *session) parseRouteOptions(args []string) (o routeOptions, err error) {
	flags := s.flags()
	flags.StringVar(&o.format, "format", "", "`name` of the output format: text, json, markdown or openapi; with -check, text, json, sarif or github")
	asJSON := flags.Bool("json", false, "the same as -format json; without -check, that is a snapshot")
	flags.StringVar(&o.code, "code", "", "keep the routes that can give this `code`, by value or name, and show the lines that make it")
	flags.StringVar(&o.path, "path", "", "keep the routes whose path holds this `text`")
	flags.StringVar(&o.check, "check", "", "compare the routes with an OpenAPI or Swagger `file`, a snapshot or, for the word swag, the swag comments")
	flags.BoolVar(&o.breaking, "breaking", false, "with -check and a snapshot, report only routes that are gone, and failures that are lost or have another status")
	flags.BoolVar(&o.all, "all", false, "with -check, also show the routes that have no operation")
	flags.StringVar(&o.write, "write", "", "add what is undocumented to an OpenAPI or Swagger `file` or, for the word swag, to the swag comments")
	if o.patterns, err = s.parse(flags, args); err != nil {
		return o, err
	}
	if o.check == "-breaking" && len(o.patterns) > 0 {
		// In "-check -breaking FILE", the one flag took the other for its file.
		o.check, o.breaking, o.patterns = o.patterns[0], true, o.patterns[1:]
	}
	flags.Visit(func(f *flag.Flag) {
		file, takesFile := map[string]string{"check": o.check, "write": o.write}[f.Name]
		if takesFile && (file == "" || strings.HasPrefix(file, "-")) {
			err = usagef("name a file after -%s, as in 'errlint routes -%[1]s openapi.yaml', or give the word swag", f.Name)
		}
	})
	if *asJSON && o.format != "" && o.format != formatJSON {
		return o, usagef("-json and -format %s disagree; give one of them", o.format)
	} else if *asJSON {
		o.format = formatJSON
	}
	o.format = cmp.Or(o.format, formatText)
	return o, cmp.Or(err, o.conflict())
}

// conflict returns the error for flags that do not go together.
func (o routeOptions) conflict() error {
	formats := []string{formatText, formatJSON, formatMarkdown, formatOpenAPI}
	if o.check != "" {
		formats = []string{formatText, formatJSON, formatSARIF, formatGitHub}
	}
	switch {
	case o.check != "" && o.write != "":
		return usagef("-check compares and -write adds; use one at a time")
	case o.check == "" && (o.breaking || o.all || o.format == formatSARIF || o.format == formatGitHub):
		return usagef("-breaking, -all and the formats sarif and github go with -check, as in 'errlint routes -check routes.json -breaking'")
	case o.check+o.write != "" && o.code+o.path != "":
		return usagef("-code and -path narrow the list of routes; leave them out with -check and -write")
	case o.write != "" && o.format != formatText:
		return usagef("-write keeps the file's own format; leave out -format and -json")
	case !slices.Contains(formats, o.format):
		return usagef("unknown format %q; did you mean %s? The formats here are %s", o.format, nearest.Name(o.format, formats), strings.Join(formats, ", "))
	}
	return nil
}

func (s *session) listRoutes(o routeOptions) error {
	all, result, err := s.findRoutes(o.patterns)
	if err != nil {
		return err
	}
	list := all
	if o.path != "" {
		list = list.WithPath(o.path)
	}
	if o.code != "" {
		list = list.WithCode(o.code)
	}
	var text string
	switch o.format {
	case formatJSON:
		text, err = list.JSON()
	case formatMarkdown:
		text = list.Markdown()
	case formatOpenAPI:
		text, err = s.startDocument(list)
	default:
		text = list.Text(o.code != "")
	}
	if err == nil {
		err = s.printf("%s", text)
	}
	if err != nil {
		return fmt.Errorf("cannot write the routes: %w", err)
	}
	s.sumUpRoutes(list, all)
	if err := s.problems(result); err != nil {
		s.notef("the list may lack the routes and the failures of the packages above")
		return err
	}
	return nil
}

func (s *session) findRoutes(patterns []string) (routelist.List, *driver.Result, error) {
	prog, result, err := s.link(patterns)
	if err != nil {
		return routelist.List{}, nil, err
	}
	list, err := s.routesOf(prog, result)
	if unrouted := prog.Flow().Unrouted; err == nil && areMany(len(unrouted), list) {
		s.notef("warning: no route is seen to lead to %s, such as %s; the list lacks their routes if errlint does not know their router",
			render.Count(len(unrouted), "handler"), unrouted[0])
	}
	return list, result, err
}

// routesOf returns the routes that the packages asked for serve or handle.
func (s *session) routesOf(prog *link.Program, result *driver.Result) (routelist.List, error) {
	servers, err := prog.Servers()
	modules := map[string]string{}
	for _, pkg := range prog.Packages {
		if !prog.Own(pkg) {
			modules[pkg.Path] = pkg.Module.Path
		}
	}
	position := func(pos source.Pos) string {
		switch {
		case !pos.IsValid():
			return ""
		case modules[pos.Pkg] != "": // a dependency's folder differs from one machine to the next
			return modules[pos.Pkg] + "/" + pos.String()
		}
		return fmt.Sprintf("%s:%d", render.Rel(s.dir, pos.File), pos.Line)
	}
	isAsked := func(pkg string) bool {
		_, asked := result.GoVersions[pkg]
		return asked
	}
	return routelist.List{Servers: servers, Position: position}.Within(isAsked), err
}

// sumUpRoutes says how many of all the routes were listed, and how far that can be trusted.
func (s *session) sumUpRoutes(listed, all routelist.List) {
	routes, _ := listed.Count()
	total, open := all.Count()
	if total == 0 {
		s.notef("%v", errNoRoutes)
		return
	}
	summary := render.Count(total, "route") + " in " + render.Count(len(all.Servers), "server")
	if routes < total {
		summary = fmt.Sprintf("%d of %s", routes, summary)
	}
	if open > 0 {
		summary += fmt.Sprintf("; %d may have more failures than errlint knows", open)
	}
	s.notef("%s", summary)
}

// areMany reports whether some handlers with no route are too many to be hooks that only look like handlers.
func areMany(unrouted int, list routelist.List) bool {
	const fewest, oneIn = 3, 10
	routes, _ := list.Count()
	return routes > 0 && unrouted >= fewest && oneIn*unrouted >= routes
}
