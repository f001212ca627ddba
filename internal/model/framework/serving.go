package framework

import (
	"slices"
	"strings"
	"sync"
)

// listeners are what code mentions in order to take connections itself.
var listeners = []string{
	"net.Listen", "net.ListenTCP", "net.ListenUnix", "net.ListenConfig", "crypto/tls.Listen",
	"net/http.Serve", "net/http.ServeTLS", "net/http.ListenAndServe", "net/http.ListenAndServeTLS",
	grpcPath + ".NewServer", grpcPath + ".ServiceDesc",
}

// Listens reports whether code that mentions a function or a type accepts connections.
func Listens(name string) bool { return slices.Contains(listeners, name) }

// IsResponse reports whether a type is one through which a response is written. Clients have requests too.
func IsResponse(typeName string) bool {
	f := OfContext(typeName)
	return f != nil && typeName != "net/http.Request" && typeName != f.Request || typeName == fasthttpPath+".RequestCtx"
}

// IsRequest reports whether a type is one through which a request is read.
func IsRequest(typeName string) bool {
	return typeName == "net/http.Request" || typeName != "net/http.ResponseWriter" && IsResponse(typeName)
}

// IsFamiliar reports whether a module is one that errlint knows all the servers of: it holds a framework with a model,
// or extends the standard library.
func IsFamiliar(module string) bool {
	holdsModel := func(f *Framework) bool {
		return slices.ContainsFunc(f.Modules, func(prefix string) bool { return inModule(prefix, module) })
	}
	return within(module, "golang.org/x") || slices.ContainsFunc(All, holdsModel)
}

var writeNames = sync.OnceValue(func() map[string]bool {
	names := map[string]bool{}
	for _, f := range All {
		for _, row := range f.Rows {
			hasBody := slices.ContainsFunc(row.Args, func(role Role) bool { return role == Text || role == Encoded || role == Format })
			for name := range strings.FieldsSeq(row.Names) {
				names[name] = names[name] || hasBody && (row.Does == Answer || row.Does == Write && name != "Set" && name != "Add")
			}
		}
	}
	// Loggers have these too.
	delete(names, "Error")
	delete(names, "String")
	return names
})

// IsWriteName reports whether some model has a function or method with this bare name that writes a body.
func IsWriteName(name string) bool { return writeNames()[name] }

// IsServeName reports whether a function or method is named as Go names those that serve what they are handed,
// such as a connection that their caller accepted.
func IsServeName(name string) bool {
	return hasWord(strings.TrimPrefix(name, "ListenAnd"), "Serve") && name != "ServeMux" // which only routes
}
