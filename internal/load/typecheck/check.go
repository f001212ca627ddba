// Package typecheck type-checks packages from source, with no help from the compiler or cgo.
//
// A package to be summarised is checked in full, against the types of its imports. Of the others only an
// outline is checked, to get those types.
package typecheck

import (
	"cmp"
	"errors"
	"fmt"
	"go/ast"
	"go/scanner"
	"go/token"
	"go/types"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/errlint/errlint/internal/load/golist"
	"github.com/errlint/errlint/internal/model/source"
	"github.com/errlint/errlint/internal/support/heap"
)

// ErrUnlisted says that a file imports a package which the go command did not list for it.
var ErrUnlisted = errors.New("its imports changed while errlint was running; run it again")

var errMissing = errors.New("the package is missing")

// Input is a package to check in full.
type Input struct {
	Pkg     *golist.Package
	Module  source.Module
	Sources [][]byte                           // the contents of Pkg.Files
	Imports map[*golist.Package]*types.Package // the types of Pkg.Imports; nil for one that is missing
	Sizes   types.Sizes
	// Skipped holds, for each file, the insides of the function bodies that need no check. It is nil for a file to check in
	// full, and may be nil itself.
	Skipped [][]source.Extent
}

// Output is a checked package.
type Output struct {
	*source.Package
	// Declared is the package as written, for its importers. Types differs where something was cut out.
	Declared *types.Package
	// Sound says that the syntax is well typed, as building SSA requires, if need be after cutting statements out.
	Sound bool
	// Faulty says of each file whether it has any fault, however harmless.
	Faulty []bool
	// Fault says why the package does not compile. It is empty if it does.
	Fault string
	// NeedsC says that Fault may come of a wrong guess about a C declaration, so that the package may well compile.
	NeedsC bool
	// Unread holds the places of the statements that were cut out because they need the types of C declarations.
	Unread []string
}

// fault is an error of syntax or types.
type fault struct {
	pos  token.Pos
	text string
	// harmless marks a fault that leaves all types known: an unused name, for one.
	harmless bool
}

// maxRounds bounds the checks of one package. Each round cuts out what depended on the last round's cuts.
const maxRounds = 8

type checker struct {
	Input
	source.Package
	imports importer
	faulty  []bool
	// isOutline says that only the declarations are checked.
	isOutline bool
}

// Check parses and type-checks a package. Where it has faults, Check cuts out the statements that hold them,
// so that one typing error does not take the package's codes and helpers from those that import it.
func Check(in Input) (*Output, error) {
	c := &checker{Input: in, Package: source.Package{Fset: token.NewFileSet(), Module: in.Module}, faulty: make([]bool, len(in.Sources))}
	syntax := c.parse()
	if err := c.resolveImports(); err != nil {
		return nil, err
	}
	faults := c.checkWithStandIns()
	out := &Output{Package: &c.Package, Declared: c.Types, Faulty: c.faulty}
	if len(syntax) > 0 {
		out.Fault = c.describe(syntax)
		faults = append(faults, unparsed(c.Files)...)
	} else if certain := c.guesses().certain(faults); len(certain) > 0 {
		out.Fault = c.describe(certain)
	}
	faults = c.cutOut(faults, out)
	if len(faults) == 0 && c.Pkg.ReachesC {
		hidden := c.guesses().hideMadeUpValues()
		if hidden {
			faults = c.cutOut(c.check(), out)
		}
	}
	out.Sound = len(faults) == 0
	if !out.Sound && out.Fault == "" {
		out.Fault, out.NeedsC = c.describe(faults), true
	}
	return out, nil
}

// checkWithStandIns checks the files, and again for as long as there is something to replace after a wrong guess.
func (c *checker) checkWithStandIns() []fault {
	faults := c.check()
	for range maxRounds {
		replaced := c.guesses().standIn(faults)
		if !replaced {
			break
		}
		// An import or a variable may have been used by the values that are gone.
		faults = slices.DeleteFunc(c.check(), isHarmless)
	}
	return faults
}

// cutOut cuts out the statements that have faults, and notes them in out. It returns the faults that remain.
func (c *checker) cutOut(faults []fault, out *Output) []fault {
	for round := 1; ; round++ {
		faults = slices.DeleteFunc(faults, isHarmless)
		if len(faults) == 0 || round == maxRounds {
			return faults
		}
		cuts := excise(c.Files, faults)
		if len(cuts) == 0 {
			return faults
		}
		for _, pos := range cuts {
			out.Unread = append(out.Unread, c.Range(pos, pos).String())
		}
		faults = c.check()
	}
}

func isHarmless(f fault) bool { return f.harmless }

