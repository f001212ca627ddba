package flow

import (
	"strconv"
	"strings"

	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
	"github.com/errlint/errlint/internal/summarise/shape"
)

// Package is one package as the flow sees it.
type Package struct {
	Path, Name string
	Own        bool // in a module under analysis
	Imports    []string
	Flow       *ir.Package
}

// pkg is a package with its tables resolved on first use.
type pkg struct {
	Package
	funcs   []*function
	byName  map[string]*function
	decls   map[string]*ir.Decl
	named   []*named
	fields  []*field
	callees []*callee
	consts  []*value
	mains   string // the commands that link it, a bit for each

	initialised bool
}

// named is a named type.
type named struct {
	name    string
	kind    ir.Kind
	traits  ir.Trait
	pkg     *pkg     // nil if its package is not read
	decl    *ir.Decl // nil if it has no methods, or is not read
	model   *framework.ErrorType
	methods map[string]*ir.Method
}

// coded reports whether the type's codes are meant for clients. The codes of a library that is not read, such as
// a database driver's, are not.
func (n *named) coded() bool { return n.traits&ir.Coded != 0 && (n.pkg != nil || n.model != nil) }

// callee is a function as a call names it.
type callee struct {
	*ir.Callee
	from  *pkg
	fn    *function // nil if its body is not known
	model framework.Func
	says  said

	implementations *implementations
}

// program resolves the names in summaries.
type program struct {
	packages []*pkg
	byPath   map[string]*pkg
	modules  map[string]bool
	named    map[string]*named
	fields   map[fieldKey]*field
	said     map[string]said

	elem, keys, underlying *field // keys holds the errors and texts among the keys of a map
}

type fieldKey struct{ owner, name string }

func newProgram(in Input) *program {
	p := &program{byPath: map[string]*pkg{}, modules: in.Modules, named: map[string]*named{}, fields: map[fieldKey]*field{}}
	for _, given := range in.Packages {
		k := &pkg{Package: given}
		p.packages = append(p.packages, k)
		p.byPath[k.Path] = k
	}
	p.said = configured(in.Config)
	p.elem = p.fieldNamed(fieldKey{name: "[]"}, field{elem: true})
	p.keys = p.fieldNamed(fieldKey{name: "keys"}, field{})
	p.underlying = p.fieldNamed(fieldKey{name: "value"}, field{role: ir.CodeRole, inline: true})
	return p
}

// functions returns the functions of k.
func (k *pkg) functions() []*function {
	if k.byName == nil {
		k.byName = make(map[string]*function, len(k.Flow.Funcs))
		all := make([]function, len(k.Flow.Funcs))
		for i := range k.Flow.Funcs {
			all[i] = function{Func: &k.Flow.Funcs[i], pkg: k, index: i}
			k.funcs = append(k.funcs, &all[i])
			k.byName[all[i].Name] = &all[i]
		}
	}
	return k.funcs
}

func (p *program) function(path, name string) *function {
	k := p.byPath[path]
	if k == nil {
		return nil
	}
	k.functions()
	return k.byName[name]
}

// packageOf returns the import path in the name of a type or a package variable.
func packageOf(name string) string { return name[:max(0, strings.LastIndexByte(name, '.'))] }

// namedType returns the named type with index i in k, or nil.
func (p *program) namedType(k *pkg, i int32) *named {
	t := &k.Flow.Types[i]
	if t.Name == "" {
		return nil
	}
	if k.named == nil {
		k.named = make([]*named, len(k.Flow.Types))
	}
	if k.named[i] == nil {
		k.named[i] = p.typeNamed(t.Name, t.Kind, t.Traits)
	}
	return k.named[i]
}

func (p *program) typeNamed(name string, kind ir.Kind, traits ir.Trait) *named {
	n := p.named[name]
	if n != nil {
		return n
	}
	n = &named{name: name, kind: kind, traits: traits &^ ir.Pointer, pkg: p.byPath[packageOf(name)], model: framework.ErrorTypeOf(name)}
	p.named[name] = n
	if k := n.pkg; k != nil {
		if k.decls == nil {
			k.decls = map[string]*ir.Decl{}
			for i, d := range k.Flow.Decls {
				k.decls[k.Flow.Types[d.Type].Name] = &k.Flow.Decls[i]
			}
		}
		n.decl = k.decls[name]
	}
	return n
}

