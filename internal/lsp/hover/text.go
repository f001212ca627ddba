package hover

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/errlint/errlint/internal/link/catalog"
	"github.com/errlint/errlint/internal/link/flow"
	"github.com/errlint/errlint/internal/model/naming"
	"github.com/errlint/errlint/internal/report/render"
	"github.com/errlint/errlint/internal/support/markdown"
)

// A hover has little room. The command lists the rest.
const (
	mostHandled = 8  // routes of one handler
	mostUses    = 20 // routes of one code
)

// Style says how texts from the source are written into a hover. Its lists read well in both.
type Style struct{ text, code func(string) string }

// The styles.
var (
	Markdown = Style{markdown.Text, markdown.Code}
	Plain    = Style{render.Printable, render.Printable}
)

// Describe returns the hover for a subject.
func (x *Index) Describe(s Subject, style Style) string {
	if len(s.routes) > 0 {
		return style.handler(s.routes)
	}
	return x.describeCode(s.code, style)
}

func (style Style) handler(routes []*flow.Endpoint) string {
	var parts []string
	for _, route := range routes {
		// Two servers may have the same route.
		if part := style.failuresOf(route); !slices.Contains(parts, part) {
			parts = append(parts, part)
		}
	}
	return strings.Join(style.atMost(mostHandled, parts, "errlint routes"), "\n\n")
}

func (style Style) failuresOf(route *flow.Endpoint) string {
	if len(route.Failures) == 0 && route.Open == "" {
		return style.route(route) + " has no failures of its own."
	}
	text := style.route(route) + " can fail with:\n"
	for _, f := range route.Failures {
		words := []string{statusOf(f), style.code(f.Code.Value), style.text(naming.Local(f.Code.Name)), style.message(f)}
		text += "\n- " + strings.Join(slices.DeleteFunc(words, func(word string) bool { return word == "" }), " ")
	}
	if route.Open != "" {
		text += "\n- and perhaps more: " + style.text(route.Open)
	}
	return text
}

func (x *Index) describeCode(c *catalog.Code, style Style) string {
	var items []string
	for _, use := range x.usage.Of(c) {
		where := "any route of " + style.code(use.Server)
		if use.Route != nil {
			where = style.route(use.Route)
		}
		if item := strings.TrimSpace(fmt.Sprintf("- %s: %s %s", where, statusOf(use.Failure), style.message(use.Failure))); !slices.Contains(items, item) {
			items = append(items, item)
		}
	}
	switch {
	case len(items) > 0:
		return "Code " + style.code(c.Text) + " is given by:\n\n" + strings.Join(style.atMost(mostUses, items, "errlint routes -code "+c.Text), "\n")
	case x.usage.IsCertain(c):
		return "No route gives code " + style.code(c.Text) + "."
	}
	return "errlint found no route that gives code " + style.code(c.Text) + "."
}

func (style Style) atMost(n int, parts []string, command string) []string {
	if len(parts) <= n {
		return parts
	}
	return append(parts[:n], fmt.Sprintf("- and %d more, which %s lists", len(parts)-n, style.code(command)))
}

func (style Style) route(route *flow.Endpoint) string {
	return style.code(route.Method + " " + route.Path)
}

func (style Style) message(f flow.Failure) string {
	if f.Message == "" {
		return ""
	}
	return `"` + style.text(f.Message) + `"`
}

func statusOf(f flow.Failure) string { return cmp.Or(f.RPCStatus, strconv.Itoa(f.Status)) }
