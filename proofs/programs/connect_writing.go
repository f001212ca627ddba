//nolint:errcheck // the handlers write as services do
package programs

import (
	"errors"
	"fmt"
	"net/http"

	"connectrpc.com/connect"

	"github.com/errlint/errlint/proofs/fault"
)

// ConnectWriting answers in Connect's protocol from a plain handler, as middleware does.
func ConnectWriting(w http.ResponseWriter, r *http.Request) {
	err := fault.Read()
	if err == nil {
		return
	}
	writer := connect.NewErrorWriter()
	switch r.URL.Query().Get("case") {
	case "error/raw error":
		writer.Write(w, r, err)
	case "none/text around a status":
		writer.Write(w, r, fmt.Errorf("%v: %w", err, connect.NewError(connect.CodeNotFound, errors.New("no order"))))
	}
}
