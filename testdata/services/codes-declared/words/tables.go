package words

type Kind int

const (
	NoName Kind = iota
	LongName
	BadName
	NoFile
	NoFolder
)

type Refusal struct {
	Code        string
	Description string
	HTTPStatus  int
}

// One code has three entries, so all the sharing is deliberate.
var shared = map[Kind]Refusal{
	NoName:   {"BadName", "Name the file", 400},
	LongName: {"BadName", "Shorten the name", 400},
	BadName:  {"BadName", "Use letters only", 422},
	NoFile:   {"Missing", "No such file", 404},
	NoFolder: {"Missing", "No such folder", 404},
}

var unique = map[Kind]Refusal{
	NoFile:   {"NoSuchKey", "No such file", 404},
	NoFolder: {"NoSuchKey", "No such folder", 404}, // want `of NoFolder is already NoFile`
}
