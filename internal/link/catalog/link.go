package catalog

import (
	"cmp"
	"strings"

	"github.com/errlint/errlint/internal/link/coded"
	"github.com/errlint/errlint/internal/model/config"
	"github.com/errlint/errlint/internal/model/naming"
	"github.com/errlint/errlint/internal/model/source"
	"github.com/errlint/errlint/internal/summarise/decl"
)

// unit is a package during linking.
type unit struct {
	Package
	consts     []*constant
	catalogues map[*Catalogue]bool // that it declares constants or error types of; made on demand
}

func (u *unit) pos(at decl.Span) source.Pos { return u.Summary.Pos(u.Path, at) }

func (u *unit) ref(name string) source.Ref {
	return source.Ref{Pkg: u.Path, PkgName: u.Name, Name: name}
}

// linker holds the state of one linking.
type linker struct {
	*Index
	config  *config.Config
	units   []*unit
	order   map[string]int // of units, by path
	consts  map[string]*constant
	holders map[string]*holder
	funcs   map[string]function
	globals map[string]*root
	roots   []*root
	lookups map[string]decl.Lookup // by table

	mentions  []*mention
	tables    []*table
	byTable   map[string]*table
	sets      sets
	codeTypes map[string]bool
	rowKeys   map[string]bool // the types that key a table of errors with codes of their own

	bySet    map[string]*Catalogue
	declared map[*value]*Code
	seen     map[source.Pos]bool // the places of the messages so far
}

// Evaluation is the declarations of a program, worked out to values. It is not yet known which of those are codes.
type Evaluation struct {
	pkgs   []Package
	linker *linker
}

// Evaluate joins summaries, given with imported packages before their importers.
func Evaluate(pkgs []Package) *Evaluation {
	l := &linker{
		Index: &Index{byName: map[string]*Code{}, byHolder: map[string]*Catalogue{}, byValue: map[Value][]*Code{}},
		order: map[string]int{}, consts: map[string]*constant{}, holders: map[string]*holder{}, funcs: map[string]function{},
		globals: map[string]*root{}, byTable: map[string]*table{}, sets: sets{}, codeTypes: map[string]bool{}, rowKeys: map[string]bool{},
		bySet: map[string]*Catalogue{}, declared: map[*value]*Code{}, seen: map[source.Pos]bool{}, lookups: map[string]decl.Lookup{},
	}
	for _, pkg := range pkgs {
		l.add(pkg)
	}
	l.resolveAliases()
	for _, r := range l.roots {
		l.run(r)
	}
	return &Evaluation{pkgs, l}
}

// Declarations is what the source says of codes, before anything is known of responses. The flow needs that much to
// find the responses, which then complete the catalogues.
type Declarations struct {
	pkgs   []Package
	table  *coded.Table
	linker *linker
}

// Declare finds the codes among the values. It is called once.
func (e *Evaluation) Declare(table *coded.Table, cfg *config.Config) *Declarations {
	e.linker.findCodes(table, cfg, nil)
	return &Declarations{e.pkgs, table, e.linker}
}

// Find returns a declared code, as [Index.Find] does.
func (d *Declarations) Find(value Value, holder string) *Code { return d.linker.Find(value, holder) }

func (l *linker) findCodes(table *coded.Table, cfg *config.Config, sent []Sent) {
	l.config = cmp.Or(cfg, &config.Config{})
	l.takeRoles(table)
	for _, r := range l.roots {
		l.gather(r)
	}
	l.gatherMappings()
	l.classifyTables()
	l.admitAll(sent)
	l.declareAll()
	l.applyMentions()
	l.pairGiven()
	l.applyTables()
	l.applyComments()
	l.applyDerivations()
	l.dropAsides()
	l.applyDefaults()
	l.finish()
}

func (l *linker) add(pkg Package) {
	if model := modelOf(pkg.Path); model != nil {
		pkg.Summary = model
	}
	if _, added := l.order[pkg.Path]; added || pkg.Summary == nil {
		return
	}
	for _, path := range pkg.Imports {
		if modelOf(path) != nil {
			l.add(Package{Path: path, Name: path[strings.LastIndexByte(path, '/')+1:]})
		}
	}
	u := &unit{Package: pkg}
	l.order[u.Path] = len(l.units)
	l.units = append(l.units, u)
	s := pkg.Summary
	for i := range s.Consts {
		c := &constant{Const: &s.Consts[i], unit: u, name: u.Path + "." + s.Consts[i].Name}
		u.consts = append(u.consts, c)
		l.consts[c.name] = c
	}
	for i := range s.Types {
		l.holders[s.Types[i].Name] = &holder{Type: &s.Types[i], unit: u}
	}
	for i := range s.Funcs {
		l.funcs[s.Funcs[i].Name] = function{&s.Funcs[i], u}
	}
	for _, lookup := range s.Lookups {
		l.lookups[lookup.Table] = lookup
	}
	for _, declared := range s.Roots {
		r := &root{Root: declared, unit: u}
		if x := r.Expr; x.Op == decl.Store && x.N == decl.Whole && strings.HasPrefix(x.Name, u.Path+".") {
			// A variable that init assigns is declared there.
			r.Root = decl.Root{Kind: decl.Variable, Name: naming.Local(x.Name), At: x.At, Expr: x.Args[1]}
		}
		if r.Kind == decl.Variable && r.Name != "_" {
			l.globals[r.name()] = r
		}
		l.roots = append(l.roots, r)
	}
}

// sets is a union-find over the qualified names of constants, types and tables. Each set is one catalogue.
type sets map[string]string

func (s sets) find(name string) string {
	for {
		parent, ok := s[name]
		if !ok {
			return name
		}
		if grandparent, ok := s[parent]; ok {
			s[name] = grandparent
		}
		name = s[name]
	}
}

func (s sets) join(a, b string) {
	if a, b = s.find(a), s.find(b); a != b {
		s[a] = b
	}
}

// most reports whether over half of list passes the test.
func most[T any](list []T, test func(T) bool) bool { return 2*tally(list, test) > len(list) }

func tally[T any](list []T, test func(T) bool) int {
	n := 0
	for _, item := range list {
		if test(item) {
			n++
		}
	}
	return n
}
