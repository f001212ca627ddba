package proofs_test

import (
	"fmt"
	"io"
	"log"
	"net/http"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/beego/beego/v2/core/logs"
	"github.com/cloudwego/hertz/pkg/common/hlog"
	"github.com/cloudwego/kitex/pkg/klog"
	"github.com/gin-gonic/gin"
	kratoslog "github.com/go-kratos/kratos/v2/log"
	"github.com/gogf/gf/v2/os/glog"
	"github.com/zeromicro/go-zero/core/logx"

	"github.com/errlint/errlint/internal/link/flow"
	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/testkit/e2e"
	_ "github.com/errlint/errlint/proofs/coexist"
	"github.com/errlint/errlint/proofs/fault"
	"github.com/errlint/errlint/proofs/programs"
)

func TestMain(m *testing.M) {
	hlog.SetOutput(io.Discard)
	kratoslog.SetLogger(kratoslog.NewStdLogger(io.Discard))
	logs.SetLevel(logs.LevelEmergency)
	glog.SetStdoutPrint(false)
	klog.SetOutput(io.Discard)
	logx.Disable()
	log.SetOutput(io.Discard)
	gin.DefaultWriter, gin.DefaultErrorWriter = io.Discard, io.Discard
	e2e.Main(m)
}

// servers starts the program in each file of package programs.
var servers = map[string]func(*testing.T) client{
	"nethttp":             func(t *testing.T) client { return overHTTP(t, programs.NetHTTP(failingHTTP(t))) },
	"context":             func(t *testing.T) client { return overHTTP(t, programs.Context()) },
	"writers":             func(t *testing.T) client { return overHTTP(t, http.HandlerFunc(programs.Writers)) },
	"parsers":             func(t *testing.T) client { return overHTTP(t, http.HandlerFunc(programs.Parsers)) },
	"libraries":           func(*testing.T) client { return overFiber2(programs.Libraries()) },
	"chi":                 func(t *testing.T) client { return overHTTP(t, programs.Chi()) },
	"gin":                 func(t *testing.T) client { return overHTTP(t, programs.Gin()) },
	"gin_responding":      func(t *testing.T) client { return overHTTP(t, programs.GinResponding()) },
	"echo4":               func(t *testing.T) client { return overHTTP(t, programs.Echo4()) },
	"echo4_careful":       func(t *testing.T) client { return overHTTP(t, programs.Echo4Careful()) },
	"echo4_careless":      func(t *testing.T) client { return overHTTP(t, programs.Echo4Careless()) },
	"echo4_delegating":    func(t *testing.T) client { return overHTTP(t, programs.Echo4Delegating()) },
	"echo5":               func(t *testing.T) client { return overHTTP(t, programs.Echo5()) },
	"echo5_careful":       func(t *testing.T) client { return overHTTP(t, programs.Echo5Careful()) },
	"echo5_careless":      func(t *testing.T) client { return overHTTP(t, programs.Echo5Careless()) },
	"echo5_delegating":    func(t *testing.T) client { return overHTTP(t, programs.Echo5Delegating()) },
	"echo5_exposing":      func(t *testing.T) client { return overHTTP(t, programs.Echo5Exposing()) },
	"fiber2":              func(*testing.T) client { return overFiber2(programs.Fiber2()) },
	"fiber2_careful":      func(*testing.T) client { return overFiber2(programs.Fiber2Careful()) },
	"fiber2_careless":     func(*testing.T) client { return overFiber2(programs.Fiber2Careless()) },
	"fiber2_middleware":   func(*testing.T) client { return overFiber2(programs.Fiber2Middleware()) },
	"fiber3":              func(*testing.T) client { return overFiber3(programs.Fiber3()) },
	"fiber3_careful":      func(*testing.T) client { return overFiber3(programs.Fiber3Careful()) },
	"fiber3_delegating":   func(*testing.T) client { return overFiber3(programs.Fiber3Delegating()) },
	"fiber3_recovering":   func(*testing.T) client { return overFiber3(programs.Fiber3Recovering()) },
	"grpc":                func(t *testing.T) client { return overGRPC(t, programs.GRPC(failingGRPC(t))) },
	"grpc_intercepted":    func(t *testing.T) client { return overGRPC(t, programs.GRPCIntercepted()) },
	"grpc_recovering":     func(t *testing.T) client { return overGRPC(t, programs.GRPCRecovering()) },
	"connect":             func(t *testing.T) client { return overConnect(t, programs.Connect()) },
	"connect_intercepted": func(t *testing.T) client { return overConnect(t, programs.ConnectIntercepted()) },
	"gozero":              func(t *testing.T) client { return overGoZero(t, http.HandlerFunc(programs.GoZero)) },
	"gozero_careful":      func(t *testing.T) client { return overGoZero(t, programs.GoZeroCareful()) },
	"gozero_careless":     func(t *testing.T) client { return overGoZero(t, programs.GoZeroCareless()) },
	"kratos":              func(t *testing.T) client { return overKratos(t, programs.Kratos()) },
	"kratos_careful":      func(t *testing.T) client { return overKratos(t, programs.KratosCareful()) },
	"kratos_delegating":   func(t *testing.T) client { return overKratos(t, programs.KratosDelegating()) },
	"kratos_grpc":         func(t *testing.T) client { return overGRPC(t, programs.KratosGRPC().Server) },
	"echo3":               func(t *testing.T) client { return overHTTP(t, programs.Echo3()) },
	"echo4_debugging":     func(t *testing.T) client { return overHTTP(t, programs.Echo4Debugging()) },
	"gin_logging":         func(t *testing.T) client { return overHTTP(t, programs.GinLogging()) },
	"bufconnect":          func(t *testing.T) client { return overConnect(t, programs.BufConnect()) },
	"connect_writing":     func(t *testing.T) client { return overHTTP(t, http.HandlerFunc(programs.ConnectWriting)) },
	"goframe":             func(t *testing.T) client { return overGoFrame(t, programs.GoFrame) },
	"goframe_own":         func(t *testing.T) client { return overGoFrame(t, programs.GoFrameOwn) },
	"beego":               func(t *testing.T) client { return withoutCodes(overHTTP(t, programs.Beego())) },
	"iris":                func(t *testing.T) client { return overHTTP(t, programs.Iris()) },
	"iris_storing":        func(t *testing.T) client { return overHTTP(t, programs.IrisStoring()) },
	"iris_reading":        func(t *testing.T) client { return overHTTP(t, programs.IrisReading()) },
	"iris_mvc":            func(t *testing.T) client { return overHTTP(t, programs.IrisMVC()) },
	"restful":             func(t *testing.T) client { return overHTTP(t, programs.Restful()) },
	"kit":                 func(t *testing.T) client { return overHTTP(t, programs.Kit()) },
	"kit_encoding":        func(t *testing.T) client { return overHTTP(t, programs.KitEncoding()) },
	"huma":                func(t *testing.T) client { return overHTTP(t, programs.Huma()) },
	"huma_replacing":      func(t *testing.T) client { return overHuma(t, programs.HumaReplacing) },
	"gin_attaching":       func(t *testing.T) client { return overHTTP(t, programs.GinAttaching()) },
	"gqlgen_masking":      func(t *testing.T) client { return overGraphQL(t, programs.GqlgenMasking()) },
	"gateway":             func(t *testing.T) client { return overProtoJSON(t, programs.Gateway()) },
	"twirp":               func(t *testing.T) client { return overTwirp(t, programs.Twirp()) },
	"kitex":               func(t *testing.T) client { return overKitex(t, programs.Kitex) },
	"netrpc":              func(t *testing.T) client { return overNetRPC(t, programs.NetRPC()) },
	"graphgophers":        func(t *testing.T) client { return overGraphQL(t, programs.GraphGophers()) },
	"gqlgen":              func(t *testing.T) client { return overGraphQL(t, programs.Gqlgen()) },
	"gqlgen_presenting":   func(t *testing.T) client { return overGraphQL(t, programs.GqlgenPresenting()) },
	"gqlgen_delegating": func(t *testing.T) client {
		return overGraphQL(t, programs.GqlgenDelegating(log.New(io.Discard, "", 0)))
	},
	"oapi":            func(t *testing.T) client { return withoutCodes(overHTTP(t, programs.OAPI())) },
	"oapi_careful":    func(t *testing.T) client { return overHTTP(t, programs.OAPICareful()) },
	"ogen":            func(t *testing.T) client { return withoutCodes(overOgen(t, programs.Ogen)) },
	"ogen_handling":   func(t *testing.T) client { return withoutCodes(overOgen(t, programs.OgenHandling)) },
	"ogen_faults":     func(t *testing.T) client { return withoutCodes(overOgen(t, programs.OgenFaults)) },
	"swagger":         func(t *testing.T) client { return overSwagger(t, programs.Swagger) },
	"websockets":      func(t *testing.T) client { return overWebSocket(t, programs.WebSockets()) },
	"huma_resolving":  func(t *testing.T) client { return overHTTP(t, programs.HumaResolving()) },
	"iris_handling":   func(t *testing.T) client { return overHTTP(t, programs.IrisHandling()) },
	"iris_results":    func(t *testing.T) client { return overHTTP(t, programs.IrisResults()) },
	"gqlgen_guarding": func(t *testing.T) client { return overGraphQL(t, programs.GqlgenGuarding()) },
	"gozero_printing": func(t *testing.T) client { return overGoZero(t, programs.GoZeroPrinting()) },
	"mcpgo":           func(*testing.T) client { return overMCPGo(programs.MCPGo()) },
	"mcpsdk":          func(*testing.T) client { return overMCPSDK(programs.MCPSDK()) },
	"hertz":           func(*testing.T) client { return overHertz(programs.Hertz()) },
}

