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
		"plain":            "a中\nb",
		"mark and CRLF":    "\xEF\xBB\xBFa中\r\nb",
		"CR":               "a中\rb",
		"UTF-16LE":         "\xFF\xFEa\x00\x2D\x4E\r\x00\n\x00b\x00",
		"UTF-16BE":         "\xFE\xFF\x00a\x4E\x2D\x00\n\x00b",
		"UTF-16LE no mark": "a\x00\x2D\x4E\n\x00b\x00",
		"UTF-16BE no mark": "\x00a\x4E\x2D\x00\n\x00b",
		"UTF-32LE":         "\xFF\xFE\x00\x00a\x00\x00\x00\x2D\x4E\x00\x00\n\x00\x00\x00b\x00\x00\x00",
	} {
		if got, err := Decode([]byte(data)); err != nil || string(got) != "a中\nb" {
			t.Errorf("%s: got %q, %v", name, got, err)
		}
	}
	const gbk = "a\xD6\xD0"
	if got, err := Decode([]byte(gbk)); err != nil || string(got) != gbk {
		t.Errorf("a legacy encoding: got %q, %v", got, err)
	}
	if _, err := Decode([]byte("\x7FELF\x02\x00\x00")); err == nil {
		t.Error("a binary file passed for text")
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
