package lower

import (
	"go/token"
	"go/types"
	"strings"

	"golang.org/x/tools/go/ssa"

	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
)

// conversion notes which types stand behind interfaces.
func (f *function) conversion(v ssa.Value) {
	var x ssa.Value
	result := v.Type()
	switch v := v.(type) {
	case *ssa.MakeInterface:
		x = v.X
	case *ssa.ChangeInterface:
		x = v.X
	case *ssa.ChangeType:
		x = v.X
	case *ssa.TypeAssert:
		x, result = v.X, v.AssertedType
	}
	if x == nil || !types.IsInterface(result) {
		return
	}
	from, to := f.out.Types[f.typeOf(x.Type())], f.out.Types[f.typeOf(result)]
	if from.Name != "" && to.Kind == ir.Interface {
		note(f.conversions, &f.out.Conversions, ir.Conversion{From: from.Name, To: to.Name, Narrows: from.Kind == ir.Interface})
	}
}

// noteStore notes the functions that are put in fields and variables, and the variables that change.
func (f *function) noteStore(place, v ssa.Value) {
	f.noteChange(place)
	if f.kind(v) != ir.Function {
		return
	}
	switch place := place.(type) {
	case *ssa.FieldAddr:
		field := f.out.Fields[f.field(place.X.Type(), place.Field)]
		f.noteFunc(f.out.Types[field.Owner].Name+"."+field.Name, v)
	case *ssa.Global:
		f.noteFunc(f.out.Globals[f.global(place)].Name, v)
	}
}

func (f *function) noteFunc(slot string, v ssa.Value) {
	stored := ir.Stored{Slot: slot}
	switch v := f.same(v).(type) {
	case *ssa.Const:
		return
	case *ssa.Function:
		stored.Callee = f.target(v)
	case *ssa.MakeClosure:
		stored.Callee = f.target(v.Fn.(*ssa.Function))
	case *ssa.Call:
		if maker := v.Call.StaticCallee(); maker != nil {
			stored.Callee, stored.Made = f.target(maker), true
		}
	}
	note(f.stored, &f.out.Stored, stored)
}

// noteChange notes that the package-level variable behind place does not keep its initial value.
func (f *function) noteChange(place ssa.Value) {
	switch v := place.(type) {
	case *ssa.Global:
		if f.fn.Synthetic == "" || f.fn.Parent() != nil {
			f.out.Globals[f.global(v)].Changed = true
		}
	case *ssa.FieldAddr:
		f.noteChange(v.X)
	case *ssa.IndexAddr:
		f.noteChange(v.X)
	case *ssa.UnOp:
		if v.Op == token.MUL {
			f.noteChange(v.X)
		}
	}
}

// noteCall notes the error handlers and RPC services that a call registers.
func (f *function) noteCall(callee *ir.Callee, call *ssa.CallCommon) {
	name := callee.Name
	if framework.OfInstaller(name) != nil && len(call.Args) > 0 {
		f.noteFunc(name, call.Args[len(call.Args)-1])
	}
	short := name[strings.LastIndexByte(name, '.')+1:]
	params := call.Signature().Params()
	switch {
	case len(call.Args) == 2 && strings.HasPrefix(short, "Register") && strings.HasSuffix(short, "Server"):
		registrar := typeName(params.At(0).Type())
		if served := framework.OfPackage(registrar[:max(0, strings.LastIndexByte(registrar, '.'))]); served == framework.GRPC || served == framework.Kratos {
			f.serveAll(call.Args[1], served)
		}
	case call.Signature().Variadic() && len(call.Args) > 1:
		if options, ok := params.At(params.Len() - 1).Type().(*types.Slice); ok && typeName(options.Elem()) == framework.ConnectOption {
			f.serveAll(call.Args[len(call.Args)-2], framework.Named("Connect"))
		}
	}
}

// serveAll notes that a function, or each method that a service gives to an interface, is an RPC.
func (f *function) serveAll(service ssa.Value, served *framework.Framework) {
	switch service := service.(type) {
	case *ssa.Function:
		note(f.served, &f.out.Served, ir.Served{Func: f.funcName(service), Framework: served.Name})
	case *ssa.MakeInterface:
		for m := range service.Type().Underlying().(*types.Interface).Methods() {
			f.serve(service.X.Type(), m.Name(), served)
		}
	}
}

// embeddedServers notes the RPCs of a type that embeds the base of a generated gRPC server.
func (l *lowering) embeddedServers(named *types.Named) {
	s := structOf(named)
	if s == nil {
		return
	}
	for field := range s.Fields() {
		base, ok := types.Unalias(pointee(field.Type())).(*types.Named)
		if !ok || !field.Embedded() || !strings.HasPrefix(field.Name(), "Unimplemented") || !strings.HasSuffix(field.Name(), "Server") {
			continue
		}
		for m := range base.Methods() {
			l.serve(named, m.Name(), framework.GRPC)
		}
	}
}

func (l *lowering) serve(service types.Type, method string, served *framework.Framework) {
	if !token.IsExported(method) {
		return
	}
	obj, _, _ := types.LookupFieldOrMethod(service, true, nil, method)
	if fn, ok := obj.(*types.Func); ok && !strings.Contains(objectName(fn), ".Unimplemented") {
		note(l.served, &l.out.Served, ir.Served{Func: objectName(fn), Framework: served.Name})
	}
}
