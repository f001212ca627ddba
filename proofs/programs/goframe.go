//nolint:errcheck // the handlers write as services do
package programs

import (
	"context"
	"fmt"
	"net/http"
	"strings"
	"time"

	"github.com/gogf/gf/v2/errors/gcode"
	"github.com/gogf/gf/v2/errors/gerror"
	"github.com/gogf/gf/v2/frame/g"
	"github.com/gogf/gf/v2/net/ghttp"
	"github.com/gogf/gf/v2/os/gview"
	"github.com/gogf/gf/v2/util/gconv"
	"github.com/gogf/gf/v2/util/gutil"

	"github.com/errlint/errlint/proofs/fault"
)

// GoFrame leaves errors to GoFrame's own middleware.
func GoFrame(s *ghttp.Server) {
	s.Group("/", func(group *ghttp.RouterGroup) {
		group.Middleware(ghttp.MiddlewareHandlerResponse)
		group.Bind(newGoFrameDesk())
		group.POST("/many", goFrameWrites)
	})
}

var goFrameBusy = gcode.New(20101, "try later", nil)

type (
	GoFrameAskReq struct {
		g.Meta `path:"/service" method:"post"`
		Case   string
	}
	GoFrameAskRes struct{ Text string }

	// The controllers that GoFrame's tool writes are bound through an interface.
	goFrameService interface {
		Ask(context.Context, *GoFrameAskReq) (*GoFrameAskRes, error)
	}
	goFrameDesk struct{}
)

func newGoFrameDesk() goFrameService { return &goFrameDesk{} }

func (*goFrameDesk) Ask(ctx context.Context, req *GoFrameAskReq) (*GoFrameAskRes, error) {
	err := fault.Read()
	if err == nil {
		return nil, nil
	}
	switch req.Case {
	case "error/service raw error":
		return nil, err
	case "none/service New has no code":
		return nil, gerror.New("no order")
	case "error/service Try gives a panic's text":
		return nil, g.Try(ctx, func(context.Context) { panic(err.Error()) })
	case "error/service gutil's Try too":
		return nil, gutil.Try(ctx, func(context.Context) { panic(err) })
	case "error/service Throw is a panic":
		return nil, g.Try(ctx, func(context.Context) { g.Throw(err) })
	case "error/service gutil's Throw too":
		return nil, gutil.Try(ctx, func(context.Context) { gutil.Throw(err) })
	case "error/service Newf":
		return nil, gerror.Newf("read: %v", err)
	case "none/service NewSkip":
		return nil, gerror.NewSkip(1, "no order")
	case "error/service NewSkipf":
		return nil, gerror.NewSkipf(1, "read: %v", err)
	case "error/service Wrap":
		return nil, gerror.Wrap(err, "read")
	case "error/service WrapSkip":
		return nil, gerror.WrapSkip(1, err, "read")
	case "error/service WrapSkipf":
		return nil, gerror.WrapSkipf(1, err, "read %d", 1)
	case "none/service Wrapf keeps a code":
		return nil, gerror.Wrapf(gerror.NewCode(goFrameBusy), "order %d", 1)
	case "none/service code behind %w":
		return nil, fmt.Errorf("read: %w", gerror.NewCode(goFrameBusy))
	case "error/service text around a code":
		return nil, fmt.Errorf("%v: %w", err, gerror.NewCode(goFrameBusy))
	case "none/service code flattened":
		return nil, fmt.Errorf("read: %v", gerror.NewCode(goFrameBusy))
	case "none/service NewCode":
		return nil, gerror.NewCode(gcode.CodeNotFound, "no order")
	case "error/service NewCodef":
		return nil, gerror.NewCodef(goFrameBusy, "read: %v", err)
	case "error/service NewCodeSkip":
		return nil, gerror.NewCodeSkip(goFrameBusy, 1, err.Error())
	case "error/service NewCodeSkipf":
		return nil, gerror.NewCodeSkipf(goFrameBusy, 1, "read: %v", err)
	case "error/service WrapCode":
		return nil, gerror.WrapCode(goFrameBusy, err)
	case "error/service WrapCodef":
		return nil, gerror.WrapCodef(goFrameBusy, err, "order %d", 1)
	case "error/service WrapCodeSkip":
		return nil, gerror.WrapCodeSkip(goFrameBusy, 1, err)
	case "error/service WrapCodeSkipf":
		return nil, gerror.WrapCodeSkipf(goFrameBusy, 1, err, "order %d", 1)
	case "none/service Current drops the cause":
		return nil, gerror.Current(gerror.WrapCode(goFrameBusy, err, "read"))
	case "error/service Cause":
		return nil, gerror.Cause(gerror.Wrap(err, "read"))
	case "error/service Unwrap":
		return nil, gerror.Unwrap(gerror.Wrap(err, "read"))
	case "none/service questions":
		var target *gerror.Error
		return &GoFrameAskRes{fmt.Sprint(gerror.Is(err, context.Canceled), gerror.As(err, &target), gerror.Code(err).Code())}, nil
	case "stack/service Stack":
		return &GoFrameAskRes{gerror.Stack(gerror.Wrap(err, "read"))}, nil
	case "error/service field of the response":
		return &GoFrameAskRes{err.Error()}, nil
	case "error/service request from the context":
		g.RequestFromCtx(ctx).Response.Write(err)
	case "none/service NewWithOption":
		return nil, gerror.NewWithOption(gerror.Option{Code: gcode.CodeNotFound, Text: "no order"})
	case "error/service NewWithOption with a cause":
		return nil, gerror.NewWithOption(gerror.Option{Code: gcode.CodeNotFound, Error: err})
	case "none/service Code":
		if gerror.Code(gerror.NewCode(goFrameBusy)).Code() != 20101 || gerror.Code(err) != gcode.CodeNil {
			return nil, err
		}
	case "error/service panic":
		panic(err)
	case "error/service panic with a text":
		panic("read: " + err.Error())
	case "none/service panic with a fixed text":
		panic("no order")
	}
	return nil, nil
}

