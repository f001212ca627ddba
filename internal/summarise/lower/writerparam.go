package lower

import (
	"go/types"
	"strings"

	"github.com/errlint/errlint/internal/summarise/shape"
)

// writerParam returns the number of the parameter that fn may write to, counted from 1 with the receiver, or 0.
func writerParam(fn *types.Func) int32 {
	sig, first := fn.Signature(), 1
	if recv := sig.Recv(); recv != nil {
		if strings.HasPrefix(fn.Name(), "Write") && fn.Name() != "WriteTo" && isIOWriter(recv.Type()) {
			return 1
		}
		first++
	}
	for i := range sig.Params().Len() {
		if isIOWriter(sig.Params().At(i).Type()) {
			return int32(first + i)
		}
	}
	return 0
}

// isIOWriter reports whether t has the method of io.Writer.
func isIOWriter(t types.Type) bool {
	if _, isNamed := types.Unalias(pointee(t)).(*types.Named); !isNamed {
		return false
	}
	write := shape.Method(t, "Write")
	return write != nil && write.Params().Len() == 1 && write.Results().Len() == 2
}
