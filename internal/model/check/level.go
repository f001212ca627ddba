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

// Level returns the level of a check that is in All, or of a blind spot.
func (id ID) Level() Level {
	if id == BlindSpotName {
		return Warning
	}
	return All[Rank(id)].Level
}