func goFrameWrites(r *ghttp.Request) {
	err := fault.Read()
	if err == nil {
		return
	}
	var order struct {
		Count int `v:"min:1"`
	}
	switch r.URL.Query().Get("case") {
	case "error/Writeln":
		r.Response.Writeln(err)
	case "error/status after the body":
		r.Response.Write(err)
		r.Response.WriteHeader(502)
	case "none/WriteExit ends the handler":
		r.Response.WriteExit("try later")
		r.Response.Write(err)
	case "none/Exit":
		r.Response.Write("try later")
		r.Exit()
		r.Response.Write(err)
	case "error/Writef":
		r.Response.Writef("read: %v", err)
	case "error/WritefExit":
		r.Response.WritefExit("read: %v", err)
	case "error/WriteJson":
		r.Response.WriteJson(g.Map{"error": err.Error()})
	case "error/WriteXmlExit":
		r.Response.WriteXmlExit(gconv.Map(fault.Body{Text: err.Error()}))
	case "error/WriteStatus":
		r.Response.WriteStatus(502, err)
	case "error/WriteStatusExit":
		r.Response.WriteStatusExit(502, err.Error())
	case "error/WriteString":
		r.Response.WriteString(gconv.String(err))
	case "error/WriteTplContent":
		r.Response.WriteTplContent("{{.why}}", g.Map{"why": err})
	case "error/WriteTplDefault":
		r.SetView(gview.New("testdata"))
		r.Response.WriteTplDefault(g.Map{"why": err})
	case "error/RedirectTo":
		r.Response.RedirectTo("/failed?why=" + err.Error())
	case "error/ServeContent":
		r.Response.ServeContent("why.txt", time.Time{}, strings.NewReader(err.Error()))
	case "none/Flush":
		r.Response.Flush()
	case "error/Header":
		r.Response.Header().Set("X-Error", err.Error())
	case "error/Cookie":
		r.Cookie.Set("flash", err.Error())
	case "error/SetHttpCookie":
		r.Cookie.SetHttpCookie(&http.Cookie{Name: "flash", Value: err.Error()})
	case "error/SetError":
		r.SetError(err)
	case "input/Parse":
		r.Response.WriteStatus(400, fault.Input(r.Parse(&order)))
	case "none/GetJson":
		r.GetJson()
	case "error/encoded gerror":
		r.Response.WriteJson(g.Map{"error": gerror.Wrap(err, "read")})
	case "none/encoded wrapper of the standard library":
		r.Response.WriteJson(g.Map{"error": fmt.Errorf("read: %w", gerror.Wrap(err, "read"))})
	case "error/Assign":
		r.Assign("why", err.Error())
		r.Response.WriteTplContent("{{.why}}")
	case "error/Assigns":
		r.Assigns(g.Map{"why": err.Error()})
		r.Response.WriteTplContent("{{.why}}")
	case "error/status in a field":
		r.Response.Status = 502
		r.Response.Write(err)
	case "none/SetCtxVar":
		r.SetCtxVar("why", err.Error())
	}
}
