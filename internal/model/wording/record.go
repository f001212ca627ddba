package wording

import "regexp"

// Mistakes is a set of the mistakes in a request that only a store can find. A store's error for one, such as "record not
// found" or "duplicate key", may be all that tells the client of it.
type Mistakes uint8

// The mistakes.
const (
	Missing   Mistakes = 1 << iota // there is no such record
	Duplicate                      // the name or key is taken

	AnyMistake = Missing | Duplicate
)

var (
	readsOne = regexp.MustCompile(`^(?:(?:First|Last|Take|One|Only|Get|GetObject|Scan|StructScan|Read|Delete|DeleteStruct)(?:Context|ID)?|(?:Find|Select|Query|Collect)(?:One|Row)\w*|FindBy\w+)$`)
	stores   = regexp.MustCompile(`^(?:Create|Insert|Save|Update|Patch|FirstOrCreate|(?:Named)?Exec)(?:$|s$|[A-Z])`)
)

// FoundBy returns the mistakes that a function of a store's library may fail for, by its name.
func FoundBy(name string) Mistakes {
	switch {
	case readsOne.MatchString(name):
		return Missing
	case stores.MatchString(name):
		return Duplicate
	}
	return 0
}

var (
	listing = setOf(`list search count page paginate`)
	keeping = setOf(`get find load fetch read query show lookup delete remove drop clear purge`)
)

// PossibleIn returns the mistakes that a function of the project's may meet in the work that its name begins with. One that
// lists records misses none, and one that reads or deletes them adds no duplicate.
func PossibleIn(verb string) Mistakes {
	switch {
	case listing[verb]:
		return 0
	case keeping[verb]:
		return Missing
	}
	return AnyMistake
}

var (
	namesMissing   = regexp.MustCompile(`(?i)not.?found|no.?rows|no.?documents|not.?exist|不存在`)
	namesDuplicate = regexp.MustCompile(`(?i)duplicate|unique|already|conflict|constraint|(?:err|is)exist|23505|1062|已存在`)
)

// MistakesNamedIn returns the mistakes that a name or a text in a test of an error is about, as ErrNoRows is.
func MistakesNamedIn(text string) (named Mistakes) {
	if namesMissing.MatchString(text) {
		named |= Missing
	}
	if namesDuplicate.MatchString(text) {
		named |= Duplicate
	}
	return named
}
