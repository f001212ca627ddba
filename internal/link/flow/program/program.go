package program

import (
	"strings"
	"sync"
	"sync/atomic"

	"github.com/errlint/errlint/internal/link/graph"
	"github.com/errlint/errlint/internal/model/config"
	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
	"github.com/errlint/errlint/internal/model/source"
	"github.com/errlint/errlint/internal/support/digest"
	"github.com/errlint/errlint/internal/support/parallel"
)

// IsLibrary reports whether a package is one whose errors are raw: it is not read, and is no framework.
func (p *Program) IsLibrary(path string) bool {
	return p.byPath[path] == nil && !p.IsOwn(path) && framework.OfPackage(path) == nil
}

// Unit is one package as the flow sees it.
type Unit struct {
	Path, Name string
	Module     string
	Own        bool           // in a module under analysis
	Commands   graph.Commands // those that link it
	Height     int            // the length of its longest chain of imports that are read
	Flow       *ir.Package
}

// Package is a package with its tables resolved on first use.
type Package struct {
	Unit
	funcs      []*Function
	byName     map[string]*Function
	decls      map[string]*ir.Decl
	named      []*Named
	fields     []*Field
	callees    []atomic.Pointer[Callee]
	typePrints []digest.Memo
	Index      int // in the program
	firstFunc  int // the id of its first function
	rank       int // in the order of sites
}

// Program resolves the names in summaries.
type Program struct {
	Packages  []*Package // imported packages before their importers
	FuncCount int
	// Unit is the one package to look at where only its imports are known. It is empty for a whole program.
	Unit                   string
	Versions               framework.Versions
	AnyCoded               *Named // the type of an error that is only known to have a code
	Elem, Keys, Underlying *Field // keys holds the errors and texts among the keys of a map

	ranked     []*Package
	numbered   []*Field
	variables  map[string]*Callee
	byPath     map[string]*Package
	modules    map[string]bool
	named      map[string]*Named
	fields     map[fieldKey]*Field
	configured map[string]Configured

	wired         *Wiring
	preparing     sync.Mutex
	implementers  func() *Implementers
	generics      *generics
	inForce       map[string][]StoredFunc
	operations    func() map[operation]bool
	wordings      map[*Package][]wording
	phrasings     map[string]Phrasing
	parsers       map[parserKey]bool
	requestTables map[*Package]map[*Field]bool
	validators    map[*Function]bool
	mayRunNext    map[*Function]bool
	aftermaths    map[*Function]*Aftermath
	installed     map[*framework.Framework]bool
}

// New links packages, of which those in modules are under analysis.
func New(packages []Unit, modules map[string]bool, unit string, cfg *config.Config) *Program {
	p := &Program{
		Unit: unit, byPath: map[string]*Package{}, modules: modules, named: map[string]*Named{}, fields: map[fieldKey]*Field{},
		variables: map[string]*Callee{}, wordings: map[*Package][]wording{}, phrasings: map[string]Phrasing{},
		parsers: map[parserKey]bool{}, validators: map[*Function]bool{}, installed: map[*framework.Framework]bool{},
		AnyCoded: &Named{Name: "coded error", Kind: ir.Interface, Traits: ir.Error | ir.Coded, Pkg: &Package{}},
	}
	for _, given := range packages {
		k := &Package{Unit: given, Index: len(p.Packages), firstFunc: p.FuncCount}
		p.FuncCount += len(given.Flow.Funcs)
		p.Packages = append(p.Packages, k)
		p.byPath[k.Path] = k
	}
	parallel.Each(len(p.Packages), func(i int) { p.Packages[i].listFunctions() })
	p.rankPackages()
	p.operations, p.implementers = sync.OnceValue(p.findOperations), sync.OnceValue(p.findImplementers)
	p.markServing()
	p.configured = configuredIn(cfg)
	p.Elem = p.fieldNamed(fieldKey{name: "[]"}, Field{Elem: true})
	p.Keys = p.fieldNamed(fieldKey{name: "keys"}, Field{})
	p.Underlying = p.fieldNamed(fieldKey{name: "value"}, Field{Role: ir.CodeRole, Inline: true})
	return p
}

// Functions returns the functions of k.
func (k *Package) Functions() []*Function { return k.funcs }

func (k *Package) listFunctions() {
	k.callees, k.typePrints = make([]atomic.Pointer[Callee], len(k.Flow.Callees)), make([]digest.Memo, len(k.Flow.Types))
	all := make([]Function, len(k.Flow.Funcs))
	k.funcs, k.byName = make([]*Function, len(all)), make(map[string]*Function, len(all))
	for i := range all {
		fn, f := &all[i], &k.Flow.Funcs[i]
		*fn = Function{Func: f, Pkg: k, index: i, ID: k.firstFunc + i, generated: k.Flow.IsGenerated(f.At)}
		name := f.Name[min(len(k.Path), len(f.Name)):]
		fn.initialises = !f.Literal && !f.Method && (name == ".init" || strings.HasPrefix(name, ".init#"))
		fn.firstSpan = fn.findFirstSpan()
		fn.print = digest.Sum(k.Height).Text(f.Name).Flags(fn.generated, f.Method, k.Own)
		k.funcs[i], k.byName[f.Name] = fn, fn
	}
}

func (p *Program) Function(path, name string) *Function {
	k := p.byPath[path]
	if k == nil {
		return nil
	}
	return k.byName[name]
}

// PackageAt returns a package that is read, or nil.
func (p *Program) PackageAt(path string) *Package { return p.byPath[path] }

// Configured returns what the configuration says of a function or a type.
func (p *Program) Configured(name string) Configured { return p.configured[name] }

// InSight reports whether findings in k are wanted.
func (p *Program) InSight(k *Package) bool { return k.Own && (p.Unit == "" || k.Path == p.Unit) }

// PackageOf returns the import path in the name of a type or a package variable.
func PackageOf(name string) string { return name[:max(0, strings.LastIndexByte(name, '.'))] }

// IsStandard reports whether a package is of the standard library.
func (p *Program) IsStandard(path string) bool { return source.IsStandard(path, p.IsOwn(path)) }

// IsOwn reports whether a package is under analysis, also where it could not be read.
func (p *Program) IsOwn(path string) bool {
	if k := p.byPath[path]; k != nil {
		return k.Own
	}
	for module := range p.modules {
		if rest, ok := strings.CutPrefix(path, module); ok && module != "" && (rest == "" || rest[0] == '/') {
			return true
		}
	}
	return false
}