func (c *checker) parse() []fault {
	c.Files = make([]*ast.File, len(c.Pkg.Files))
	errs := make([]error, len(c.Files))
	for _, bodies := range c.Skipped {
		c.Hollow = append(c.Hollow, bodies != nil)
	}
	// Each file's place in the set is fixed beforehand, so that positions compare alike however the parses interleave.
	sets, base := make([]*token.FileSet, len(c.Files)), 1
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i := range c.Pkg.Files {
		sets[i] = token.NewFileSet()
		sets[i].AddFile("", base, 0)
		base += len(c.Sources[i]) + 2
		group.Go(func() error {
			heap.Yield()
			c.Files[i], errs[i] = c.parseFile(sets[i], i)
			return nil
		})
	}
	_ = group.Wait() // the errors are in errs
	var faults []fault
	for i, file := range c.Files {
		c.Fset.AddExistingFiles(sets[i].File(file.FileStart))
		if list, ok := errors.AsType[scanner.ErrorList](errs[i]); ok {
			faults = append(faults, fault{pos: file.FileStart + token.Pos(list[0].Pos.Offset), text: list[0].Msg})
			c.faulty[i] = true
		}
	}
	return faults
}

// unparsed finds the text that the parser gave up on, about which the type checker says nothing.
func unparsed(files []*ast.File) []fault {
	var faults []fault
	for _, file := range files {
		for n := range ast.Preorder(file) {
			switch n.(type) {
			case *ast.BadExpr, *ast.BadStmt, *ast.BadDecl:
				faults = append(faults, fault{pos: n.Pos()})
			}
		}
	}
	return faults
}

func (c *checker) resolveImports() error {
	c.imports = importer{"C": guessC(c.Files), "unsafe": types.Unsafe}
	for _, file := range c.Files {
		for _, spec := range file.Imports {
			path := importPath(spec)
			if c.imports[path] != nil || path == "" {
				continue
			}
			imported := c.Pkg.Import(path)
			if imported == nil && c.Pkg.Err == "" {
				return ErrUnlisted
			}
			c.imports[path] = c.Imports[imported]
		}
	}
	return nil
}

// check type-checks the files as they now stand.
func (c *checker) check() []fault {
	size := c.checkedSize()
	c.Info = &types.Info{
		// Growing the largest maps step by step would take a tenth of the time.
		Types: make(map[ast.Expr]types.TypeAndValue, min(size/16, 1<<20)), Uses: make(map[*ast.Ident]types.Object, min(size/32, 1<<19)),
		Defs: map[*ast.Ident]types.Object{}, Implicits: map[ast.Node]types.Object{}, Instances: map[*ast.Ident]types.Instance{},
		Selections: map[*ast.SelectorExpr]*types.Selection{}, Scopes: map[ast.Node]*types.Scope{}, FileVersions: map[*ast.File]string{},
	}
	var faults []fault
	conf := types.Config{
		Sizes: c.Sizes, Importer: c.imports, IgnoreFuncBodies: c.isOutline,
		Error: func(err error) {
			// An indented error continues the one before it.
			if e, ok := errors.AsType[types.Error](err); ok && e.Msg[0] != '\t' {
				faults = append(faults, fault{e.Pos, e.Msg, e.Soft && isUnused(e.Msg)})
			}
		},
	}
	if v := c.Input.Module.GoVersion; v != "" {
		conf.GoVersion = "go" + v
	}
	c.Types, _ = conf.Check(c.Pkg.Path, c.Fset, c.Files, c.Info)
	faults = slices.DeleteFunc(faults, c.comesOfSkipping)
	if !slices.ContainsFunc(faults, func(f fault) bool { return !f.harmless }) {
		faults = append(faults, c.invalidTypes()...)
	}
	for _, f := range faults {
		if i := c.IndexOf(f.pos); i >= 0 {
			c.faulty[i] = true
		}
	}
	slices.SortStableFunc(faults, func(a, b fault) int { return cmp.Compare(a.pos, b.pos) })
	return faults
}

// invalidTypes finds the uses of imported declarations that have faults, about which the type checker says nothing.
func (c *checker) invalidTypes() []fault {
	var faults []fault
	for expr, tv := range c.Info.Types {
		if !tv.IsBuiltin() && isInvalid(tv.Type) {
			faults = append(faults, fault{pos: expr.Pos(), text: "a type used here comes from a package that does not compile"})
		}
	}
	return faults
}

func isInvalid(t types.Type) bool {
	switch t := t.Underlying().(type) {
	case *types.Basic:
		return t.Kind() == types.Invalid
	case *types.Tuple:
		return slices.ContainsFunc(slices.Collect(t.Variables()), func(v *types.Var) bool { return isInvalid(v.Type()) })
	}
	return false
}

func isUnused(message string) bool {
	return strings.Contains(message, "declared and not used") || strings.Contains(message, " and not used") && strings.HasPrefix(message, `"`)
}

// describe gives the first of the faults, in one line.
func (c *checker) describe(faults []fault) string {
	first := faults[0]
	text := strings.Join(strings.Fields(first.text), " ")
	if pos := c.Range(first.pos, first.pos); pos.IsValid() {
		text = fmt.Sprintf("%s:%d: %s", pos, pos.Col, text)
	}
	if len(faults) > 1 {
		text += fmt.Sprintf(" (and %d more)", len(faults)-1)
	}
	return text
}

// importer holds packages by the path that the source spells. One that is missing is nil.
type importer map[string]*types.Package

func (m importer) Import(path string) (*types.Package, error) {
	if pkg := m[path]; pkg != nil {
		return pkg, nil
	}
	return nil, errMissing
}

func importPath(spec *ast.ImportSpec) string {
	path, _ := strconv.Unquote(spec.Path.Value)
	return path
}
