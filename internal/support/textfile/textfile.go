// Package textfile reads the text files that users keep: UTF-8, or UTF-16 with a byte-order mark.
package textfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// Read returns the file's text in UTF-8, with no byte-order mark and with "\n" at the end of lines. It refuses a file
// in any other encoding, and one of more than limit bytes.
// An error starts with the path, and matches fs.ErrNotExist where the file is missing.
func Read(path string, limit int64) ([]byte, error) {
	file, err := Open(path, limit)
	if err != nil {
		return nil, err
	}
	return file.Text, nil
}

// Open is Read for a file that may be changed afterwards.
func Open(path string, limit int64) (*File, error) {
	raw, err := readAtMost(path, limit)
	file := &File{Path: path, Raw: raw}
	if err == nil {
		file.Text, err = decode(raw)
	}
	if err != nil {
		if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
			err = pathErr.Err
		}
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return file, nil
}

func readAtMost(path string, limit int64) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	if info, err := file.Stat(); err == nil && info.IsDir() {
		return nil, errors.New("it is a folder; name a file")
	}
	data, err := io.ReadAll(io.LimitReader(file, limit+1))
	if err == nil && int64(len(data)) > limit {
		err = fmt.Errorf("the file is larger than the limit of %g MB; check that it is the right one", float64(limit)/(1<<20))
	}
	return data, err
}

func decode(data []byte) ([]byte, error) {
	text, _, err := transform.Bytes(unicode.BOMOverride(transform.Nop), data)
	if err != nil {
		return nil, fmt.Errorf("%w; save the file as UTF-8", err)
	}
	text = bytes.ReplaceAll(text, []byte("\r\n"), []byte("\n"))
	text = bytes.ReplaceAll(text, []byte("\r"), []byte("\n"))
	number := 0
	for line := range bytes.Lines(text) {
		number++
		// A zero byte is valid UTF-8, but only binary files and wider encodings have one.
		if !utf8.Valid(line) || bytes.IndexByte(line, 0) >= 0 {
			return nil, fmt.Errorf("line %d is not UTF-8, nor UTF-16 with a byte-order mark; save the file as UTF-8", number)
		}
	}
	return text, nil
}
