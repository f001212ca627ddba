package proofs_test

import (
	"fmt"
	"go/token"
	"go/types"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/packages"

	"github.com/errlint/errlint/internal/driver"
	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/summarise/shape"
)

// An api holds the real packages that the programs import, directly or not.
type api map[string]*types.Package

func loadAPI(t *testing.T) api { return loadPackages(t, slices.Collect(maps.Keys(namedPackages()))) }

// namedPackages returns the paths of the packages that the models name.
func namedPackages() map[string]bool {
	paths := map[string]bool{}
	for _, f := range framework.All {
		for _, row := range f.Rows {
			path, _ := splitName(row.Owner)
			paths[path] = true
		}
		for _, name := range namesIn(f) {
			path, _ := splitName(name)
			paths[path] = true
		}
	}
	return paths
}

func loadPackages(t *testing.T, paths []string) api {
	loaded, err := packages.Load(&packages.Config{Context: t.Context(), Mode: packages.NeedName | packages.NeedTypes}, paths...)
	must(t, err)
	if packages.PrintErrors(loaded) > 0 {
		t.Fatal("a model names a package that does not load")
	}
	a := api{}
	for _, pkg := range loaded {
		a[pkg.PkgPath] = pkg.Types
	}
	return a
}

// splitName splits path.Type.Member, where the path may have dots of its own, as in validator.v9.
func splitName(name string) (path string, selectors []string) {
	folder := strings.LastIndexByte(name, '/') + 1
	parts := strings.Split(name[folder:], ".")
	n := 1
	if len(parts) > 1 && strings.Trim(parts[1], "0123456789") == "v" {
		n = 2
	}
	return name[:folder] + strings.Join(parts[:n], "."), parts[n:]
}

// lookup returns the object with a name, or nil. A member must be declared by the type that the name gives, since
// that is how errlint names a promoted one.
func (a api) lookup(name string) types.Object {
	path, selectors := splitName(name)
	if a[path] == nil {
		return nil
	}
	obj := a[path].Scope().Lookup(selectors[0])
	if obj == nil || len(selectors) == 1 {
		return obj
	}
	member, _, _ := types.LookupFieldOrMethod(obj.Type(), true, a[path], selectors[1])
	if fn, ok := member.(*types.Func); ok && methodName(fn) != name {
		return nil
	}
	return member
}

func methodName(fn *types.Func) string {
	return shape.Name(fn.Signature().Recv().Type()) + "." + fn.Name()
}

// function is lookup for the name in a row. The methods of all gRPC server streams are modelled under one type.
func (a api) function(name string) *types.Signature {
	names := []string{name}
	if method, ok := strings.CutPrefix(name, framework.ServerStream+"."); ok {
		path, _ := splitName(name)
		names = append(names, path+".BidiStreamingServer."+method, path+".ClientStreamingServer."+method)
	}
	for _, name := range names {
		obj := a.lookup(name)
		if field, ok := obj.(*types.Var); ok && field.IsField() {
			return types.NewSignatureType(nil, nil, nil, types.NewTuple(types.NewParam(token.NoPos, nil, "", field.Type())), nil, false)
		}
		if obj != nil {
			sig, _ := obj.Type().Underlying().(*types.Signature)
			return sig
		}
	}
	return nil
}

// namesIn returns the full names in a model, apart from its rows and its patterns.
func namesIn(f *framework.Framework) []string {
	h := f.Handlers
	names := slices.Concat(f.Contexts, f.Next, f.ErrorHandlers, f.Servers, f.Senders, f.Dialers, h.Takers, h.Presenters, h.Failing,
		[]string{f.Attached, f.View, f.CallOption, f.Request, h.Base, h.Marker, h.Result})
	for _, r := range h.Registrars {
		names = append(names, r.Marker)
	}
	for _, s := range f.Switches {
		names = append(names, s.Name)
	}
	if r := f.Recovery; r != nil {
		names = slices.Concat(names, r.With, r.Unless)
	}
	names = slices.AppendSeq(names, maps.Keys(f.Constants))
	for _, reply := range f.Replies {
		for field := range reply.Fields {
			names = append(names, reply.Owner+"."+field)
		}
	}
	for _, e := range f.Errors {
		names = append(names, e.Name)
		// A field that no program can select only holds the place of that part.
		for _, field := range []string{e.Code, e.Message, e.Details, e.Cause} {
			if token.IsExported(field) {
				names = append(names, e.Name+"."+field)
			}
		}
	}
	return slices.DeleteFunc(names, func(name string) bool { return !strings.Contains(name, "/") })
}

