package directive

import (
	"regexp"
	"slices"
	"strings"
)

// namesErrlint matches the spellings that golangci-lint does not take but whose meaning is plain: after other text,
// in capitals, or with a reason that has no slashes of its own.
var namesErrlint = regexp.MustCompile(`(?i)(?:^|\s)// *nolint: *(?:[\w-]+ *, *)*errlint(?:$|[\s,/])`)

// isNolint reports whether a comment is a nolint directive that covers errlint.
func isNolint(comment string) bool {
	return golangciHonours(comment) || strings.Contains(comment, "errlint") && namesErrlint.MatchString(comment)
}

// golangciHonours reports whether golangci-lint drops errlint's issues under a comment.
func golangciHonours(comment string) bool {
	rest, ok := strings.CutPrefix(strings.TrimLeft(comment, "/ "), "nolint")
	if !ok {
		return false
	}
	list, hasList := strings.CutPrefix(rest, ":")
	if !hasList {
		return rest == "" || rest[0] == ' '
	}
	if strings.HasPrefix(list, "all") {
		return true // whatever follows, even more letters
	}
	list, _, _ = strings.Cut(list, "//")
	return slices.ContainsFunc(strings.Split(strings.ToLower(list), ","), func(name string) bool {
		name = strings.TrimSpace(name)
		return name == "all" || name == "errlint"
	})
}
