package cli

import (
	"io"
	"os"

	"golang.org/x/term"

	"github.com/errlint/errlint/internal/report/render"
)

// reachesTerminal reports whether w is a terminal of any kind. One that calls itself dumb may obey escape sequences still.
func reachesTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

// isTerminal reports whether w is a terminal that understands escape sequences.
func isTerminal(w io.Writer) bool {
	return reachesTerminal(w) && os.Getenv("TERM") != "dumb" && enableEscapes(w.(*os.File))
}

// styleOf returns how w shows text, and whether it is a terminal at all.
func styleOf(w io.Writer) (render.Style, bool) {
	if !isTerminal(w) {
		return render.Style{}, false
	}
	width, height, _ := term.GetSize(int(w.(*os.File).Fd())) // 0 stands for an unknown size
	return render.Style{Colour: os.Getenv("NO_COLOR") == "", Width: width, Height: height}, true
}
