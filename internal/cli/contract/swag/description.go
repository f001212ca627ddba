package swag

import (
	"regexp"
	"strings"
	"unicode"

	"github.com/errlint/errlint/internal/cli/contract"
	"github.com/errlint/errlint/internal/link/flow"
)

var (
	clauseEnd = regexp.MustCompile(`; |；`)
	// leadingWords matches one word, or several with commas, slashes or bars between them.
	leadingWords = regexp.MustCompile(`^[\[(]?([\w.\-]+(?:\s*[,/|]\s*[\w.\-]+)*)[\])]?\s*([:：]?)`)
	word         = regexp.MustCompile(`[\w.\-]+`)
	// These are spelt as only a code is: anywhere, and before a colon.
	evidentCode  = regexp.MustCompile(`^(\d{5,}|[A-Z][A-Z\d]*(_[A-Z\d]+)+)$`)
	labelledCode = regexp.MustCompile(`^(-?\d+|[A-Z]+[-_.]?\d+|[A-Z]{5,})$`)
)

// codesIn returns the codes at the start of a description, and of each clause after a semicolon:
//
//	40901: every seat is sold; 40902, 40903: the deck is full
func codesIn(description string, known contract.Codes) (codes []string) {
	for _, clause := range clauseEnd.Split(description, -1) {
		clause = strings.TrimSpace(clause)
		if label, _, _ := strings.Cut(clause, ": "); known[label] {
			codes = append(codes, label)
			continue
		}
		m := leadingWords.FindStringSubmatch(clause)
		if m == nil {
			continue
		}
		for _, w := range word.FindAllString(m[1], -1) {
			isLabel := m[2] != "" || len(m[0]) == len(clause)
			// A code that is an ordinary word, as "invalid" may be, also starts sentences.
			isKnown := known[w] && (isLabel || strings.ContainsFunc(w, func(char rune) bool { return !unicode.IsLetter(char) }) || w == strings.ToUpper(w))
			if !isKnown && !evidentCode.MatchString(w) && (m[2] == "" || !labelledCode.MatchString(w)) {
				break
			}
			codes = append(codes, w)
		}
	}
	return codes
}

// clause returns a failure's part of a description.
func clause(f flow.Failure, known contract.Codes) string {
	message := strings.Join(strings.FieldsFunc(f.Message, func(char rune) bool { return unicode.IsSpace(char) || !unicode.IsGraphic(char) }), " ")
	// swag trims quotes from the end, and puts the description into a Go template.
	message = strings.ReplaceAll(strings.ToValidUTF8(message, "\uFFFD"), `"`, "'")
	for strings.Contains(message, "{{") {
		message = strings.ReplaceAll(message, "{{", "{ {")
	}
	// What follows a semicolon must not be read as one more code.
	if len(codesIn(": "+message, known)) > 0 {
		message = clauseEnd.ReplaceAllString(message, ", ")
	}
	if message == "" {
		return f.Code.Value
	}
	return f.Code.Value + ": " + strings.TrimSuffix(message, ";")
}
