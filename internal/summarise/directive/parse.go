package directive

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/support/nearest"
)

const form = "//errlint:ignore CHECK reason"

var ignoreComment = regexp.MustCompile(`^(?://nolint\S* +)?//(\s*)errlint:(\w+)\s*([^\s,]*(?:\s*,\s*[^\s,]*)*)(.*)`)

// parse returns the directives in the text of a comment, which may have one of each kind.
func parse(comment string) (found []Directive) {
	if d, ok := parseIgnore(comment); ok {
		found = append(found, d)
	}
	if isNolint(comment) {
		found = append(found, Directive{Nolint: true})
	}
	return found
}

// parseIgnore reports whether a comment is, or is meant as, an ignore directive.
func parseIgnore(comment string) (Directive, bool) {
	if !strings.Contains(comment, "errlint:") {
		return Directive{}, false
	}
	match := ignoreComment.FindStringSubmatch(comment)
	if match == nil {
		return Directive{}, false
	}
	space, verb, list, reason := match[1], match[2], match[3], match[4]
	names := strings.FieldsFunc(list, func(r rune) bool { return r == ',' || unicode.IsSpace(r) })
	switch {
	case space != "":
		return Directive{Fault: "ignore directive has no effect with a space after the slashes; write " + form}, space == " " && verb == "ignore"
	case verb != "ignore":
		return Directive{Fault: fmt.Sprintf("unknown directive errlint:%s; write %s", verb, form)}, true
	case len(names) == 0:
		return Directive{Fault: "ignore directive names no check; write " + form}, true
	}
	var d Directive
	valid := slices.DeleteFunc(check.Names(), check.Directive.Is)
	for _, name := range names {
		if slices.Contains(valid, name) {
			d.Names = append(d.Names, name)
		} else if d.Fault == "" {
			d.Fault = fmt.Sprintf("ignore directive names the unknown check %q; the nearest is %s", name, nearest.Name(name, valid))
		}
	}
	if !strings.ContainsFunc(reason, func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }) {
		if d.Fault == "" {
			d.Fault = fmt.Sprintf("ignore directive for %s has no reason; add one after the name", strings.Join(names, ","))
		}
		d.Names = nil
	}
	return d, true
}
