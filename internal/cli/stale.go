package cli

import (
	"cmp"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/errlint/errlint/analyzers"
	"github.com/errlint/errlint/internal/driver"
	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/model/config"
	"github.com/errlint/errlint/internal/report/baseline"
	"github.com/errlint/errlint/internal/report/render"
)

// stale returns the entries that park nothing, although the run would have found their faults.
func stale(b baseline.Baseline, req driver.Request, result *driver.Result, root string) baseline.Baseline {
	if len(b) == 0 || missesFindings(result) {
		return nil
	}
	matched := b.MatchRun(baseline.Run{Findings: result.Findings, Others: result.Others, Overlay: req.Overlay})
	return lookedFor(b.Without(matched.Used), req, result, root)
}

// missesFindings reports whether a package could not be analysed at all.
func missesFindings(result *driver.Result) bool {
	return slices.ContainsFunc(result.Problems, func(p check.Problem) bool { return !p.Analysed })
}

// lookedFor returns the entries that a run can speak for: those of a package that is gone, and those of a check that
// ran on their package, unless the fault may lie in another build.
func lookedFor(b baseline.Baseline, req driver.Request, result *driver.Result, root string) baseline.Baseline {
	if len(b) == 0 {
		return nil
	}
	modules := modulesServed(root, req.Config)
	built := map[string]bool{}
	for _, file := range result.Files {
		built[file] = true
	}
	otherBuilds := map[string]*baseline.OtherBuilds{} // by module path
	return b.Where(func(e baseline.Entry) bool {
		module, exists := moduleOf(modules, e.Package)
		if _, analysed := result.GoVersions[e.Package]; !analysed {
			return !exists
		}
		if !ran(e.Check, req) {
			return false
		}
		if !exists {
			return true
		}
		if otherBuilds[module] == nil {
			otherBuilds[module] = baseline.FindOtherBuilds(modules[module], module, built)
		}
		return !otherBuilds[module].MayHave(e)
	})
}

// ran is false for a check that this release does not know: a later one may have parked its findings.
func ran(id check.ID, req driver.Request) bool {
	if check.Rank(id) < 0 || !req.Config.Enabled(id) {
		return false
	}
	if id == check.Directive {
		return len(req.Analyzers) == len(analyzers.All())
	}
	return slices.ContainsFunc(req.Analyzers, func(a *analysis.Analyzer) bool { return a.Name == id.Analyzer() })
}

// modulesServed returns the roots, by module path, of the modules that may share the baseline of the one in root.
func modulesServed(root string, cfg *config.Config) map[string]string {
	top, ok := config.RepositoryRoot(root)
	if shared := filepath.Dir(cfg.Baseline); !ok && cfg.Baseline != "" && filepath.IsLocal(render.Rel(shared, root)) {
		top = shared
	}
	modules := config.Modules(cmp.Or(top, root))
	maps.Copy(modules, config.Modules(root))
	for _, member := range config.WorkspaceMembers(root) {
		modules[config.ModulePath(member)] = member
	}
	return modules
}

// moduleOf returns the path of the module that has a package's folder, with Go files of any build in it.
func moduleOf(modules map[string]string, pkg string) (module string, exists bool) {
	for candidate, root := range modules {
		sub, isBelow := strings.CutPrefix(pkg+"/", candidate+"/")
		if !isBelow || len(candidate) < len(module) {
			continue
		}
		entries, _ := os.ReadDir(filepath.Join(root, sub))
		if slices.ContainsFunc(entries, func(e os.DirEntry) bool { return filepath.Ext(e.Name()) == ".go" }) {
			module, exists = candidate, true
		}
	}
	return module, exists
}
