package config

import (
	"reflect"
	"strings"
	"testing"
)

func TestFix(t *testing.T) {
	got, err := load(t, "fix:\n  log: 'log.Errorf(\"{what}: %v\", err)'\n  imports: [example.com/shop/log]\n  message: 服务器错误\n")
	want := Fix{`log.Errorf("{what}: %v", err)`, []string{"example.com/shop/log"}, "服务器错误"}
	if err != nil || !reflect.DeepEqual(got.Fix, want) {
		t.Fatalf("got %+v, %v; want %+v", got, err, want)
	}
	for text, want := range map[string]string{
		"fix:\n  log: log.Error":                        `2: "log.Error" is no call`,
		"fix:\n  log: log.Error(err":                    `2: "log.Error(err" is no call`,
		"fix:\n  log: log.Error(e)":                     `2: the call does not log the error`,
		"fix:\n  imports: [example.com/log]":            `2: imports are for the call under log`,
		"fix:\n  log: log.Error(err)\n  imports: [a b]": `3: "a b" is no import path`,
		"fix:\nmessage: Oops":                           `2: unknown key "message" here; it belongs under "fix"`,
	} {
		if _, err := load(t, text); err == nil || !strings.Contains(err.Error(), FileName+":"+want) {
			t.Errorf("%q:\ngot  %v\nwant %s", text, err, want)
		}
	}
}
