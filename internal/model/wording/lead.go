package wording

import (
	"regexp"
	"strings"
)

const (
	labels = `(?:(?:raw|original|underlying) )?(?:err|error|reason|cause|details?)`
	colon  = `\s*(?:[:：=]|[-=]>| - )(?:\s|\\n)*$`
)

var (
	// joint is what stands between a message and an error's text: a colon, perhaps after a label as in ", err: ".
	joint = regexp.MustCompile(`(?i)(?:\s*[,;:，；：.!！。]\s*(?:` + labels + `|错误信息|错误|异常|原因)|\s+(?:err|with(?: err| error)?|because|due to))?` + colon)
	label = regexp.MustCompile(`(?i)^\s*(?:` + labels + `|错误|原因)?` + colon)

	lastClause = regexp.MustCompile(`^.*(?:[;；{]|[.。] |\\n)`)
	// failure matches the words that make a clause say that something went wrong.
	failure = regexp.MustCompile(`(?i)\b(?:fail(?:ed|s|ure)?|cannot|can't|couldn't|unable|not|no|invalid|error|problem|unavailable|unreachable|` +
		`denied|refused|rejected|malformed|missing|expired|unauthorized|bad|wrong|timed out)\b|失败|错误|出错|异常|无法|无效|不能|不存在|` +
		`fehlgeschlagen|fehler|échec|échoué|erreur|impossible|no se pudo|falló|falha|ошибка|не удалось|失敗|エラー|실패|오류`)
	chineseEnd = regexp.MustCompile(`(?:失败|错误|出错|异常)[!！。,，]?\s*$`)
	dangling   = regexp.MustCompile(`(?i)\b(?:to|for|of|is|was|in|on|at|from|by|as|and|the|an?|got)$`)
	twoWords   = regexp.MustCompile(`\pL\S* +(?:\S+ +)*\S*\pL|\S[\p{Han}\p{Hiragana}\p{Katakana}\p{Hangul}]{2}`)
	verb       = regexp.MustCompile(`%[-+# 0-9.*\[\]]*[a-zA-Z]`)
)

// Lead returns the words before an error's text without the joint, and whether they are a message by themselves, as
// "cannot save the order" is, and "error", "read file" and "order %d" are not. text is spelt as in a Go literal.
func Lead(text string) (string, bool) {
	lead := strings.TrimRight(joint.ReplaceAllString(text, ""), " ,，")
	// Chinese often goes without a joint.
	if !joint.MatchString(text) && !chineseEnd.MatchString(text) {
		return lead, false
	}
	clause := lastClause.ReplaceAllString(lead, "")
	if !twoWords.MatchString(verb.ReplaceAllString(clause, "")) || dangling.MatchString(clause) {
		return lead, false
	}
	return lead, failure.MatchString(clause)
}

// actions holds the verbs with which programs name a step.
var actions = setOf(`add apply archive build call cancel check clear clone close commit compute connect convert copy count create decode
	delete download encode ensure execute export fetch find flush generate get import insert launch list load lock look lookup mark marshal
	merge move open parse publish query read receive refresh register reload remove rename render reset resolve restore retry run save scan
	search send set start stop store sync unmarshal update upload upsert verify write`)

var plainWords = regexp.MustCompile(`^[A-Za-z]+(?: [A-Za-z][\w-]*)*$`)

// Completed returns the words before an error's text as a message, where they only name a step: "list projects: " gives
// "list projects failed". It returns "" for any others.
func Completed(text string) string {
	lead, _ := Lead(text)
	first, _, _ := strings.Cut(strings.ToLower(lead), " ")
	isStep := actions[first] || actions[strings.TrimSuffix(first, "ing")] || actions[strings.TrimSuffix(first, "ing")+"e"]
	if !isStep || !IsHeading(text) || dangling.MatchString(lead) || failure.MatchString(lead) {
		return ""
	}
	return lead + " failed"
}

// IsHeading reports whether text is a few plain words that lead over to an error's text, as "disk: " is.
func IsHeading(text string) bool {
	lead, _ := Lead(text)
	return joint.MatchString(text) && plainWords.MatchString(lead)
}

// IsLabel reports whether text only announces an error's text, as "error: " does.
func IsLabel(text string) bool { return label.MatchString(text) }

// Joint returns the end of text that leads over to an error, as ", err: " or " ->", or "" if there is none. A space
// before a colon is a slip, and is left out.
func Joint(text string) string { return strings.Replace(joint.FindString(text), " :", ":", 1) }

// IsParticular reports whether a message says what has failed, or is only a part of one.
func IsParticular(text string) bool {
	return failure.MatchString(text) || joint.MatchString(text) || verb.MatchString(text)
}
