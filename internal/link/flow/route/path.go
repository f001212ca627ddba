package route

import (
	"regexp"
	"strings"
)

// This file spells paths alike, whatever the router: a parameter is {name}, and a wildcard with no name is {*}.

var (
	// templated matches a field of a gateway with the segments that it takes, as {name=shops/*}, and stars their wildcards.
	templated, stars = regexp.MustCompile(`\{[\w.]+=[^{}]*\}`), regexp.MustCompile(`\*+`)
	// braced matches {name}, {name:pattern} and {name...}. A pattern may have one more level of braces.
	braced = regexp.MustCompile(`\{(\w+)(?:[^{}]|\{[^{}]*\})*\}`)
	// marked matches :name, ?:name and *name with their constraints, as in :id<int>, :id([0-9]+), :id:int and :id?.
	marked = regexp.MustCompile(`(^|[/.-])(?:\??:|\*)(\w+)(?:<[^>]*>|\([^)]*\)|:\w+)?\??`)
)

// spellPath returns the common form of a path. colons says that the router also writes a parameter as :name.
func spellPath(path string, colons bool) string {
	if !strings.ContainsAny(path, "{:*+") {
		return path
	}
	path = templated.ReplaceAllStringFunc(path, func(found string) string {
		field, template, _ := strings.Cut(strings.Trim(found, "{}"), "=")
		return nameWildcards(stars.ReplaceAllString(template, "{*}"), field)
	})
	path = braced.ReplaceAllString(strings.TrimSuffix(path, "{$}"), "{$1}")
	if colons {
		path = marked.ReplaceAllString(path, "$1{$2}")
		if rest, isWildcard := strings.CutSuffix(path, "/+"); isWildcard {
			return rest + "/{*}"
		}
	}
	if rest, isWildcard := strings.CutSuffix(path, "*"); isWildcard {
		return rest + "{*}"
	}
	return path
}

// joinPaths returns a path below another.
func joinPaths(outer, inner string) string {
	if inner == "" {
		return outer
	}
	if outer == "" && (strings.HasPrefix(inner, Unknown) || strings.HasPrefix(inner, unset)) {
		return inner
	}
	return strings.TrimSuffix(outer, "/") + "/" + strings.TrimPrefix(inner, "/")
}

// mayBeBelow reports whether a request for a path may match the prefix of a mount or of middleware.
func mayBeBelow(path, prefix string) bool {
	if strings.Contains(path+prefix, Unknown) {
		return true
	}
	segments := strings.Split(strings.Trim(path, "/"), "/")
	for i, wanted := range strings.Split(strings.Trim(prefix, "/"), "/") {
		switch {
		case wanted == "" || strings.HasSuffix(wanted, "{*}"):
			return true
		case i >= len(segments):
			return strings.HasPrefix(wanted, "{")
		case segments[i] != wanted && !strings.HasPrefix(wanted, "{"):
			return false
		}
	}
	return true
}

// mayMatch reports whether a request for a path may match the pattern of some middleware, which is no prefix by itself.
func mayMatch(path, pattern string) bool {
	isSameLength := strings.Count(strings.Trim(path, "/"), "/") == strings.Count(strings.Trim(pattern, "/"), "/")
	return mayBeBelow(path, pattern) && (isSameLength || strings.HasSuffix(pattern, "}") || strings.Contains(path+pattern, Unknown))
}

// The opcodes of a gRPC gateway's pattern that shape a path. Each has one operand.
const (
	pushWildcard = 1 + iota
	pushLiteral
	pushRest
	concatenateLast
	capture
)

// gatewayPath returns the path that the arguments of a gateway's NewPattern stand for.
func gatewayPath(args []thing) thing {
	if len(args) < 4 {
		return nil
	}
	opcodes, pool := structAt(args[1]), structAt(args[2])
	if opcodes == nil || pool == nil {
		return nil
	}
	number := func(i int) int {
		c, _ := opcodes.elements[i].content.(constant)
		return max(0, int(c.Int))
	}
	var segments []string
	for i := 0; i+1 < len(opcodes.elements); i += 2 {
		operand, word := number(i+1), Unknown
		if operand < len(pool.elements) {
			word = spell(pool.elements[operand].content)
		}
		switch last := len(segments) - 1; number(i) {
		case pushWildcard, pushRest:
			segments = append(segments, "{*}")
		case pushLiteral:
			segments = append(segments, word)
		case concatenateLast:
			first := max(0, len(segments)-operand)
			segments = append(segments[:first], strings.Join(segments[first:], "/"))
		case capture:
			if last >= 0 {
				segments[last] = nameWildcards(segments[last], word)
			}
		}
	}
	path := "/" + strings.Join(segments, "/")
	if verb := spell(args[3]); verb != "" {
		path += ":" + verb
	}
	return partly(path, nil)
}

// nameWildcards names the wildcards of a captured part, so that memos/* for the field name becomes memos/{name}.
func nameWildcards(part, field string) string {
	return strings.ReplaceAll(part, "{*}", "{"+strings.ReplaceAll(field, ".", "_")+"}")
}
