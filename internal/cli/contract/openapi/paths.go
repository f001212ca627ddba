package openapi

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
)

// maxBases bounds the base paths that the variables of one server make.
const maxBases = 64

var (
	// origin is the start of a server's URL, up to its path. People leave out the scheme, or make a variable of all of it.
	origin = regexp.MustCompile(`^(?:[^/]*//[^/]*|[^/]*[.:}][^/]*|localhost)`)
	// template is a parameter as Google's HTTP rules write it: {name=shelves/*}.
	template = regexp.MustCompile(`\{[^{}=]*=([^{}]*)\}`)
)

// basePaths returns those of an operation, from the innermost list of servers. There is at least one.
func (r *reader) basePaths(operation, item node) (bases []string) {
	// Swagger 2.0 has no servers, but people write them there too.
	if base := r.root.get("basePath").text(); r.isSwagger && base != "" {
		return []string{base}
	}
	for _, holder := range []node{operation, item, r.root} {
		for _, server := range holder.get("servers").items() {
			if server.get("url").Node == nil {
				r.fail(server.errorf("this server has no url; write it as in {url: /v1}"))
			}
			for _, url := range urlsOf(server) {
				base := strings.Trim(origin.ReplaceAllString(url, ""), "/")
				if r.step(1+len(bases)) && !slices.Contains(bases, base) {
					bases = append(bases, base)
				}
			}
		}
		if len(bases) > 0 {
			return bases
		}
	}
	return []string{""}
}

// urlsOf returns a server's URL with each value of its variables, the defaults first.
func urlsOf(server node) []string {
	urls := []string{server.get("url").text()}
	for _, m := range server.get("variables").members() {
		variable := server.with(m.Value)
		var filled []string
		for _, value := range append([]node{variable.get("default")}, variable.get("enum").items()...) {
			for _, url := range urls {
				url = strings.Replace(url, "{"+m.Key.Value+"}", value.text(), 1)
				if len(filled) < maxBases && !slices.Contains(filled, url) {
					filled = append(filled, url)
				}
			}
		}
		urls = filled
	}
	return urls
}

// expanded spells out the parameters that stand for several segments. grpc-gateway writes /v1/{name=shelves/*}
// either so, or as /v1/{name} with the pattern shelves/[^/]+.
func (r *reader) expanded(path string, operation, item node) string {
	const segment = "[^/]+"
	for _, parameter := range slices.Concat(operation.get("parameters").items(), item.get("parameters").items()) {
		pattern := cmp.Or(parameter.get("pattern").text(), parameter.get("schema").get("pattern").text())
		if r.step(1) && parameter.get("in").text() == "path" && strings.Contains(pattern, "/"+segment) {
			name := "{" + parameter.get("name").text() + "}"
			path = strings.Replace(path, name, strings.ReplaceAll(pattern, segment, name), 1)
		}
	}
	return template.ReplaceAllString(path, "$1")
}
