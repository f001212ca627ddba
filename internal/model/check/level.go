package check

// Level says how much a check's findings matter. A greater one matters more.
type Level int

// The levels.
const (
	Note Level = iota
	Warning
	Error
)

// LevelNames spells the levels, each at its own index.
var LevelNames = []string{Note: "note", Warning: "warning", Error: "error"}

func (l Level) String() string { return LevelNames[l] }

// Level returns the level of a check that is in All, of a blind spot, or of a difference from a contract.
func (id ID) Level() Level {
	if id == BlindSpotName {
		return Warning
	}
	if id.Analyzer() == Contract {
		return Error
	}
	return All[Rank(id)].Level
}

// Contract stands in an analyzer's place in the IDs of what 'errlint routes -check' finds, as in contract/unserved.
const Contract = "contract"
