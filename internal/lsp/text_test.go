package lsp

import (
	"path/filepath"
	"testing"
)

func TestApply(t *testing.T) {
	const text = "a😀b\r\n汉字\n"
	for _, c := range []struct {
		encoding encoding
		at       *span
		want     string
	}{
		{utf16Units, nil, "_"},
		{utf16Units, &span{position{0, 3}, position{0, 4}}, "a😀_\r\n汉字\n"},
		{utf32Units, &span{position{0, 2}, position{1, 1}}, "a😀_字\n"},
		{utf8Units, &span{position{1, 3}, position{1, 6}}, "a😀b\r\n汉_\n"},
		{utf16Units, &span{position{0, 99}, position{0, 99}}, "a😀b_\r\n汉字\n"},
		{utf16Units, &span{position{1, 0}, position{99, 0}}, "a😀b\r\n_"},
		{utf16Units, &span{position{1, 1}, position{-1, -1}}, "a😀b\r\n汉_字\n"},
	} {
		if got := string(c.encoding.apply([]byte(text), contentChange{c.at, "_"})); got != c.want {
			t.Errorf("%s at %v: got %q, want %q", c.encoding, c.at, got, c.want)
		}
	}
}

func TestURIs(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a b#汉%.go")
	if got := uriOf(path).path(); got != path {
		t.Errorf("%s comes back as %s", path, got)
	}
	if a, b := uri("file:///a/b%40v1/%e6%b1%89.go").path(), uri("file:///a/b@v1/汉.go").path(); a != b {
		t.Errorf("%s is not %s", a, b)
	}
	if got := uri("untitled:Untitled-1").path(); got != "" {
		t.Errorf("an unsaved buffer has the path %s", got)
	}
}
