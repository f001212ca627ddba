package routelist

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/link/flow"
	"github.com/errlint/errlint/internal/support/markdown"
)

const referenceIntro = `# API errors

What each route answers when a request fails. Go by the status and the code, since a failure may also come with a message
that is not shown. A dash stands for no business code, or no fixed message.
`

// Markdown returns a reference for client developers: the failures of each route, and then the routes of each code.
// It has no Go names and no positions, so it changes only when a client could tell.
func (l List) Markdown() string {
	var b strings.Builder
	b.WriteString(referenceIntro)
	if len(l.Servers) == 0 {
		b.WriteString("\nThere are no routes.\n")
	}
	for i, server := range l.Servers {
		suffix := ""
		if len(l.Servers) > 1 {
			suffix = " of " + markdown.Text(l.serverTitle(i))
		}
		operations := operationsOf(server)
		fmt.Fprintf(&b, "\n## Routes%s\n", suffix)
		for _, op := range operations {
			op.writeSection(&b)
		}
		if uses := usesOf(operations); len(uses) > 0 {
			fmt.Fprintf(&b, "\n## Codes%s\n", suffix)
			writeCodeSections(&b, uses)
		}
	}
	return b.String()
}

// serverTitle names a server by its command's folder, and by as many of those above as tell it from the other commands.
func (l List) serverTitle(i int) string {
	command, number, isFurther := strings.Cut(l.Servers[i].Name, "#")
	title := ""
	for depth := 1; depth <= strings.Count(command, "/")+1; depth++ {
		title = lastFolders(command, depth)
		isShared := slices.ContainsFunc(l.Servers, func(other flow.Server) bool {
			otherCommand, _, _ := strings.Cut(other.Name, "#")
			return otherCommand != command && lastFolders(otherCommand, depth) == title
		})
		if !isShared {
			break
		}
	}
	if isFurther {
		return title + ", server " + number
	}
	return title
}

// lastFolders returns the last n folders of a command's path as words. "cmd" says nothing to a client, and is left out.
func lastFolders(command string, n int) string {
	folders := strings.Split(command, "/")
	if telling := slices.DeleteFunc(slices.Clone(folders), func(name string) bool { return name == "cmd" }); len(telling) > 0 {
		folders = telling
	}
	return strings.Join(folders[max(0, len(folders)-n):], " ")
}

// An operation is what a client takes for one route. Several routes may share it, as the resolvers of a GraphQL server do.
type operation struct {
	heading, mention string // in Markdown
	isOpen           bool
	failures         []flow.Failure
}

// operationsOf returns a server's operations by path, after the one that stands for any route.
func operationsOf(server flow.Server) (all []operation) {
	if len(server.Failures) > 0 {
		all = append(all, operation{heading: "Any route", mention: "any route", failures: server.Failures})
	}
	routes := slices.SortedStableFunc(slices.Values(server.Routes), func(a, b flow.Endpoint) int {
		return cmp.Or(cmp.Compare(a.Path, b.Path), cmp.Compare(a.Method, b.Method))
	})
	for _, route := range routes {
		title := markdown.Code(route.Method + " " + route.Path)
		if route.Method == "*" {
			title = markdown.Code(route.Path) + " (any method)"
		}
		if len(all) == 0 || all[len(all)-1].heading != title {
			all = append(all, operation{heading: title, mention: title})
		}
		op := &all[len(all)-1]
		op.isOpen = op.isOpen || route.Open != ""
		op.failures = append(op.failures, route.Failures...)
	}
	return all
}

func (op operation) writeSection(b *strings.Builder) {
	fmt.Fprintf(b, "\n### %s\n", op.heading)
	var rows [][]string
	for _, a := range answersOf(op.failures) {
		rows = append(rows, []string{a.status, markdown.Text(a.code), markdown.Text(a.message)})
	}
	switch {
	case len(rows) > 0:
		b.WriteString(markdown.Table([]string{"Status", "Code", "Message"}, rows))
		if op.isOpen {
			b.WriteString("\nIt may have other failures too.\n")
		}
	case op.isOpen:
		b.WriteString("\nIts failures are not known.\n")
	default:
		b.WriteString("\nIt has no failures of its own.\n")
	}
}

// An answer is a failure as a client sees it.
type answer struct {
	status, code, message string
	isIntCode             bool
}

// compareCodes puts numbers in their order, and before strings.
func compareCodes(a, b answer) int {
	switch {
	case a.isIntCode && b.isIntCode:
		return cmp.Or(cmp.Compare(len(a.code), len(b.code)), cmp.Compare(a.code, b.code))
	case a.isIntCode:
		return -1
	case b.isIntCode:
		return 1
	}
	return cmp.Compare(a.code, b.code)
}

// answersOf returns the distinct answers among some failures, by status and code.
func answersOf(failures []flow.Failure) []answer {
	answers := make([]answer, len(failures))
	for i, f := range failures {
		answers[i] = answer{statusOf(f).text, f.Code.Value, f.Message, f.Code.IsInt}
	}
	slices.SortFunc(answers, func(a, b answer) int {
		return cmp.Or(cmp.Compare(a.status, b.status), compareCodes(a, b), cmp.Compare(a.message, b.message))
	})
	// One with no fixed message sorts before the others of its status and code, and says nothing that they do not.
	var distinct []answer
	for _, a := range slices.Compact(answers) {
		if last := len(distinct) - 1; last >= 0 && distinct[last] == (answer{a.status, a.code, "", a.isIntCode}) {
			distinct = distinct[:last]
		}
		distinct = append(distinct, a)
	}
	return distinct
}

// usesOf returns, for each answer with a code, the operations that give it.
func usesOf(operations []operation) map[answer][]string {
	uses := map[answer][]string{}
	for _, op := range operations {
		for _, a := range answersOf(op.failures) {
			if a.code != "" {
				uses[a] = append(uses[a], op.mention)
			}
		}
	}
	return uses
}

func writeCodeSections(b *strings.Builder, uses map[answer][]string) {
	answers := slices.SortedFunc(maps.Keys(uses), func(a, b answer) int {
		return cmp.Or(compareCodes(a, b), cmp.Compare(a.status, b.status), cmp.Compare(a.message, b.message))
	})
	for len(answers) > 0 {
		first := answers[0]
		var rows [][]string
		for ; len(answers) > 0 && compareCodes(first, answers[0]) == 0; answers = answers[1:] {
			a := answers[0]
			rows = append(rows, []string{a.status, markdown.Text(a.message), strings.Join(uses[a], "<br>")})
		}
		fmt.Fprintf(b, "\n### %s\n%s", markdown.Code(first.code), markdown.Table([]string{"Status", "Message", "Routes"}, rows))
	}
}
