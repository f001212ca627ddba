package cli

import (
	"io"
	"os"

	"golang.org/x/term"

	"github.com/errlint/errlint/internal/report/render"
)

// isTerminal reports whether w is a terminal that understands escape sequences.
func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd())) && os.Getenv("TERM") != "dumb" && enableEscapes(file)
}

// styleOf returns how w shows text, and whether it is a terminal at all.
func styleOf(w io.Writer) (render.Style, bool) {
	if !isTerminal(w) {
		return render.Style{}, false
	}
	width, _, _ := term.GetSize(int(w.(*os.File).Fd())) // 0 stands for an unknown width
	return render.Style{Colour: os.Getenv("NO_COLOR") == "", Width: width}, true
}
