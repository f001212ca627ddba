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
	// harmless matches the words that introduce an example for the client, or a version number.
	harmless = regexp.MustCompile(`(?i)(e\.g\.|\beg\b|such as|for example|example:|\blike|version|例如|比如|示例)[\s,:：，"'(]*\S{0,12}$`)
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
		if at := p.re.FindStringIndex(text); at != nil && !harmless.MatchString(text[:at[0]]) {
			return p.what
		}
	}
	if strings.Count(text, ".") < 3 {
		return ""
	}
	for _, m := range address.FindAllStringSubmatchIndex(text, -1) {
		if harmless.MatchString(text[:m[4]]) {
			break // and so are the addresses listed after it
		}
		addr, err := netip.ParseAddr(text[m[4]:m[5]])
		if err == nil && (addr.IsPrivate() || addr.IsLoopback() || addr.IsLinkLocalUnicast()) {
			return "a private address"
		}
	}
	return ""
}

func containsAny(text string, hints []string) bool {
	for _, hint := range hints {
		if strings.Contains(text, hint) {
			return true
		}
	}
	return false
}
