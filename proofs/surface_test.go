package proofs_test

import (
	"go/types"
	"maps"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/packages"

	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/summarise/shape"
)

// This file goes through all that a modelled library exports. Such a library is not read, so whatever can send a text
// needs a row.

const silentList = "testdata/silent.txt"

// TestModelsLackNoWrite fails on a function, method or field that is given a text and has a response at hand, unless a
// model has it or it is listed as sending nothing.
func TestModelsLackNoWrite(t *testing.T) {
	silent := readSilent(t)
	lacking := map[string][]string{}
	for _, pkg := range modelledPackages(t) {
		for _, name := range sendersIn(pkg) {
			if !silent[name] && !isModelled(name) {
				dot := strings.LastIndexByte(name, '.')
				lacking[name[:dot]] = append(lacking[name[:dot]], name[dot+1:])
			}
			delete(silent, name)
		}
	}
	for _, owner := range slices.Sorted(maps.Keys(lacking)) {
		t.Errorf("needs a row, or a line in %s: %s %s", silentList, owner, strings.Join(lacking[owner], " "))
	}
	for _, name := range slices.Sorted(maps.Keys(silent)) {
		t.Errorf("%s has %s, which could not send anything", silentList, name)
	}
}

// readSilent returns the full names in the list. Each line has a package or a type, and then names in it.
func readSilent(t *testing.T) map[string]bool {
	names := map[string]bool{}
	for line := range strings.Lines(read(t, silentList)) {
		words := strings.Fields(line)
		if len(words) == 0 || words[0] == "#" {
			continue
		}
		for _, word := range words[1:] {
			if names[words[0]+"."+word] = true; isModelled(words[0] + "." + word) {
				t.Errorf("%s has %s.%s, which has a row", silentList, words[0], word)
			}
		}
	}
	return names
}

func isModelled(name string) bool {
	return framework.Lookup(name).Row != nil || slices.ContainsFunc(framework.All, func(f *framework.Framework) bool {
		owner, field := name[:strings.LastIndexByte(name, '.')], name[strings.LastIndexByte(name, '.')+1:]
		reply := framework.Lookup(owner)
		return name == f.View || name == f.Attached || reply.Row != nil && reply.Fields[field] != framework.Ignored
	})
}

// modelledPackages returns the packages that the models name, and all others of those libraries that these proofs link.
func modelledPackages(t *testing.T) (all []*types.Package) {
	paths := slices.Collect(maps.Keys(namedPackages()))
	linked, err := packages.Load(&packages.Config{Context: t.Context(), Mode: packages.NeedName | packages.NeedImports | packages.NeedDeps}, "./programs", "./routers")
	must(t, err)
	for pkg := range packages.Postorder(linked) {
		paths = append(paths, pkg.PkgPath)
	}
	paths = slices.DeleteFunc(paths, func(path string) bool { return !framework.ListsWrites(path) })
	loaded := loadPackages(t, paths)
	for _, path := range slices.Sorted(maps.Keys(loaded)) {
		all = append(all, loaded[path])
	}
	return all
}

// sendersIn returns the full names of what could send a text in a package.
func sendersIn(pkg *types.Package) (names []string) {
	isInternal := strings.Contains(pkg.Path()+"/", "/internal/")
	for _, name := range pkg.Scope().Names() {
		switch obj := pkg.Scope().Lookup(name).(type) {
		case *types.Func:
			if obj.Exported() && !isInternal && couldSend(obj.Signature(), false) {
				names = append(names, pkg.Path()+"."+name)
			}
		case *types.TypeName:
			named, isNamed := obj.Type().(*types.Named)
			if isNamed && obj.Exported() && (!isInternal || isResponse(named)) {
				names = append(names, sendersOf(named)...)
			}
		}
	}
	return names
}

// sendersOf returns those among the methods and fields that a type declares.
func sendersOf(named *types.Named) (names []string) {
	methods := named.Methods()
	if iface, ok := named.Underlying().(*types.Interface); ok {
		methods = iface.ExplicitMethods()
	}
	for fn := range methods {
		// What makes a type a writer is known by the type, in whatever library.
		isOfWriter := shape.IsResponseWriter(named) && fn.Name() == "Write"
		if fn.Exported() && !isOfWriter && couldSend(fn.Signature(), isResponse(named)) {
			names = append(names, shape.Name(named)+"."+fn.Name())
		}
	}
	if fields, ok := named.Underlying().(*types.Struct); ok && isResponse(named) {
		for field := range fields.Fields() {
			if field.Exported() && (holdsText(field.Type()) || strings.HasPrefix(field.Name(), "Status")) {
				names = append(names, shape.Name(named)+"."+field.Name())
			}
		}
	}
	return names
}

// isResponse reports whether t is a response, a part of one, or a socket.
func isResponse(t types.Type) bool {
	name := shape.Name(t)
	bare := name[strings.LastIndexByte(name, '.')+1:]
	isPart := slices.Contains([]string{"Response", "ResponseHeader", "Res", "DefaultRes", "DefaultCtx", "Redirect", "ServerStream", "ServerSession"}, bare)
	isSocket := bare == "Conn" && strings.Contains(name, "websocket")
	isOfClient := name == "net/http.Response" || strings.Contains(name, "client")
	return framework.IsResponse(name) || shape.IsResponseWriter(t) || (isPart || isSocket) && !isOfClient
}

// couldSend reports whether a function has a response, is given a text, and gives nothing back but how it went.
func couldSend(sig *types.Signature, hasResponse bool) bool {
	for result := range sig.Results().Variables() {
		isCount := sig.Results().Len() == 2 && isBasic(result.Type(), types.IsInteger)
		if !isCount && !shape.IsError(result.Type()) && !isResponse(result.Type()) {
			return false
		}
	}
	isGivenText := false
	for param := range sig.Params().Variables() {
		hasResponse = hasResponse || isResponse(param.Type())
		isGivenText = isGivenText || holdsText(param.Type())
	}
	return hasResponse && isGivenText
}

// holdsText reports whether t is a text, bytes, an error, a reader, a cookie or any value, or a list or a map of those.
func holdsText(t types.Type) bool {
	switch u := t.Underlying().(type) {
	case *types.Slice:
		return types.Identical(u.Elem(), types.Typ[types.Byte]) || holdsText(u.Elem())
	case *types.Map:
		return holdsText(u.Elem())
	case *types.Interface:
		return u.NumMethods() == 0 || shape.IsError(t) || strings.HasPrefix(shape.Name(t), "io.Read")
	}
	return isBasic(t, types.IsString) || strings.HasSuffix(shape.Name(t), ".Cookie")
}