func TestModelsNameWhatExists(t *testing.T) {
	a := loadAPI(t)
	for _, f := range framework.All {
		for _, name := range namesIn(f) {
			if a.lookup(name) == nil {
				t.Errorf("%s: there is no %s", f.Name, name)
			}
		}
		for i, row := range f.Rows {
			if row.Type != "" && framework.ErrorTypeOf(row.Type) == nil {
				t.Errorf("%s: %s has no ErrorType", f.Name, row.Type)
			}
			for short := range strings.FieldsSeq(row.Names) {
				name := row.Owner + "." + short
				if framework.Lookup(name).Row != &f.Rows[i] {
					t.Errorf("%s: %s has two rows", f.Name, name)
				}
				sig := a.function(name)
				if sig == nil {
					t.Errorf("%s: there is no function %s", f.Name, name)
					continue
				}
				for n := range sig.Params().Len() {
					if !fits(row.Role(n), sig, n) {
						t.Errorf("%s: parameter %d of %s, %s, does not fit its role", f.Name, n, name, sig)
					}
				}
			}
		}
	}
}

// fits reports whether the type of parameter n allows a role.
func fits(role framework.Role, sig *types.Signature, n int) bool {
	typ := sig.Params().At(n).Type()
	isRest := sig.Variadic() && n == sig.Params().Len()-1
	if isRest {
		typ = typ.(*types.Slice).Elem()
	}
	switch role {
	case framework.Status:
		return isBasic(typ, types.IsInteger)
	case framework.Code:
		return isBasic(typ, types.IsInteger|types.IsString) || strings.HasSuffix(shape.Name(typ), ".Code")
	case framework.HeaderName:
		return isBasic(typ, types.IsString)
	case framework.Format:
		return sig.Variadic() && (isRest || isBasic(typ, types.IsString))
	case framework.Cause, framework.Passed:
		return shape.IsError(typ)
	case framework.Text, framework.Encoded, framework.Rendered, framework.HeaderValue, framework.Details, framework.Target, framework.Writer:
		return !isBasic(typ, types.IsNumeric|types.IsBoolean)
	}
	return true
}

func isBasic(t types.Type, info types.BasicInfo) bool {
	basic, ok := t.Underlying().(*types.Basic)
	return ok && basic.Info()&info != 0
}

func TestEveryRowIsRun(t *testing.T) {
	dir, err := os.Getwd()
	must(t, err)
	linked, _, err := driver.New().Link(t.Context(), request(dir))
	must(t, err)
	// These rows count as one: the same methods on several of Fiber's types, or in a fork or under an earlier path, and huma's
	// constructors, which differ only in the status that their names give.
	earlier := strings.NewReplacer("github.com/bufbuild/connect-go", "connectrpc.com/connect", "nhooyr.io/websocket", "github.com/coder/websocket",
		"github.com/fasthttp/websocket", "github.com/gorilla/websocket", "labstack/echo.", "labstack/echo/v4.",
		"github.com/hertz-contrib/websocket", "github.com/gorilla/websocket", "github.com/astaxie/beego", "github.com/beego/beego/v2/server/web")
	key := func(fn framework.Func) string {
		switch name := fn.Framework.Name; {
		case name == "Beego v1": // its rows lack some of the names
			fn = framework.Lookup(earlier.Replace(fn.Owner) + "." + strings.Fields(fn.Names)[0])
		case strings.HasPrefix(name, "Fiber"):
			return fmt.Sprintf("%s %s %d %d", name, fn.Names, fn.Does, fn.Args)
		case name == "huma" && fn.Status != 0:
			return name
		}
		first, _, _ := strings.Cut(fn.Names, " ")
		return earlier.Replace(fn.Owner + "." + first)
	}
	run := map[string]bool{}
	note := func(name string) {
		if fn := framework.Lookup(name); fn.Row != nil {
			run[key(fn)] = true
		}
	}
	for _, pkg := range linked.Packages {
		if linked.Own(pkg) {
			for _, callee := range pkg.Flow.Callees {
				note(callee.Name)
			}
			for _, global := range pkg.Flow.Globals {
				note(global.Name)
			}
			for _, field := range pkg.Flow.Fields {
				note(pkg.Flow.Types[field.Owner].Name + "." + field.Name)
			}
			for _, typ := range pkg.Flow.Types {
				note(typ.Name) // a function type may have a row
			}
		}
	}
	for _, f := range framework.All {
		for i, row := range f.Rows {
			if !run[key(framework.Func{Row: &f.Rows[i], Framework: f})] && row.Does != framework.Exit {
				t.Errorf("%s: no program calls %s: %s", f.Name, row.Owner, row.Names)
			}
		}
	}
}