func (p *program) modelType(name string) *named {
	return p.typeNamed(name, ir.Struct, ir.Error|ir.Coded)
}

// method returns a method of a declared type, or nil.
func (n *named) method(name string) *ir.Method {
	if n == nil || n.decl == nil {
		return nil
	}
	if n.methods == nil {
		n.methods = map[string]*ir.Method{}
		set := n.pkg.Flow.MethodSets[n.decl.Methods]
		for i := range set {
			n.methods[set[i].Name] = &set[i]
		}
	}
	return n.methods[name]
}

func (p *program) field(k *pkg, i int32) *field {
	if k.fields == nil {
		k.fields = make([]*field, len(k.Flow.Fields))
	}
	if k.fields[i] == nil {
		f := k.Flow.Fields[i]
		owner := p.namedType(k, f.Owner)
		key := fieldKey{k.Flow.Types[f.Owner].Name, f.Name}
		if owner == nil {
			// Fields of unnamed structs are one field if they behave alike.
			key.owner = strconv.Itoa(int(f.Role)) + strconv.FormatBool(f.Hidden) + k.Flow.Types[f.Type].Name
		}
		k.fields[i] = p.fieldNamed(key, field{
			owner: owner, typ: k.Flow.Types[f.Type], role: f.Role, hidden: f.Hidden, tagged: f.Tagged, inline: f.Inline,
		})
	}
	return k.fields[i]
}

func (p *program) fieldNamed(key fieldKey, f field) *field {
	if known := p.fields[key]; known != nil {
		return known
	}
	f.id, f.name = uint32(len(p.fields)), key.name
	p.fields[key] = &f
	return &f
}

// key returns the field for a constant key of a map.
func (p *program) key(name string) *field {
	key := fieldKey{"[]", name}
	if known := p.fields[key]; known != nil {
		return known
	}
	return p.fieldNamed(key, field{keyed: true, role: shape.RoleOfName(name)})
}

// numbered returns the field for a variadic argument or a captured variable.
func (p *program) numbered(i int) *field { return p.key(strconv.Itoa(i)) }

// modelField returns a field of a framework's error.
func (p *program) modelField(n *named, name string) *field {
	f := field{owner: n, hidden: name == n.model.Cause, typ: ir.Type{Kind: ir.Any}}
	switch name {
	case n.model.Code:
		f.role = ir.CodeRole
	case n.model.Message:
		f.role = ir.MessageRole
	case n.model.Cause:
		f.typ = ir.Type{Name: "error", Kind: ir.Interface, Traits: ir.Error}
	}
	return p.fieldNamed(fieldKey{"model " + n.name, name}, f)
}

func (p *program) callee(k *pkg, i int32) *callee {
	if k.callees == nil {
		k.callees = make([]*callee, len(k.Flow.Callees))
	}
	if k.callees[i] == nil {
		c := &callee{Callee: &k.Flow.Callees[i], from: k}
		c.model, c.says = framework.Lookup(c.Name), p.said[c.Name]
		if c.model.Row == nil && c.Iface == 0 {
			c.fn = p.function(c.Pkg, c.Name)
		}
		if c.model.Row == nil && p.byPath[c.Pkg] == nil && !isStandard(c.Pkg) && !p.isOwn(c.Pkg) {
			c.model = framework.ByName(c.owner(), c.shortName())
		}
		k.callees[i] = c
	}
	return k.callees[i]
}

func (c *callee) shortName() string { return c.Name[strings.LastIndexByte(c.Name, '.')+1:] }

// owner returns the bare name of a method's receiver type.
func (c *callee) owner() string {
	if c.Method == "" {
		return ""
	}
	owner := packageOf(c.Name)
	return owner[strings.LastIndexByte(owner, '.')+1:]
}

func isStandard(path string) bool {
	first, _, _ := strings.Cut(path, "/")
	return !strings.Contains(first, ".")
}

// isOwn reports whether a package is under analysis, also where it could not be read.
func (p *program) isOwn(path string) bool {
	if k := p.byPath[path]; k != nil {
		return k.Own
	}
	for module := range p.modules {
		if module != "" && (path == module || strings.HasPrefix(path, module+"/")) {
			return true
		}
	}
	return false
}
