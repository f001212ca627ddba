package textfile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestDecode(t *testing.T) {
	for name, data := range map[string]string{
		"plain":         "a中\nb",
		"mark and CRLF": "\xEF\xBB\xBFa中\r\nb",
		"CR":            "a中\rb",
		"UTF-16LE":      "\xFF\xFEa\x00\x2D\x4E\r\x00\n\x00b\x00",
		"UTF-16BE":      "\xFE\xFF\x00a\x4E\x2D\x00\n\x00b",
	} {
		if got, err := decode([]byte(data)); err != nil || string(got) != "a中\nb" {
			t.Errorf("%s: got %q, %v", name, got, err)
		}
	}
}

func TestOtherEncodingsAreRefused(t *testing.T) {
	for _, test := range []struct{ name, data, line string }{
		{"GBK", "a\r\n\xD6\xD0", "line 2"},
		{"Windows-1252 behind a mark", "\xEF\xBB\xBFa\nb\nd\xE9j\xE0", "line 3"},
		{"UTF-16LE with no mark", "a\x00\n\x00b\x00", "line 1"},
		{"UTF-16BE with no mark", "\x00a\x00\n\x00b", "line 1"},
		{"UTF-32LE", "\xFF\xFE\x00\x00a\x00\x00\x00", "line 1"},
		{"UTF-32BE", "\x00\x00\xFE\xFF\x00\x00\x00a", "line 1"},
		{"a program", "\x7FELF\x02\x00\x00", "line 1"},
	} {
		if got, err := decode([]byte(test.data)); err == nil || !strings.Contains(err.Error(), test.line+" is not UTF-8") {
			t.Errorf("%s: got %q, %v", test.name, got, err)
		}
	}
}

func TestRead(t *testing.T) {
	path := filepath.Join(t.TempDir(), "file")
	if _, err := Read(path, 4); !errors.Is(err, fs.ErrNotExist) || !strings.HasPrefix(err.Error(), path) {
		t.Errorf("a missing file: got %v", err)
	}
	if err := os.WriteFile(path, []byte("four"), 0o666); err != nil {
		t.Fatal(err)
	}
	if got, err := Read(path, 4); err != nil || string(got) != "four" {
		t.Errorf("at the limit: got %q, %v", got, err)
	}
	if _, err := Read(path, 3); err == nil || !strings.Contains(err.Error(), "larger than the limit") {
		t.Errorf("over the limit: got %v", err)
	}
}
