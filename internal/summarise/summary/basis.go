package summary

import (
	"go/ast"
	"go/types"
	"iter"
	"slices"
	"strconv"
	"sync"

	"github.com/errlint/errlint/internal/model/source"
	"github.com/errlint/errlint/internal/summarise/idiom"
	"github.com/errlint/errlint/internal/support/digest"
)

// Misfits returns the indexes of the parts that no longer hold, as a name in them has come to mean something else.
// The type checker would then see their files differently too.
func Misfits(pkg *source.Package, parts []*Part) (misfits []int) {
	var m *meanings
	for i, part := range parts {
		if part == nil {
			continue
		}
		if m == nil {
			m = newMeanings(pkg)
		}
		if part.Basis != m.basis(i, part) {
			misfits = append(misfits, i)
		}
	}
	return misfits
}

// meanings says what the names of a package stand for. It is safe for concurrent use.
type meanings struct {
	pkg      *types.Package
	isLogger bool
	inits    []int // for each file, the init functions before it, which the names of its own count

	mu     sync.Mutex
	byName map[string]*meaning
	visit  int
}

// A meaning is the type and the constant value of a package-level name, with the methods of a type.
type meaning struct {
	sum   digest.Sum
	types []*meaning // those of the package that it mentions
	visit int
}

func newMeanings(pkg *source.Package) *meanings {
	m := &meanings{pkg: pkg.Types, isLogger: idiom.NewReader(pkg).IsLogger(), byName: map[string]*meaning{}}
	inits := 0
	for _, file := range pkg.Files {
		m.inits = append(m.inits, inits)
		for _, decl := range file.Decls {
			if fn, ok := decl.(*ast.FuncDecl); ok && fn.Recv == nil && fn.Name.Name == "init" {
				inits++
			}
		}
	}
	return m
}

// basis returns a sum of the meanings of the names in a file, and of all the package's types that those lead to.
func (m *meanings) basis(file int, part *Part) digest.Sum {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.visit++
	var all digest.Sum
	var add func(*meaning)
	add = func(one *meaning) {
		if one.visit != m.visit {
			one.visit, all = m.visit, all+one.sum
			for _, next := range one.types {
				add(next)
			}
		}
	}
	for _, name := range part.Names[m.pkg.Path()] {
		add(m.of(name))
	}
	// The names of local types count the files before theirs.
	return all.Int(file).Int(m.inits[file]).Flags(m.isLogger)
}

func (m *meanings) of(name string) *meaning {
	if known := m.byName[name]; known != nil {
		return known
	}
	s := speller{m, &meaning{sum: digest.Sum(0).Text(name)}}
	m.byName[name] = s.meaning
	switch obj := m.pkg.Scope().Lookup(name).(type) {
	case *types.Const:
		s.spell("const "+obj.Val().ExactString(), obj.Type())
	case *types.Var:
		s.spell("var", obj.Type())
	case *types.Func:
		s.spell("func", obj.Type())
	case *types.TypeName:
		s.declaration(obj.Type())
	}
	return s.meaning
}

// A speller adds types to a meaning.
type speller struct {
	*meanings
	meaning *meaning
}

func (s speller) spell(text string, parts ...types.Type) {
	s.meaning.sum = s.meaning.sum.Text(text).Int(len(parts))
	for _, t := range parts {
		s.typ(t)
	}
}

func (s speller) declaration(t types.Type) {
	switch t := t.(type) {
	case *types.Alias:
		s.spell("alias", t.Rhs())
		s.params(t.TypeParams())
	case *types.Named:
		s.spell("type", t.Underlying())
		s.params(t.TypeParams())
		for method := range t.Methods() {
			s.spell(method.Name(), method.Signature().Recv().Type(), method.Type())
		}
	default:
		s.spell("alias", t)
	}
}

func (s speller) params(list *types.TypeParamList) {
	for param := range list.TypeParams() {
		s.spell(param.Obj().Name(), param.Constraint())
	}
}

func (s speller) named(obj *types.TypeName, args *types.TypeList) {
	if obj.Pkg() == s.pkg {
		if next := s.of(obj.Name()); !slices.Contains(s.meaning.types, next) {
			s.meaning.types = append(s.meaning.types, next)
		}
	} else if obj.Pkg() != nil {
		s.spell(obj.Pkg().Path())
	}
	s.spell(obj.Name(), slices.Collect(args.Types())...)
}

func (s speller) variables(text string, list iter.Seq[*types.Var]) {
	s.spell(text)
	for v := range list {
		s.spell(v.Name(), v.Type())
		s.meaning.sum = s.meaning.sum.Flags(v.Embedded())
	}
	s.spell("end")
}

func (s speller) typ(t types.Type) {
	switch t := t.(type) {
	case *types.Named:
		s.named(t.Obj(), t.TypeArgs())
	case *types.Alias:
		s.named(t.Obj(), t.TypeArgs())
	case *types.Pointer:
		s.spell("*", t.Elem())
	case *types.Slice:
		s.spell("[]", t.Elem())
	case *types.Array:
		s.spell(strconv.FormatInt(t.Len(), 10), t.Elem())
	case *types.Chan:
		s.spell("chan "+strconv.Itoa(int(t.Dir())), t.Elem())
	case *types.Map:
		s.spell("map", t.Key(), t.Elem())
	case *types.Signature:
		s.params(t.TypeParams())
		s.variables(strconv.FormatBool(t.Variadic()), t.Params().Variables())
		s.variables("results", t.Results().Variables())
	case *types.Struct:
		s.variables("struct", t.Fields())
		for i := range t.NumFields() {
			s.spell(t.Tag(i))
		}
	case *types.Interface:
		s.spell("interface", slices.Collect(t.EmbeddedTypes())...)
		for method := range t.ExplicitMethods() {
			s.spell(method.Name(), method.Type())
		}
		s.spell("end")
	case *types.Union:
		for term := range t.Terms() {
			s.spell(strconv.FormatBool(term.Tilde()), term.Type())
		}
	default:
		s.spell(t.String()) // a basic type, or a type parameter
	}
}
