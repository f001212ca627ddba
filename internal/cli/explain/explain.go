// Package explain prints what errlint inferred about a program.
package explain

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/errlint/errlint/internal/link"
	"github.com/errlint/errlint/internal/link/coded"
	"github.com/errlint/errlint/internal/link/flow"
	"github.com/errlint/errlint/internal/model/config"
	"github.com/errlint/errlint/internal/model/naming"
	"github.com/errlint/errlint/internal/model/source"
	"github.com/errlint/errlint/internal/report/render"
)

// section is a list of things of one kind.
type section struct {
	title string
	none  string // what it means that there are none, and what to do
	rows  [][]string
}

// Write prints the coded types, wrappers, responders, middleware, catalogues, handlers and chains of prog.
func Write(w io.Writer, prog *link.Program) error {
	var out bytes.Buffer
	e := explainer{prog}
	for i, s := range []section{e.codedTypes(), e.wrappers(), e.responders(), e.steps(), e.catalogues(), e.handlers(), e.chains()} {
		if i > 0 {
			out.WriteByte('\n')
		}
		out.WriteString(s.title + "\n")
		if len(s.rows) == 0 {
			out.WriteString("  none: " + s.none + "\n")
		}
		table := tabwriter.NewWriter(&out, 0, 0, 2, ' ', 0)
		for _, row := range s.rows {
			if _, err := io.WriteString(table, "  "+strings.Join(row, "\t")+"\n"); err != nil {
				return err
			}
		}
		if err := table.Flush(); err != nil {
			return err
		}
	}
	_, err := out.WriteTo(w)
	return err
}

type explainer struct{ *link.Program }

// where gives a position, with the module for one in a dependency.
func (e explainer) where(pos source.Pos) string {
	for _, pkg := range e.Packages {
		if pkg.Path == pos.Pkg && !e.Own(pkg) {
			return pkg.Module.Path + "/" + pos.String()
		}
	}
	return pos.String()
}

func (e explainer) codedTypes() section {
	s := section{title: "Coded types", none: "no error type carries a code; a framework's own status errors count all the same"}
	inFlow := map[source.Pos]flow.CodedType{}
	for _, t := range e.Flow().CodedTypes {
		inFlow[t.Pos] = t
	}
	for _, t := range e.CodedTypes().Errors() {
		name := e.Graph().Package(t.Pos.Pkg).Name + "." + naming.Local(t.Name)
		text := e.evidence(t)
		if t.Basis != coded.OnlyTested {
			text = publicFields(inFlow[t.Pos]) + "; " + text
		}
		s.rows = append(s.rows, []string{name, e.where(t.Pos), text})
	}
	return s
}

func publicFields(t flow.CodedType) string {
	if len(t.Public) == 0 {
		return "no field is seen to be public"
	}
	text := "public: " + strings.Join(t.Public, ", ")
	if t.PublicByName {
		text += " (by tags and names: nothing in sight answers with it)"
	}
	return text
}

// evidence says why a type is, or is not, taken to be coded.
func (e explainer) evidence(t *coded.Error) string {
	switch t.Basis {
	case coded.ByNames:
		return "coded by its names alone"
	case coded.OnlyTested:
		return fmt.Sprintf("not coded: told apart at %s, but %s is only tested", e.where(t.ToldApart), t.Tested)
	}
	text := "told apart at " + e.where(t.ToldApart)
	if t.Code.Name != "" {
		text += ", code in " + t.Code.String()
	}
	if t.Tested.Name != "" {
		text += ", tested by " + t.Tested.String()
	}
	if t.Status.Name != "" {
		text += ", status in " + t.Status.String()
	}
	return text
}

func (e explainer) wrappers() section {
	s := section{title: "Wrappers", none: "no function is seen to make a coded error; name any that does under wrappers in .errlint.yml"}
	for _, w := range e.Flow().Wrappers {
		name := w.Ref.String()
		if w.Receiver != "" {
			name = w.Ref.PkgName + w.Receiver[strings.LastIndexByte(w.Receiver, '.'):] + "." + w.Ref.Name
		}
		s.rows = append(s.rows, []string{name, e.where(w.Pos), describe(w)})
	}
	return withConfigured(s, e.Config.Wrappers)
}

