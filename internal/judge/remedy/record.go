package remedy

import (
	"regexp"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/link/flow"
	"github.com/errlint/errlint/internal/model/naming"
	"github.com/errlint/errlint/internal/model/source"
	"github.com/errlint/errlint/internal/model/wording"
)

// A store's error is not always the server's. Here its text is the only sign that the name is taken, so no fix may remove it:
//
//	if err := db.Create(&Shelf{Name: name}).Error; err != nil {
//		http.Error(w, err.Error(), 500)

// mayTellMistake reports whether the libraries' errors that are answered at a place may say that the client has named a
// record which is missing, or one which exists already.
func (p *Planner) mayTellMistake(at source.Pos, origins []flow.Origin) bool {
	attempt := p.fileOf(at).AttemptAt(at.Offset)
	if !attempt.HasData {
		return false
	}
	// A list can still be asked of an owner that is missing.
	open := (wording.Missing | possibleIn(attempt.Callee)) &^ attempt.Tested
	return slices.ContainsFunc(origins, func(o flow.Origin) bool {
		return p.anyBehind(at, o, func(o *flow.Origin) bool { return open&p.mistakes.at(o) != 0 })
	})
}

var (
	// storeless matches the packages whose Get, Read and Create are not about records.
	storeless = regexp.MustCompile(`^(?:os|fs|net|exec|syscall|http|io|bufio|bytes|zip|tar|csv|rand|multipart)$`)
	// runsStatement matches the functions that do whatever their SQL says.
	runsStatement = regexp.MustCompile(`Exec|Scan`)
)

// mistakesFoundAt returns the mistakes that a library's call may fail for, and that its caller does not look for.
func (p *Planner) mistakesFoundAt(o flow.Origin) wording.Mistakes {
	file, name := p.fileOf(o.Pos), naming.Local(o.What)
	if method := file.OutcomeAt(o.Pos.Offset); method != "" {
		name = method
	}
	// A database deletes or walks through no rows without complaint.
	isQuiet := isFromDatabase(o) && name == "Delete" || strings.Contains(o.What, "Rows")
	if isQuiet || storeless.MatchString(packageOf(o)) {
		return 0
	}
	found := wording.FoundBy(name)
	if found != 0 && runsStatement.MatchString(name) {
		found &= possibleIn(naming.Local(file.FuncAt(o.Pos.Offset).Name))
	}
	return found &^ file.AttemptAt(o.Pos.Offset).Tested
}

// possibleIn returns the mistakes that a function of the project's may meet, by its name. That may be empty.
func possibleIn(name string) wording.Mistakes {
	if words := naming.Words(name); len(words) > 0 {
		return wording.PossibleIn(words[0])
	}
	return wording.AnyMistake
}