// TestErrlintAgreesWithTheFrameworks sends a request to every clause, and compares the answer with errlint's verdict.
func TestErrlintAgreesWithTheFrameworks(t *testing.T) {
	lint := newLinter(t)
	for _, program := range programNames(t) {
		t.Run(program, func(t *testing.T) {
			start := servers[program]
			if start == nil {
				t.Fatalf("programs/%s.go has no entry in servers", program)
			}
			ask := start(t)
			for _, c := range lint.clauses(t, program) {
				t.Run(c.name, func(t *testing.T) {
					got := ask(t, c.name)
					leak, marker := got.leak(fault.TakeInput())
					if want, _, _ := strings.Cut(c.name, "/"); leak != want {
						t.Fatalf("the client got %s, and the clause is named for %s: %+v", leak, want, got)
					}
					for _, difference := range c.compare(got, leak, marker) {
						t.Error(difference)
					}
				})
			}
		})
	}
}

// TestFailuresUnder200 takes a program whose every clause fails. httpmapping must report those that get status 200.
func TestFailuresUnder200(t *testing.T) {
	const program = "gin_attaching"
	ask := servers[program](t)
	for _, c := range newLinter(t).clauses(t, program) {
		status := ask(t, c.name).status
		_ = fault.TakeInput() // so that no later clause is taken to have met it
		if reported := slices.ContainsFunc(c.findings, func(f check.Finding) bool { return f.Check == check.MappingSuccess }); reported != (status == 200) {
			t.Errorf("%s: the client got status %d, and httpmapping has %v", c.name, status, c.findings)
		}
	}
}

