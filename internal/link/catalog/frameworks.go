package catalog

import (
	"net/http"
	"strconv"
	"strings"

	"github.com/errlint/errlint/internal/summarise/decl"
)

var kratosStatuses = map[string]int{
	"BadRequest": http.StatusBadRequest, "Unauthorized": http.StatusUnauthorized, "Forbidden": http.StatusForbidden,
	"NotFound": http.StatusNotFound, "Conflict": http.StatusConflict, "TooManyRequests": http.StatusTooManyRequests, "ClientClosed": statusClientClosed,
	"InternalServer": http.StatusInternalServerError, "ServiceUnavailable": http.StatusServiceUnavailable, "GatewayTimeout": http.StatusGatewayTimeout,
}

// modelOf returns the summary of a framework's package whose errors carry a project's codes, or nil.
// Frameworks are not read, and only Kratos has such errors: their reason is the code.
func modelOf(path string) *decl.Summary {
	if !strings.HasPrefix(path, "github.com/go-kratos/kratos/") || !strings.HasSuffix(path, "/errors") {
		return nil
	}
	param := func(n int) decl.Expr { return decl.Expr{Op: decl.Param, N: n} }
	made := func(args ...decl.Expr) decl.Expr {
		return decl.Expr{Op: decl.Struct, Name: path + ".Error", Keys: []string{"Code", "Reason", "Message"}, Args: args}
	}
	s := &decl.Summary{Types: []decl.Type{{Name: path + ".Error", IsError: true, Fields: []decl.Field{
		{Names: []string{"Code", "HTTPStatus"}, Op: decl.Int},
		{Names: []string{"Reason", "ErrorCode"}, Op: decl.String},
		{Names: []string{"Message"}, Op: decl.String},
	}}}}
	for _, name := range []string{"New", "Newf", "Errorf"} {
		s.Funcs = append(s.Funcs, decl.Func{Name: path + "." + name, Params: 3, Result: made(param(0), param(1), param(2))})
	}
	for _, name := range []string{"WithCause", "WithMetadata"} {
		s.Funcs = append(s.Funcs, decl.Func{Name: path + ".Error." + name, Params: 1, Result: param(0)})
	}
	for name, status := range kratosStatuses {
		given := decl.Expr{Op: decl.Int, Text: strconv.Itoa(status)}
		s.Funcs = append(s.Funcs, decl.Func{Name: path + "." + name, Params: 2, Result: made(given, param(0), param(1))})
	}
	return s
}

var rpcPackages = []string{"google.golang.org/grpc/codes.", "google.golang.org/genproto/googleapis/rpc/code.", "connectrpc.com/connect."}

// isProtocol reports whether a qualified name is an HTTP status or an RPC code, or their type. Those belong to no project.
func isProtocol(name string) bool {
	for _, prefix := range rpcPackages {
		if strings.HasPrefix(name, prefix) {
			return true
		}
	}
	return decl.SpelledAsStatus(name)
}
