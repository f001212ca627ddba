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

func loadAPI(t *testing.T) api {
	paths := map[string]bool{}
	for _, f := range framework.All {
		for _, row := range f.Rows {
			path, _ := splitName(row.Owner)
			paths[path] = true
		}
		for _, name := range slices.Concat(f.Contexts, f.Next) {
			path, _ := splitName(name)
			paths[path] = true
		}
	}
	loaded, err := packages.Load(&packages.Config{Context: t.Context(), Mode: packages.NeedName | packages.NeedTypes}, slices.Collect(maps.Keys(paths))...)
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
		if obj := a.lookup(name); obj != nil {
			sig, _ := obj.Type().Underlying().(*types.Signature)
			return sig
		}
	}
	return nil
}

func TestModelsNameWhatExists(t *testing.T) {
	a := loadAPI(t)
	for _, f := range framework.All {
		names := slices.Concat(f.Contexts, f.Next, f.ErrorHandlers, f.Servers, strings.Fields(f.Attached))
		for _, e := range f.Errors {
			names = append(names, e.Name)
			// A field that no program can select only holds the place of that part.
			for _, field := range []string{e.Code, e.Message, e.Details, e.Cause} {
				if token.IsExported(field) {
					names = append(names, e.Name+"."+field)
				}
			}
		}
		for _, name := range names {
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
	case framework.Status, framework.Code:
		return isBasic(typ, types.IsInteger)
	case framework.HeaderName:
		return isBasic(typ, types.IsString)
	case framework.Format:
		return sig.Variadic() && (isRest || isBasic(typ, types.IsString))
	case framework.Cause:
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

// unmodelled lists, for each type through which a handler answers, the methods that look as if they could send text
// and need no row: they change the request or the context, or set what is never made from an error.
var unmodelled = map[string]string{
	"net/http.ResponseWriter":                               "",
	"github.com/gin-gonic/gin.Context":                      "AddParam Delete GetError SetAccepted",
	"github.com/gin-gonic/gin.ResponseWriter":               "",
	"github.com/labstack/echo/v4.Context":                   "Reset SetLogger SetParamNames SetParamValues SetPath SetRequest SetResponse",
	"github.com/labstack/echo/v4.Response":                  "",
	"github.com/labstack/echo/v5.Context":                   "InitializeRoute Reset SetLogger SetPath SetPathValues SetRequest SetResponse",
	"github.com/labstack/echo/v5.Response":                  "",
	"github.com/gofiber/fiber/v2.Ctx":                       "Attachment Bind ClearCookie SaveFileToStorage SetUserContext Type Vary",
	"github.com/gofiber/fiber/v3.Ctx":                       "Attachment ClearCookie Del Format OverrideParam Reset SaveFileToStorage ScheduleReclaim SendEarlyHints SetContext SetLocal Type Vary ViewBind",
	"github.com/gofiber/fiber/v3.Res":                       "Attachment ClearCookie Del Format SendEarlyHints Vary ViewBind",
	"github.com/gofiber/fiber/v3.Redirect":                  "",
	"google.golang.org/grpc.ServerStream":                   "",
	"connectrpc.com/connect.ServerStream":                   "",
	"connectrpc.com/connect.BidiStream":                     "",
	"github.com/cloudwego/hertz/pkg/app.RequestContext":     "Next SetBinder SetConn SetContentType SetContentTypeBytes SetFullPath SetHandlers SetTraceInfo",
	"github.com/go-kratos/kratos/v2/transport/http.Context": "Reset",
}

// TestModelsLackNoWrite fails when a release adds a method that could send text.
func TestModelsLackNoWrite(t *testing.T) {
	a := loadAPI(t)
	for owner, harmless := range unmodelled {
		typ := a.lookup(owner).Type()
		if !types.IsInterface(typ) {
			typ = types.NewPointer(typ)
		}
		var lacking []string
		for method := range types.NewMethodSet(typ).Methods() {
			fn := method.Obj().(*types.Func)
			if fn.Exported() && couldSend(fn.Signature()) && framework.Lookup(methodName(fn)).Row == nil {
				lacking = append(lacking, fn.Name())
			}
		}
		if got := strings.Join(lacking, " "); got != harmless {
			t.Errorf("%s: methods with no row are %q, and those known to need none are %q", owner, got, harmless)
		}
	}
}

// couldSend reports whether a method takes something that can hold text, and gives nothing back but how it went.
func couldSend(sig *types.Signature) bool {
	for result := range sig.Results().Variables() {
		isCount := sig.Results().Len() == 2 && isBasic(result.Type(), types.IsInteger)
		if !isCount && !shape.IsError(result.Type()) && shape.Name(result.Type()) != shape.Name(sig.Recv().Type()) {
			return false
		}
	}
	for param := range sig.Params().Variables() {
		if _, isFunc := param.Type().Underlying().(*types.Signature); !isFunc && !isBasic(param.Type(), types.IsNumeric|types.IsBoolean) {
			return true
		}
	}
	return false
}

func TestEveryRowIsRun(t *testing.T) {
	dir, err := os.Getwd()
	must(t, err)
	linked, _, err := driver.New().Link(t.Context(), request(dir))
	must(t, err)
	// Fiber has the same methods on several types, whose rows count as one.
	key := func(fn framework.Func) string {
		if strings.HasPrefix(fn.Framework.Name, "Fiber") {
			return fmt.Sprintf("%s %s %d %d", fn.Framework.Name, fn.Names, fn.Does, fn.Args)
		}
		return fn.Owner + "." + fn.Names
	}
	run := map[string]bool{}
	for _, pkg := range linked.Packages {
		if linked.Own(pkg) {
			for _, callee := range pkg.Flow.Callees {
				if fn := framework.Lookup(callee.Name); fn.Row != nil {
					run[key(fn)] = true
				}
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