// compare lists where errlint's verdict on a clause differs from what its client got.
func (c *clause) compare(got answer, leak string, marker *regexp.Regexp) (differences []string) {
	differ := func(format string, args ...any) { differences = append(differences, fmt.Sprintf(format, args...)) }
	reported, uncoded := "none", false
	for _, f := range c.findings {
		switch {
		case f.Check.Analyzer() == "leakcheck":
			reported = f.Check.Category()
		case f.Check == check.NakedRaw || f.Check == check.NakedLost:
			uncoded = true
		}
	}
	if reported != leak {
		differ("the client got %s, and leakcheck reports %s", leak, reported)
	}
	if uncoded != (got.fellBack && marker != inPanic) { // a panic is no returned error
		differ("the client got status %d, and nakedreturn %s", got.status, map[bool]string{true: "reports", false: "is silent"}[uncoded])
	}
	// A header may be set before the status is chosen, so only the body has one. Another service chooses its own.
	if marker != nil && marker != inUpstream && marker.MatchString(got.body) {
		i := slices.IndexFunc(c.statuses, func(s flow.Statuses) bool { return got.status < s.Min || got.status > s.Max })
		if i >= 0 {
			differ("the client got status %d, and errlint takes it for %d to %d", got.status, c.statuses[i].Min, c.statuses[i].Max)
		}
	}
	return differences
}
