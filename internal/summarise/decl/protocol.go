package decl

import (
	"strings"

	"github.com/errlint/errlint/internal/model/framework"
)

// IsProtocol reports whether a qualified name is an HTTP status or an RPC code, or their type. Those belong to no project.
func IsProtocol(name string) bool {
	return framework.HasRPCCodes(name[:max(0, strings.LastIndexByte(name, '.'))]) || SpelledAsStatus(name)
}
