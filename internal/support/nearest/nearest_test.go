package nearest

import "testing"

func TestName(t *testing.T) {
	valid := []string{"leakcheck", "leakcheck/error", "leakcheck/input", "nakedreturn/raw"}
	for wrong, want := range map[string]string{
		"leakchek": "leakcheck", "leakcheck/inptu": "leakcheck/input", "LEAKCHECK/ERROR": "leakcheck/error", "raw": "nakedreturn/raw",
	} {
		if got := Name(wrong, valid); got != want {
			t.Errorf("%s: got %s, want %s", wrong, got, want)
		}
	}
}
