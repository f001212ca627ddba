package suite

import (
	"fmt"
	"reflect"

	"golang.org/x/tools/go/analysis"

	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/summarise/summary"
)

// verdict is the result of the shared pass for one package.
type verdict struct {
	findings []check.Finding
	// err is left for the analyzers to return. From the shared pass, it would fail every importer too.
	err error
}

// verdictOn runs the work on a package. A panic becomes the error.
func verdictOn(path string, work func() ([]check.Finding, error)) (v *verdict) {
	v = new(verdict)
	defer func() {
		if cause := recover(); cause != nil {
			v.err = failure(path, fmt.Sprint(cause))
		}
	}()
	v.findings, v.err = work()
	return v
}

// settingsFunc gives the settings of the module in the folder root.
type settingsFunc func(pass *analysis.Pass, root string) (*Settings, error)

// newShared returns the pass that the analyzers require.
func newShared(name string, analyse func(*analysis.Pass) ([]check.Finding, error), facts ...analysis.Fact) *analysis.Analyzer {
	return &analysis.Analyzer{
		Name:       name,
		Doc:        "summarises, links and judges a package for errlint's analyzers",
		FactTypes:  facts,
		ResultType: reflect.TypeFor[*verdict](),
		Run: func(pass *analysis.Pass) (any, error) {
			return verdictOn(pass.Pkg.Path(), func() ([]check.Finding, error) { return analyse(pass) }), nil
		},
	}
}

// sharedByFacts returns a shared pass that learns of a package's imports from facts.
func sharedByFacts(name string, settings settingsFunc, selected selectFunc) *analysis.Analyzer {
	return newShared(name, func(pass *analysis.Pass) ([]check.Finding, error) { return analyse(pass, settings, selected) }, new(fact))
}

// analyse exports the fact of a package that may be linked, and returns the findings of one that is under analysis.
func analyse(pass *analysis.Pass, settingsOf settingsFunc, selected selectFunc) ([]check.Finding, error) {
	home := homeOf(pass)
	var offer summary.Offer
	if !home.Local {
		// Its users are not known yet, so it is summarised if any could need it.
		if offer = summary.OfferOf(pass.Pkg, home.Module); offer.IsEmpty() {
			return nil, nil
		}
	}
	pkg, err := sourceOf(pass, home.Module)
	if pkg == nil {
		return nil, err
	}
	own := &entry{Path: pass.Pkg.Path(), Main: home.main, Local: home.Local, Offer: offer, Summary: pack(summary.New(pkg))}
	in := importEntries(pass)
	defer pass.ExportPackageFact(&fact{Own: own, Relayed: in.relay()})
	if !home.main {
		return nil, nil
	}
	settings, err := settingsOf(pass, home.root)
	if err != nil {
		return nil, err
	}
	return task{own: own, imports: in.entries, root: home.root, settings: settings, sharesMemory: in.indirect}.findings(selected)
}
