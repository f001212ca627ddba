// Package disclose recognises constant texts that give away something about a server's insides.
package disclose

import (
	"net/netip"
	"regexp"
	"strings"
)

type pattern struct {
	what  string
	hints []string // one of these is in every match, which spares most texts the expression
	re    *regexp.Regexp
}

var (
	patterns = []pattern{
		{"a connection string", []string{"://", "@tcp(", "@unix(", "jdbc:"}, regexp.MustCompile(
			`\b(postgres(ql)?|mysql|mariadb|mongodb(\+srv)?|rediss?|amqps?|sqlserver|clickhouse|nats|kafka|oracle|ldaps?)://[\w\[]` +
				`|\w://[^\s/:@%]+:[^\s/@%]+@\w|\w@(tcp|unix)\(|\bjdbc:\w+:`)},
		{"a connection string", []string{"="}, regexp.MustCompile(
			`(?i)\b(host|server|data source)=[^\s;%]+[ ;].*\b(user|user id|dbname|database|password)=`)},
		{"an SQL statement", []string{"SELECT ", "INSERT ", "UPDATE ", "DELETE ", " TABLE "}, regexp.MustCompile(
			`\bSELECT\s[^\n]*\sFROM\s+\S|\bINSERT\s+INTO\s+\S|\bUPDATE\s+\S+\s+SET\s|\bDELETE\s+FROM\s+\S|\b(ALTER|DROP|CREATE)\s+TABLE\s+\S`)},
		// In lower case the keywords are also prose, so more of the statement has to be there.
		{"an SQL statement", []string{"select ", "insert ", "update ", "delete "}, regexp.MustCompile(
			`\bselect\s+(\*|count\(\S+\))\s+from\s+\w|\b(select\s[\w\s,.]+|delete)\s+from\s+[\w.]+\s+where\s+[\w.]+\s*[=<>]` +
				`|\binsert\s+into\s+[\w.]+\s*(\([\w\s,]+\)\s*)?values\s*\(|\bupdate\s+[\w.]+\s+set\s+\w+\s*=`)},
		{"a server path", []string{"/", `:\`}, regexp.MustCompile(
			`(^|[\s"'(=:：])(/(etc|var|usr|opt|srv|mnt|proc|root|tmp|run)/[\w.-]|/(home|Users|data|app)/[\w./-]*(\w\.\w+|/\.\w+)\b|[A-Z]:\\\w)`)},
		{"a private address", []string{".local", ".internal", "localhost:", ".svc", ":fd", " fd", "[fd"}, regexp.MustCompile(
			`\w\.svc\.cluster\.local\b|\w\.(internal|local|svc):\d+|\blocalhost:\d+|\bfd[0-9a-f]{2}:[0-9a-f:]*:[0-9a-f]*`)},
	}
	address = regexp.MustCompile(`(^|[^\w.])(\d{1,3}(\.\d{1,3}){3})($|[^\w.]|\.($|\D))`)
	// example matches a text that ends inside an example for the client, which runs to the end of its sentence or bracket.
	example = regexp.MustCompile(`(?i)(\be\.g\.?|\beg\b\.?|such as|for (example|instance)|examples?:|例如|比如|示例)\s*([^.;)\n。；）]|[.;)]\S)*[.;)]?$`)
	// lookalike matches a text that ends in a list after a word which is also plain prose, or in a version number.
	lookalike = regexp.MustCompile(`(?i)(\blike|version)[\s,:：，]*(\S+(,| or| and) )*\S*$`)
)

// Find returns what text gives away, as a noun phrase, or "" if it gives away nothing.
func Find(text string) string {
	if len(text) < 7 {
		return ""
	}
	for _, p := range patterns {
		if !containsAny(text, p.hints) {
			continue
		}
		for _, at := range p.re.FindAllStringIndex(text, -1) {
			if !isHarmlessAfter(text[:at[0]]) {
				return p.what
			}
		}
	}
	if !hasDottedNumbers(text) {
		return ""
	}
	for _, m := range address.FindAllStringSubmatchIndex(text, -1) {
		if isHarmlessAfter(text[:m[4]]) {
			continue
		}
		addr, err := netip.ParseAddr(text[m[4]:m[5]])
		if err == nil && (addr.IsPrivate() || addr.IsLoopback() || addr.IsLinkLocalUnicast()) {
			return "a private address"
		}
	}
	return ""
}

func isHarmlessAfter(before string) bool {
	return example.MatchString(before) || lookalike.MatchString(before)
}

// hasDottedNumbers reports whether text has four numbers with dots between them. That spares long texts, such as an
// embedded API description, the expression for addresses.
func hasDottedNumbers(text string) bool {
	dots, inNumber := 0, false
	for _, c := range []byte(text) {
		switch {
		case '0' <= c && c <= '9' && dots == 3:
			return true
		case '0' <= c && c <= '9':
			inNumber = true
		case c == '.' && inNumber:
			dots, inNumber = dots+1, false
		default:
			dots, inNumber = 0, false
		}
	}
	return false
}

func containsAny(text string, hints []string) bool {
	for _, hint := range hints {
		if strings.Contains(text, hint) {
			return true
		}
	}
	return false
}
