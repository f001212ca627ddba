package coded

import (
	"net/http"

	"github.com/errlint/errlint/internal/model/naming"
	"github.com/errlint/errlint/internal/summarise/decl"
)

// Struct is a struct type, with what the program's declarations show of its fields.
type Struct struct {
	*decl.Type
	Samples  map[string][]Sample // by field
	Supplies []decl.Supply
}

// Sample is a constant, other than 0 and "", that a declaration puts in a field.
type Sample struct {
	IsInt bool
	Int   int64
	Text  string
	Name  string // of the constant, as path.Name; empty for a literal
}

// Add notes that a field is given a constant.
func (s *Struct) Add(field string, sample Sample) {
	if s.Samples == nil {
		s.Samples = map[string][]Sample{}
	}
	s.Samples[field] = append(s.Samples[field], sample)
}

// mostly reports whether over half of the constants that a field is given pass a test.
func (s *Struct) mostly(f *decl.Field, test func(Sample) bool) bool {
	samples, passed := s.Samples[f.Names[0]], 0
	for _, sample := range samples {
		if test(sample) {
			passed++
		}
	}
	return 2*passed > len(samples)
}

func (s Sample) isStatus() bool { return s.IsInt && s.Int >= http.StatusContinue && s.Int <= 599 }

func (s Sample) isErrorStatus() bool {
	return s.isStatus() && s.Int >= http.StatusBadRequest && http.StatusText(int(s.Int)) != ""
}

// isWide reports whether s is a number of four digits or more.
func (s Sample) isWide() bool { return s.IsInt && s.Int >= 1000 }

func (s Sample) isProse() bool { return !s.IsInt && naming.Prose(s.Text) }

func (s Sample) isIdentifier() bool { return !s.IsInt && !s.isProse() }
