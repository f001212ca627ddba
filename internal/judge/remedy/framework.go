package remedy

import (
	"net/http"
	"path"
	"strings"

	"github.com/errlint/errlint/internal/link/flow"
	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/source"
)

// A maker spells a framework's own error. root is the framework's import path.
type maker func(root string, status int) check.Wrap

// makers has a row for each framework whose own error can be made with no code of the project's.
var makers = map[string]maker{
	"Echo v3":  echo("SetInternal"),
	"Echo v4":  echo("SetInternal"),
	"Echo v5":  echo("Wrap"),
	"Fiber v2": fiber,
	"Fiber v3": fiber,
	"gRPC": func(root string, status int) check.Wrap {
		code := ref(root+"/codes", either(status, "Internal", "InvalidArgument"))
		return check.Wrap{Wrapper: ref(root+"/status", "Error"), Args: []check.Arg{{Ref: code}, {Message: true}}}
	},
	"Connect":            connect,
	"Connect (bufbuild)": connect,
	"GoFrame": func(root string, status int) check.Wrap {
		code := ref(root+"/errors/gcode", either(status, "CodeInternalError", "CodeInvalidParameter"))
		return check.Wrap{Wrapper: ref(root+"/errors/gerror", "NewCode"), Args: []check.Arg{{Ref: code}, {Message: true}}}
	},
	"huma": func(root string, status int) check.Wrap {
		name := either(status, "Error500InternalServerError", "Error400BadRequest")
		return check.Wrap{Wrapper: source.Ref{Pkg: root, PkgName: "huma", Name: name}, Args: []check.Arg{{Message: true}}}
	},
	"Twirp": func(root string, status int) check.Wrap {
		code := ref(root, either(status, "Internal", "InvalidArgument"))
		return check.Wrap{Wrapper: ref(root, "NewError"), Args: []check.Arg{{Ref: code}, {Message: true}}}
	},
	"Kratos": func(root string, status int) check.Wrap {
		return check.Wrap{
			Wrapper: ref(root+"/errors", either(status, "InternalServer", "BadRequest")), Then: "WithCause",
			Args: []check.Arg{{Literal: either(status, `"INTERNAL"`, `"BAD_REQUEST"`)}, {Message: true}},
		}
	},
}

func echo(setCause string) maker {
	return func(root string, status int) check.Wrap {
		return check.Wrap{
			Wrapper: source.Ref{Pkg: root, PkgName: "echo", Name: "NewHTTPError"}, Then: setCause,
			Args: []check.Arg{statusIn("net/http", "http", status), {Message: true}},
		}
	}
}

func connect(root string, status int) check.Wrap {
	code := source.Ref{Pkg: root, PkgName: "connect", Name: either(status, "CodeInternal", "CodeInvalidArgument")}
	return check.Wrap{Wrapper: source.Ref{Pkg: root, PkgName: "connect", Name: "NewError"}, Args: []check.Arg{{Ref: code}, {Message: true, AsErr: true}}}
}

func fiber(root string, status int) check.Wrap {
	return check.Wrap{
		Wrapper: source.Ref{Pkg: root, PkgName: "fiber", Name: "NewError"},
		Args:    []check.Arg{statusIn(root, "fiber", status), {Message: true}},
	}
}

// frameworkWrap returns the call that makes a framework's own error, of a type that is looked up at d, or nil.
func frameworkWrap(d flow.Departure) *check.Wrap {
	for _, typ := range d.Types {
		f := framework.OfPackage(typ[:max(0, strings.LastIndexByte(typ, '.'))])
		if f != nil && f.Returns != nil && f.Returns.Maker == d.Maker && makers[f.Name] != nil {
			wrap := makers[f.Name](f.Modules[0], statusFor(d))
			return &wrap
		}
	}
	return nil
}

func ref(pkg, name string) source.Ref {
	return source.Ref{Pkg: pkg, PkgName: path.Base(pkg), Name: name}
}

// statusIn names a status by the constant that a package has for it.
func statusIn(pkg, pkgName string, status int) check.Arg {
	return check.Arg{Ref: source.Ref{Pkg: pkg, PkgName: pkgName, Name: either(status, "StatusInternalServerError", "StatusBadRequest")}}
}

func either(status int, internal, badRequest string) string {
	if status == http.StatusBadRequest {
		return badRequest
	}
	return internal
}
