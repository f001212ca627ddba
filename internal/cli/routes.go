package cli

import (
	"fmt"

	"github.com/errlint/errlint/internal/cli/routelist"
	"github.com/errlint/errlint/internal/driver"
	"github.com/errlint/errlint/internal/link"
	"github.com/errlint/errlint/internal/model/source"
	"github.com/errlint/errlint/internal/report/render"
)

func runRoutes(s *session, args []string) error {
	flags := s.flags()
	asJSON := flags.Bool("json", false, "write a snapshot in JSON")
	code := flags.String("code", "", "keep the routes that can give this `code`, by value or name, and show the lines that make it")
	path := flags.String("path", "", "keep the routes whose path holds this `text`")
	patterns, err := s.parse(flags, args)
	if err != nil {
		return err
	}
	prog, result, err := s.link(patterns)
	if err != nil {
		return err
	}
	all, err := s.routesOf(prog, result)
	if err != nil {
		return err
	}
	list := all
	if *path != "" {
		list = list.WithPath(*path)
	}
	if *code != "" {
		list = list.WithCode(*code)
	}
	text := list.Text(*code != "")
	if *asJSON {
		text, err = list.JSON()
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
		s.notef("found no routes; errlint follows the routers that docs/routes.md lists, from each main function")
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
