package framework

import "testing"

func TestReturnsGoByVersion(t *testing.T) {
	for _, c := range []struct {
		f                 *Framework
		version           string
		unwraps, contexts bool
	}{
		{&grpc, "v1.44.0", false, false},
		{&grpc, "v1.45.0", false, true},
		{&grpc, "v1.54.1", false, true},
		{&grpc, "v1.55.0", true, true},
		{&grpc, "", true, true},
		{&fiber2, "v2.34.1", false, false},
		{&fiber2, "v2.35.0", true, false},
	} {
		got := Versions{c.f.Modules[0]: c.version}.Returns(c.f)
		if got.Unwraps != c.unwraps || got.Contexts != c.contexts {
			t.Errorf("%s %s: got %+v", c.f.Name, c.version, got)
		}
	}
}

func TestUncovered(t *testing.T) {
	for _, c := range []struct {
		pkg, version string
		want         *Framework
	}{
		{echo5Path, "v5.0.0", nil},
		{echo5Path, "v5.0.0-20230722203903-ec5b858dab61", &echo5},
		{"github.com/labstack/echo/v6", "v6.0.0", &echo5},
		{"github.com/gofiber/fiber", "v1.14.6", &fiber3},
		{"github.com/gofiber/fiber/utils", "v1.14.6", nil},
		{"github.com/go-chi/chi/v5", "v5.0.0", nil},
		{"net/http", "", nil},
		{"example.com/shop/v2", "v2.0.0", nil},
	} {
		if got := (Versions{c.pkg: c.version}).Uncovered(c.pkg); got != c.want {
			t.Errorf("%s %s: got %v, want %v", c.pkg, c.version, got, c.want)
		}
	}
}
