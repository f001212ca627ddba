package framework

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"golang.org/x/mod/semver"
)

// Versions holds the version of each module that a program is built with, by module path.
// A module that is missing counts as the latest.
type Versions map[string]string

// An Era is what a framework did with returned errors before one of its releases.
type Era struct {
	Before  string
	Returns Returns
}

// Of returns the module that holds a package, with its version.
func (v Versions) Of(pkg string) (module, version string) {
	for module = pkg; v[module] == ""; {
		i := strings.LastIndexByte(module, '/')
		if i < 0 {
			return "", ""
		}
		module = module[:i]
	}
	return module, v[module]
}

// isBefore reports whether the program is built with an earlier version of f than release.
func (v Versions) isBefore(f *Framework, release string) bool {
	if release == "" || len(f.Modules) == 0 {
		return false
	}
	_, version := v.Of(f.Modules[0])
	return semver.IsValid(version) && semver.Compare(version, release) < 0
}

// Returns says what f does with a returned error at the version that the program is built with.
func (v Versions) Returns(f *Framework) *Returns {
	for i, era := range f.Earlier {
		if v.isBefore(f, era.Before) {
			return &f.Earlier[i].Returns
		}
	}
	return f.Returns
}

// Uncovered returns the model of the framework that pkg serves requests for, if that model does not cover pkg's
// version: it is earlier than the model's first, or another major version. Otherwise it returns nil.
func (v Versions) Uncovered(pkg string) *Framework {
	if f := OfPackage(pkg); f != nil {
		if v.isBefore(f, f.Since) && slices.Contains(f.servingPackages(), pkg) {
			return f
		}
		return nil
	}
	return byServingPackage()[withoutMajor(pkg)]
}

// byServingPackage holds the models by their serving packages, with no major version. Of several, it has the last.
var byServingPackage = sync.OnceValue(func() map[string]*Framework {
	models := map[string]*Framework{}
	for _, f := range All {
		for _, path := range f.servingPackages() {
			if len(f.Modules) > 0 {
				models[withoutMajor(path)] = f
			}
		}
	}
	return models
})

// servingPackages returns the packages of f that only a server has use for.
func (f *Framework) servingPackages() (paths []string) {
	for _, name := range slices.Concat(f.Contexts, f.Next, f.Servers) {
		if path := name[:strings.LastIndexByte(name, '.')]; OfPackage(path) == f {
			paths = append(paths, path)
		}
	}
	return paths
}

var majorSuffix = regexp.MustCompile(`/v[0-9]+(/|$)`)

func withoutMajor(path string) string { return majorSuffix.ReplaceAllString(path, "$1") }

// inModule is within for a module's path, below which /v2 begins another module.
func inModule(path, prefix string) bool {
	if !within(path, prefix) {
		return false
	}
	at := majorSuffix.FindStringIndex(path[len(prefix):])
	return at == nil || at[0] > 0
}
