package remedy

import (
	"regexp"

	"github.com/errlint/errlint/internal/link/flow"
	"github.com/errlint/errlint/internal/model/naming"
)

var (
	qualifier       = regexp.MustCompile(`^[(*]*(\w+)\.`)
	databaseLibrary = regexp.MustCompile(`^(?:sqlx?|gorm|pgx\w*|xorm|bun|mongo)$`)
	machineLibrary  = regexp.MustCompile(`^(?:os|fs|net|exec|syscall)$`)
	examiner        = regexp.MustCompile(`^(?:Must|Should)?(?:Parse|Compile|Unmarshal|Decode|Valid|Bind|Atoi|Verify|Check|BodyParser)`)
)

// packageOf returns the name of the package that an error comes from, or "".
func packageOf(o flow.Origin) string {
	if m := qualifier.FindStringSubmatch(o.What); m != nil {
		return m[1]
	}
	return ""
}

// libraryOf returns the name of the package that all the raw errors at d come from, or "".
func libraryOf(d flow.Departure) (library string) {
	for _, r := range d.Raws {
		name := packageOf(r.Origin)
		if name == "" || r.Source == flow.FromMade || library != "" && library != name {
			return ""
		}
		library = name
	}
	return library
}

func isFromDatabase(o flow.Origin) bool { return databaseLibrary.MatchString(packageOf(o)) }

// isFromMachine reports whether an error is sure to be about the server's database, files or network.
func isFromMachine(o flow.Origin) bool {
	return isFromDatabase(o) || machineLibrary.MatchString(packageOf(o))
}

// isVerdict reports whether an error says what is wrong with the data that a function was given.
func isVerdict(o flow.Origin) bool { return examiner.MatchString(naming.Local(o.What)) }