func describe(w flow.Wrapper) string {
	text := "makes " + w.Type[strings.LastIndexByte(w.Type, '/')+1:]
	switch {
	case w.Publishes:
		text += ", and makes the text of its error public"
	case w.KeepsCode:
		text += ", unless the error has a code already"
	case w.KeepsCause:
		text += ", and keeps its error as a private cause"
	}
	return text
}

func (e explainer) responders() section {
	s := section{title: "Responders", none: "no function is seen to look up a code and answer with it; name any that does under responders in .errlint.yml"}
	for _, r := range e.Flow().Responders {
		s.rows = append(s.rows, []string{r.Name, e.where(r.Pos), lookups(r)})
	}
	return withConfigured(s, e.Config.Responders)
}

func lookups(r flow.Responder) string {
	const most = 4
	finds := strings.Join(r.Finds[:min(len(r.Finds), most)], ", ")
	if len(r.Finds) > most {
		finds += fmt.Sprintf(" and %d more", len(r.Finds)-most)
	}
	text := "looks for " + cmp.Or(finds, "a method that gives a code")
	switch {
	case r.Typed:
		text = "takes " + finds
	case r.Unwraps:
		text += ", also behind %w"
	default:
		text += ", but not behind %w"
	}
	if r.Builds {
		text += "; builds the body for its caller to write"
	}
	if r.StatusOnly {
		text += "; chooses only a status"
	}
	return text
}

func (e explainer) steps() section {
	s := section{title: "Middleware and interceptors", none: "none is seen to answer or change the errors of handlers"}
	for _, st := range e.Flow().Steps {
		text := "answers errors left with " + st.Framework
		switch {
		case st.Masks:
			text = "replaces raw errors on their way to " + st.Framework
		case st.Returns:
			text = "passes errors on to " + st.Framework
		}
		if len(st.Finds) > 0 {
			text += "; looks for " + strings.Join(st.Finds, ", ")
		}
		s.rows = append(s.rows, []string{st.Name, e.where(st.Pos), text})
	}
	for _, r := range e.Flow().Readers {
		s.rows = append(s.rows, []string{r.Name, e.where(r.Pos), "answers with what handlers leave in " + r.Slot})
	}
	return s
}

func withConfigured(s section, names []string) section {
	for _, name := range names {
		s.rows = append(s.rows, []string{name, "-", "named in the configuration"})
	}
	return s
}

func (e explainer) catalogues() section {
	s := section{title: "Catalogues", none: "no constant, variable or table is seen to declare a code"}
	for _, cat := range e.Catalog().Catalogues() {
		scheme := "scheme " + string(cat.Scheme)
		if cat.Scheme == config.None {
			scheme = "no scheme"
		}
		if cat.Evidence != "" {
			scheme += ": " + cat.Evidence
		}
		count := render.Count(len(cat.All()), "code")
		if len(cat.Codes) > 0 && len(cat.Undeclared) > 0 {
			count += fmt.Sprintf(", %d of them undeclared", len(cat.Undeclared))
		}
		s.rows = append(s.rows, []string{cat.Name, e.where(cat.Pos), count + "; " + scheme})
	}
	return s
}

func (e explainer) handlers() section {
	s := section{title: "Handlers", none: "no function serves a request in a framework that errlint knows; name the functions that write to clients under sinks in .errlint.yml"}
	handlers := e.Flow().Handlers
	for _, name := range slices.Sorted(maps.Keys(handlers)) {
		s.rows = append(s.rows, []string{name, fmt.Sprint(handlers[name])})
	}
	return s
}

// chains lists each chain of each server, with the routes that have it.
func (e explainer) chains() section {
	s := section{title: "Routes, by their chains", none: "no code is seen to add a route to a server"}
	for _, server := range e.Flow().Servers {
		var chains []string
		routes := map[string][][]string{}
		for _, route := range server.Routes {
			chain := cmp.Or(strings.Join(route.Chain, " > "), "no middleware")
			if routes[chain] == nil {
				chains = append(chains, chain)
			}
			routes[chain] = append(routes[chain], []string{"  " + route.Method + " " + render.Printable(route.Path), route.Handler})
		}
		for _, chain := range chains {
			s.rows = append(append(s.rows, []string{server.Name + ": " + chain}), routes[chain]...)
		}
	}
	return s
}
