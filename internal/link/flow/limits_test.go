package flow_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/errlint/errlint/internal/testkit/linked"
)

// lines repeats a format n times. Its verbs %[1]d and %[2]d are the count and the next one.
func lines(n int, format string) string {
	var b strings.Builder
	for i := range n {
		fmt.Fprintf(&b, format+"%.0[3]s\n", i, i+1, "")
	}
	return b.String()
}

// TestEachBoundWarns has, for each bound, a shape of code that stays within it at one size and hits it at another.
func TestEachBoundWarns(t *testing.T) {
	tests := []struct {
		warning        string
		within, beyond int
		source         func(n int) string
	}{
		{"a loop did not settle", 30, 60, func(n int) string {
			return "func F(more func() bool) string {\n" + lines(n+1, "var s%[1]d string") + "for more() {\n" + lines(n, "s%[1]d = s%[2]d") +
				fmt.Sprintf("s%d = os.Remove(``).Error()\n}\nreturn s0\n}", n)
		}},
		{"a recursion did not settle", 30, 60, func(n int) string {
			return "type T struct {\n" + lines(n+1, "S%[1]d string") + "}\nfunc F(more func() bool) T {\nif !more() { return T{} }\nt := F(more)\nreturn T{\n" +
				lines(n, "S%[1]d: t.S%[2]d,") + fmt.Sprintf("S%d: os.Remove(``).Error(),\n}\n}", n)
		}},
		{"recursion builds too many different values", 3, 90, func(n int) string {
			return lines(n, "var e%[1]d = errors.New(``)") + "func F(err error, more func() bool) error {\nif more() { return F(nil, more) }\n" +
				lines(n, "if more() { return F(e%[1]d, more) }") + "return err\n}"
		}},
		{"an error parameter is handed down too many calls", 10, 40, func(n int) string {
			return lines(n, "func F%[1]d(err error) error { return F%[2]d(err) }") + fmt.Sprintf("func F%d(err error) error { return err }", n)
		}},
		{"one value can hold too many different errors", 10, 300, func(n int) string {
			return lines(n, "var e%[1]d = errors.New(``)") + "func F(more func() bool) error {\n" + lines(n, "if more() { return e%[1]d }") + "return nil\n}"
		}},
	}
	for _, test := range tests {
		t.Run(test.warning, func(t *testing.T) {
			for _, n := range []int{test.within, test.beyond} {
				const head = "-- m.go --\npackage m\nimport (`errors`; `os`)\nvar _, _ = errors.New, os.Remove\n"
				limits := linked.Program(t, strings.ReplaceAll(head+test.source(n), "`", `"`)).Flow().Limits
				warned := slices.ContainsFunc(limits, func(line string) bool { return strings.Contains(line, test.warning) })
				if warned != (n == test.beyond) {
					t.Errorf("at size %d the warnings are %q", n, limits)
				}
			}
		})
	}
}
