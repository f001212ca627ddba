// Package nearest finds the valid name that a user most likely meant.
package nearest

import "strings"

// Name returns the one of valid that is closest to wrong; on a tie, the first.
// A name such as "leakcheck/input" is also close to what follows its slash.
func Name(wrong string, valid []string) string {
	wrong = strings.ToLower(wrong)
	best, least := "", 0
	for _, name := range valid {
		d := Distance(wrong, name)
		if _, last, ok := strings.Cut(name, "/"); ok && !strings.Contains(wrong, "/") {
			d = min(d, Distance(wrong, last)+1)
		}
		if best == "" || d < least {
			best, least = name, d
		}
	}
	return best
}

// Distance counts the insertions, deletions, replacements and swaps of neighbours that turn a into b.
func Distance(a, b string) int {
	before, last, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range last {
		last[j] = j
	}
	for i := range len(a) {
		row[0] = i + 1
		for j := range len(b) {
			replace := last[j]
			if a[i] != b[j] {
				replace++
			}
			row[j+1] = min(replace, last[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], before[j-1]+1)
			}
		}
		before, last, row = last, row, before
	}
	return last[len(b)]
}
