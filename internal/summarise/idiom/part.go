package idiom

import (
	"fmt"
	"go/ast"
	"go/types"
	"maps"
	"slices"

	"github.com/errlint/errlint/internal/model/source"
)

// A Reader reads the files of one package, one at a time.
type Reader struct{ r reader }

// NewReader returns a reader for pkg.
func NewReader(pkg *source.Package) *Reader {
	return &Reader{reader{Package: pkg, loggers: map[types.Type]bool{}, logPackages: map[*types.Package]bool{}}}
}

// Read returns the examples in one file. They depend on what the file names, on which packages are loggers, and on
// what the names in lookedUp stand for.
func (r *Reader) Read(syntax *ast.File) (part *Summary, lookedUp []source.Ref) {
	r.r.summary, r.r.forms, r.r.lookedUp = new(Summary), map[string]int{}, nil
	if r.r.Module.Local && !r.r.IsGenerated(syntax) {
		r.r.readFile(syntax)
	}
	return r.r.summary, r.r.lookedUp
}

// IsLogger reports whether the package's own functions log.
func (r *Reader) IsLogger() bool { return r.r.isLogPackage(r.r.Types) }

// Join returns the summary of a package, given those of its files. It uses them up.
func Join(parts []*Summary) *Summary {
	s, forms := new(Summary), map[string]int{}
	for _, part := range parts {
		moved := make([]int, len(part.Forms))
		for i, form := range part.Forms {
			moved[i] = s.addForm(form, forms)
		}
		for _, file := range part.Files {
			for _, log := range file.Logs {
				for i, old := range log.Forms {
					log.Forms[i] = moved[old]
				}
			}
		}
		if s.Aliases == nil {
			s.Aliases = part.Aliases
		}
		maps.Copy(s.Aliases, part.Aliases)
		s.Files, s.Globals = append(s.Files, part.Files...), append(s.Globals, part.Globals...)
		s.Loggers, s.AfterLog = append(s.Loggers, part.Loggers...), append(s.AfterLog, part.AfterLog...)
	}
	for _, names := range []*[]string{&s.Loggers, &s.AfterLog} {
		slices.Sort(*names)
		*names = slices.Compact(*names)
	}
	return s
}

// addForm returns the index of a form, which it adds if it is new. known holds the indexes by printed form.
func (s *Summary) addForm(form Form, known map[string]int) int {
	key := fmt.Sprint(form)
	i, ok := known[key]
	if !ok {
		i = len(s.Forms)
		known[key], s.Forms = i, append(s.Forms, form)
	}
	return i
}
