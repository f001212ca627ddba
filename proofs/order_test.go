package proofs_test

import (
	"net/http"
	"net/http/httptest"
	"path/filepath"
	"strings"
	"testing"

	"github.com/cloudwego/hertz/pkg/common/ut"
	"github.com/cloudwego/hertz/pkg/route"
	"github.com/gofiber/fiber/v2"
	"github.com/gogf/gf/v2/net/ghttp"

	"github.com/errlint/errlint/analyzers"
	"github.com/errlint/errlint/internal/driver"
	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/model/config"
	"github.com/errlint/errlint/proofs/order"
)

// A refusing server answers one request that has no ticket.
type refusing func(*testing.T) answer

func handled(start func() http.Handler) refusing {
	return func(t *testing.T) answer {
		recorder := httptest.NewRecorder()
		start().ServeHTTP(recorder, httptest.NewRequest("GET", "/", nil))
		return answerOf(t, recorder.Result())
	}
}

func byHertz(start func() *route.Engine) refusing {
	return func(*testing.T) answer {
		resp := ut.PerformRequest(start(), "GET", "/", nil).Result()
		return answer{status: resp.StatusCode(), body: string(resp.Body())}
	}
}

func byFiber(start func() *fiber.App) refusing {
	return func(t *testing.T) answer {
		resp, err := start().Test(httptest.NewRequest("GET", "/", nil), -1)
		must(t, err)
		return answerOf(t, resp)
	}
}

func byGoFrame(route func(*ghttp.Server)) refusing {
	return func(t *testing.T) answer { return overGoFrame(t, route)(t, "") }
}

var refusers = map[string]refusing{
	"BeegoAborts":         handled(order.BeegoAborts),
	"BeegoStops":          handled(order.BeegoStops),
	"BeegoFallsThrough":   handled(order.BeegoFallsThrough),
	"EchoReturns":         handled(order.EchoReturns),
	"EchoFallsThrough":    handled(order.EchoFallsThrough),
	"EchoTrustsTheWrite":  handled(order.EchoTrustsTheWrite),
	"FiberReturns":        byFiber(order.FiberReturns),
	"FiberFallsThrough":   byFiber(order.FiberFallsThrough),
	"GinReturns":          handled(order.GinReturns),
	"GinAborts":           handled(order.GinAborts),
	"GinBinds":            handled(order.GinBinds),
	"GinAttaches":         handled(order.GinAttaches),
	"GinNotesSuccess":     handled(order.GinNotesSuccess),
	"GinBodyFirst":        handled(order.GinBodyFirst),
	"GoFrameReturns":      byGoFrame(order.GoFrameReturns),
	"GoFrameExits":        byGoFrame(order.GoFrameExits),
	"GoFrameFallsThrough": byGoFrame(order.GoFrameFallsThrough),
	"HertzReturns":        byHertz(order.HertzReturns),
	"HertzAborts":         byHertz(order.HertzAborts),
	"HertzBodyFirst":      byHertz(order.HertzBodyFirst),
	"IrisReturns":         handled(order.IrisReturns),
	"IrisStops":           handled(order.IrisStops),
	"IrisFallsThrough":    handled(order.IrisFallsThrough),
	"HTTPHeeds":           handled(order.HTTPHeeds),
	"HTTPIgnores":         handled(order.HTTPIgnores),
	"HTTPBodyFirst":       handled(order.HTTPBodyFirst),
	"HTTPSuccessFirst":    handled(order.HTTPSuccessFirst),
	"RestfulReturns":      handled(order.RestfulReturns),
	"RestfulFallsThrough": handled(order.RestfulFallsThrough),
}

// TestOrderOfAnswers compares what a refused client gets with errlint's verdict: the secret means twice, and otherwise a
// 2xx status means success.
func TestOrderOfAnswers(t *testing.T) {
	lint := newLinter(t)
	files, err := filepath.Glob("order/*.go")
	must(t, err)
	for _, name := range files {
		lint.dir.Write(filepath.ToSlash(name), read(t, name))
	}
	// Only in a command is it known that no middleware reads attached errors.
	lint.dir.Write("order/serve/main.go", "package main\n\nimport _ \"github.com/errlint/errlint/proofs/order\"\n\nfunc main() {}\n")
	result, err := lint.driver.Run(t.Context(), driver.Request{
		Dir: lint.dir.Path, Patterns: []string{"./order/..."}, Analyzers: analyzers.All(), Config: &config.Config{},
	})
	must(t, err)
	for _, p := range result.Problems {
		t.Fatalf("%s: %s", p.Pkg, p.Cause)
	}
	reported := map[string]check.ID{}
	for _, f := range result.Findings {
		if reported[f.Decl.Name] = f.Check; refusers[f.Decl.Name] == nil {
			t.Errorf("%s: a finding that belongs to no server: %s", f.Pos, f.Message)
		}
	}
	for name, ask := range refusers {
		t.Run(name, func(t *testing.T) {
			var want check.ID
			got := ask(t)
			if strings.Contains(got.body, order.Secret) {
				want = check.MappingTwice
			} else if got.status < 300 {
				want = check.MappingSuccess
			}
			if reported[name] != want {
				t.Errorf("the client got status %d and %q, so want %q, but errlint reports %q", got.status, got.body, want, reported[name])
			}
		})
	}
}
