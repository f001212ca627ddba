package programs

import (
	"context"
	"fmt"

	"github.com/cloudwego/kitex/pkg/endpoint"
	"github.com/cloudwego/kitex/pkg/kerrors"
	"github.com/cloudwego/kitex/server"

	"github.com/errlint/errlint/proofs/fault"
	"github.com/errlint/errlint/proofs/generated/kitexdesk/desk"
	service "github.com/errlint/errlint/proofs/generated/kitexdesk/desk/desk"
)

// Kitex serves a generated Thrift service, with middleware that passes errors on.
func Kitex(upstream service.Client, options ...server.Option) server.Server {
	pass := func(next endpoint.Endpoint) endpoint.Endpoint {
		return func(ctx context.Context, req, resp any) error { return next(ctx, req, resp) }
	}
	return service.NewServer(&kitexDesk{upstream}, append(options, server.WithMiddleware(pass))...)
}

type kitexDesk struct{ upstream service.Client }

type kitexRefusal struct {
	text  string
	cause error
}

func (e *kitexRefusal) Error() string               { return fmt.Sprint(e.text, e.cause) }
func (e *kitexRefusal) BizStatusCode() int32        { return 52002 }
func (e *kitexRefusal) BizMessage() string          { return e.text }
func (e *kitexRefusal) BizExtra() map[string]string { return nil }

func (d *kitexDesk) Ask(ctx context.Context, clause string) (*desk.Reply, error) {
	err := fault.Read()
	if err == nil {
		return nil, nil
	}
	switch clause {
	case "error/raw error":
		return nil, err
	case "none/fixed message":
		return nil, kerrors.NewBizStatusError(52001, "try later")
	case "error/message":
		return nil, kerrors.NewBizStatusError(52001, err.Error())
	case "error/extra":
		return nil, kerrors.NewBizStatusErrorWithExtra(52001, "try later", map[string]string{"why": err.Error()})
	case "none/text around a code":
		return nil, fmt.Errorf("%v: %w", err, kerrors.NewBizStatusError(52001, "try later"))
	case "none/code flattened":
		return nil, fmt.Errorf("read: %v", kerrors.NewBizStatusError(52001, "try later"))
	case "none/parts of an error":
		known, _ := kerrors.FromBizStatusError(kerrors.NewBizStatusError(52001, "try later"))
		return nil, kerrors.NewBizStatusError(known.BizStatusCode(), known.BizMessage())
	case "none/own error with a cause":
		return nil, &kitexRefusal{"try later", err}
	case "error/own error with a text":
		return nil, &kitexRefusal{text: err.Error()}
	case "error/field of the response":
		return &desk.Reply{Text: err.Error()}, nil
	case "upstream/error of a client":
		return d.upstream.Ask(ctx, clause)
	case "error/panic":
		panic(err)
	}
	return &desk.Reply{}, nil
}
