//go:build errlint_unmodelled

package framework

import "slices"

// A build with this tag has no models of Gin and Echo, and reads them as it would any dependency. Comparing its
// findings with the usual ones shows what can be expected of a framework that has no model. Variables are initialised
// before the tables are filled.
var _ = dropModels("github.com/gin-gonic/gin", "github.com/labstack/echo")

func dropModels(modules ...string) bool {
	All = slices.DeleteFunc(All, func(f *Framework) bool {
		return len(f.Modules) > 0 && slices.ContainsFunc(modules, func(module string) bool { return within(f.Modules[0], module) })
	})
	return true
}
