package programs

import (
	"context"

	"github.com/gogf/gf/v2/errors/gcode"
	"github.com/gogf/gf/v2/errors/gerror"
	"github.com/gogf/gf/v2/frame/g"
	"github.com/gogf/gf/v2/net/ghttp"

	"github.com/errlint/errlint/proofs/fault"
)

// GoFrameOwn has middleware of its own, which sends the message of an error's code and never the error's text.
func GoFrameOwn(s *ghttp.Server) {
	s.Use(func(r *ghttp.Request) {
		r.Middleware.Next()
		if err := r.GetError(); err != nil {
			code := gerror.Code(err)
			if code == gcode.CodeNil {
				code = gcode.CodeInternalError
			}
			r.Response.WriteJson(g.Map{"code": code.Code(), "message": code.Message()})
			return
		}
		r.Response.WriteJson(r.GetHandlerResponse())
	})
	s.BindHandler("/many", goFrameOwnAsk)
}

type GoFrameOwnReq struct{ Case string }

func goFrameOwnAsk(_ context.Context, req *GoFrameOwnReq) (*fault.Body, error) {
	err := fault.Read()
	if err == nil {
		return nil, nil
	}
	switch req.Case {
	case "none/raw error":
		return nil, err
	case "none/cause":
		return nil, gerror.WrapCode(gcode.CodeNotFound, err)
	case "none/text":
		return nil, gerror.NewCode(gcode.CodeNotFound, err.Error())
	case "error/field of the response":
		return &fault.Body{Text: err.Error()}, nil
	}
	return nil, nil
}
