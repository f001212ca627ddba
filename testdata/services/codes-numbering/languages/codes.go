// Package languages has a table for each language, in three forms, and tables that need not be complete.
package languages

type Code int

type Error struct{ Code Code }

func (e Error) Error() string { return texts["en"][e.Code] }

const (
	CodeOK       Code = 0
	CodeNoClub   Code = 8101
	CodeFull     Code = 8102 // want `missing from the message table texts\[fr\]`
	CodeUnpaid   Code = 8103 // want `missing from the message table german`
	CodeTooYoung Code = 8104
	CodeLeft     Code = 8105 // want `missing from the message table`
)

var texts = map[string]map[Code]string{
	"en": {CodeNoClub: "No such club", CodeFull: "This club is full", CodeUnpaid: "Pay first", CodeTooYoung: "Adults only"},
	"fr": {CodeNoClub: "Club introuvable.", CodeUnpaid: "Payez d'abord", CodeTooYoung: "Adultes seulement"},
}

var german map[Code]string

func init() {
	german = make(map[Code]string)
	german[CodeNoClub] = "Diesen Verein gibt es nicht"
	german[CodeFull] = "Der Verein ist voll"
	german[CodeTooYoung] = "Nur ab achtzehn"
}

var (
	statuses = map[Code]int{CodeNoClub: 404, CodeFull: 409, CodeUnpaid: 402}
	names    = map[Code]string{CodeNoClub: "NO_CLUB", CodeFull: "FULL", CodeUnpaid: "UNPAID"}
	hints    = map[Code]string{CodeNoClub: "look at the list", CodeFull: "try next term", CodeUnpaid: "use a card"}
)
