package framework

import (
	"slices"
	"strings"
)

const (
	gfPath     = "github.com/gogf/gf/v2"
	gfHTTP     = gfPath + "/net/ghttp"
	gfRequest  = gfHTTP + ".Request"
	gfResponse = gfHTTP + ".Response"
	gfErrors   = gfPath + "/errors/gerror"
	gfCodes    = gfPath + "/errors/gcode"
	gfBuffer   = gfHTTP + "/internal/response.BufferWriter"
	gfError    = gfErrors + ".Error"
)

// The codes of GoFrame's own errors.
const (
	gfNoCode       = -1
	gfInternal     = 50
	gfInvalid      = 51
	gfDatabase     = 52
	gfBadParameter = 53
	gfPanic        = 68
)

var goFrame = Framework{
	Name:     "GoFrame",
	Modules:  []string{gfPath},
	Toolkit:  true,
	Contexts: []string{gfRequest, gfResponse},
	Handlers: Handlers{
		Takers: slices.Concat(
			members(gfHTTP+".RouterGroup", "Bind ALL GET PUT POST DELETE PATCH HEAD CONNECT OPTIONS TRACE REST"),
			members(gfHTTP+".Server", "BindHandler BindObject BindObjectMethod BindObjectRest"),
			members(gfHTTP+".Domain", "BindHandler BindObject BindObjectMethod BindObjectRest"),
		),
		Failing: members(gfHTTP+".Server", "BindStatusHandler"),
		Marker:  gfPath + "/util/gmeta.Meta", Reflects: true, Shapes: []Shape{{Params: 2, Results: 2}},
		Rules: []string{"v", "valid"}, Invalid: gfInvalid,
	},
	Returns:  &Returns{Maker: "gerror.NewCode", Unwraps: true, SendsRaw: true, SendsWrap: true, SendsCause: true, Status: 200, RawCode: gfInternal},
	Senders:  []string{gfHTTP + ".MiddlewareHandlerResponse"},
	Recovery: &Recovery{IsInnermost: true},
	Formerly: map[string]string{
		gfResponse + ".BufferLength": gfBuffer + ".BufferLength",
		gfResponse + ".ClearBuffer":  gfBuffer + ".ClearBuffer",
		gfResponse + ".SetBuffer":    gfBuffer + ".SetBuffer",

		gfHTTP + ".ResponseWriter.Status":      gfBuffer + ".Status",
		gfHTTP + ".ResponseWriter.WriteHeader": gfBuffer + ".WriteHeader",
	},
	ErrorCodes:    gfErrorCodes(),
	Buffered:      true,
	EncodesErrors: true,
	Constants:     gfConstants(),
	Errors:        []ErrorType{{Name: gfError, Code: "code", Message: "text", Cause: "error", NoCode: gfNoCode, PrintsCause: true, Traced: true, General: true}},
	Codes: &Codes{
		Package: gfCodes, Type: "Code", Getter: "Code",
		Makers: []Row{{Names: "New", Args: args(Code, Text, Ignored)}}, Keepers: []string{"WithCode"},
	},
	Rows: []Row{
		{Owner: gfResponse, Names: "Write Writeln WriteOver", Does: Answer, Args: args(Text)},
		{Owner: gfResponse, Names: "WriteExit WritelnExit WriteOverExit", Does: Answer, Args: args(Text), Ends: true},
		{Owner: gfResponse, Names: "Writef Writefln", Does: Answer, Args: args(Format)},
		{Owner: gfResponse, Names: "WritefExit WriteflnExit", Does: Answer, Args: args(Format), Ends: true},
		{Owner: gfResponse, Names: "WriteJson WriteJsonP WriteXml", Does: Answer, Args: args(Encoded, Ignored)},
		{Owner: gfResponse, Names: "WriteJsonExit WriteJsonPExit WriteXmlExit", Does: Answer, Args: args(Encoded, Ignored), Ends: true},
		{Owner: gfResponse, Names: "WriteStatus", Does: Answer, Args: args(Status, Text)},
		{Owner: gfResponse, Names: "WriteStatusExit", Does: Answer, Args: args(Status, Text), Ends: true},
		{Owner: gfResponse, Names: "WriteTpl WriteTplContent", Does: Page, Args: args(Ignored, Rendered)},
		{Owner: gfResponse, Names: "WriteTplDefault", Does: Page, Args: args(Rendered)},
		{Owner: gfResponse, Names: "RedirectTo", Does: Answer, Args: args(HeaderValue, Status), Status: 302, Ends: true},
		{Owner: gfResponse, Names: "ServeContent", Does: Stream, Args: args(Ignored, Ignored, Text)},
		{Owner: gfResponse, Names: "Flush ServeFile ServeFileDownload", Does: Stream},
		{Owner: gfBuffer, Names: "WriteString SetBuffer", Does: Answer, Args: args(Text)},
		{Owner: gfBuffer, Names: "BufferLength", Does: Measure},
		{Owner: gfBuffer, Names: "WriteHeader", Does: Answer, Args: args(Status)},
		{Owner: gfBuffer, Names: "Status", IsField: true, HoldsStatus: true, Does: Answer, Args: args(Status)},
		{Owner: gfHTTP + ".Cookie", Names: "Set SetCookie", Does: Answer, Args: args(Ignored, HeaderValue, Ignored)},
		{Owner: gfHTTP + ".Cookie", Names: "SetHttpCookie", Does: Answer, Args: args(HeaderValue)},

		{Owner: gfRequest, Names: "Parse ParseQuery ParseForm GetStruct GetQueryStruct GetFormStruct GetRequestStruct", Does: Validate, Args: args(Target, Ignored)},
		{Owner: gfRequest, Names: "Assign", Does: Page, Args: args(Ignored, Rendered)},
		{Owner: gfRequest, Names: "Assigns", Does: Page, Args: args(Rendered)},
		{Owner: gfRequest, Names: "GetJson", Does: Validate},
		{Owner: gfRequest, Names: "SetCtxVar GetCtxVar SetParam GetParam", Does: Store, Args: args(Key, Kept)},
		{Owner: gfRequest, Names: "GetError", Does: Outcome},
		{Owner: gfRequest, Names: "SetError", Does: Respond, Args: args(Cause), Status: 200},
		{Owner: gfRequest, Names: "Exit ExitAll ExitHook", Does: Exit},

		{Owner: gfPath + "/frame/g", Names: "Try", Does: Catch, Status: gfPanic},
		{Owner: gfPath + "/util/gutil", Names: "Try", Does: Catch, Status: gfPanic},
		{Owner: gfPath + "/frame/g", Names: "Throw", Does: Throw},
		{Owner: gfPath + "/util/gutil", Names: "Throw", Does: Throw},

		{Owner: gfErrors, Names: "New", Does: MakeTraced, Args: args(Text)},
		{Owner: gfErrors, Names: "Newf", Does: MakeTraced, Args: args(Format)},
		{Owner: gfErrors, Names: "NewSkip", Does: MakeTraced, Args: args(Ignored, Text)},
		{Owner: gfErrors, Names: "NewSkipf", Does: MakeTraced, Args: args(Ignored, Format)},
		{Owner: gfErrors, Names: "Wrap", Does: MakeTraced, Args: args(Cause, Text)},
		{Owner: gfErrors, Names: "Wrapf", Does: MakeTraced, Args: args(Cause, Format)},
		{Owner: gfErrors, Names: "WrapSkip", Does: MakeTraced, Args: args(Ignored, Cause, Text)},
		{Owner: gfErrors, Names: "WrapSkipf", Does: MakeTraced, Args: args(Ignored, Cause, Format)},
		gfCoded("NewCode", Text), gfCoded("NewCodef", Format), gfCoded("NewCodeSkip", Ignored, Text), gfCoded("NewCodeSkipf", Ignored, Format),
		gfCoded("WrapCode", Cause, Text), gfCoded("WrapCodef", Cause, Format),
		gfCoded("WrapCodeSkip", Ignored, Cause, Text), gfCoded("WrapCodeSkipf", Ignored, Cause, Format),
		{
			Owner: gfErrors, Names: "NewWithOption NewOption", Does: MakeCoded, Args: args(Unpacked), Type: gfError,
			Fields: map[string]Role{"Code": Code, "Text": Text, "Error": Cause},
		},
		{Owner: gfCodes, Names: "New WithCode", Does: Through},
		{Owner: gfErrors, Names: "Code", Does: CodeOf, Type: gfError},
		{Owner: gfErrors, Names: "Current", Does: Outermost},
		{Owner: gfErrors, Names: "Cause", Does: RootCause},
		{Owner: gfErrors, Names: "Unwrap", Does: Unwrap},
		{Owner: gfErrors, Names: "Is", Does: Is},
		{Owner: gfErrors, Names: "As", Does: As},
		{Owner: gfErrors, Names: "Stack", Does: Trace},
		{Owner: gfPath + "/util/gconv", Names: "Map", Does: Through},
	},
}

// gfCoded models a constructor whose first argument is the code.
func gfCoded(name string, rest ...Role) Row {
	return Row{Owner: gfErrors, Names: name, Does: MakeCoded, Args: append(args(Code), rest...), Type: gfError}
}

// gfConstants returns the numbers of GoFrame's own codes.
func gfConstants() map[string]int64 {
	numbers := map[string]int64{gfCodes + ".CodeNil": gfNoCode, gfCodes + ".CodeOK": 0, gfCodes + ".CodeBusinessValidationFailed": 300}
	for i, name := range members(gfCodes, `CodeInternalError CodeValidationFailed CodeDbOperationError CodeInvalidParameter
		CodeMissingParameter CodeInvalidOperation CodeInvalidConfiguration CodeMissingConfiguration CodeNotImplemented CodeNotSupported
		CodeOperationFailed CodeNotAuthorized CodeSecurityReason CodeServerBusy CodeUnknown CodeNotFound CodeInvalidRequest
		CodeNecessaryPackageNotImport CodeInternalPanic`) {
		numbers[name] = gfInternal + int64(i)
	}
	return numbers
}

// gfErrorCodes returns the codes in the errors of GoFrame's toolkit.
func gfErrorCodes() map[string][]int64 {
	all := map[string][]int64{}
	add := func(names []string, codes ...int64) {
		for _, name := range names {
			all[name] = codes
		}
	}
	packages := func(paths string) (full []string) {
		for path := range strings.FieldsSeq(paths) {
			full = append(full, gfPath+"/"+path)
		}
		return full
	}
	add(packages("database/gdb"), gfDatabase)
	add(members(gfPath+"/database/gdb", "Model.Scan Model.ScanAndCount"), gfDatabase, gfNoCode) // sql.ErrNoRows has none
	add(packages("util/gvalid"), gfInvalid)
	add(members(gfRequest, "Parse ParseQuery ParseForm"), gfInvalid)
	add(packages("util/gconv container/gvar encoding/gjson"), gfBadParameter, gfNoCode)
	add(packages("database/gredis net/gclient os/gcache os/gfile os/gsession text/gregex encoding/gbase64"), gfNoCode)
	add(members(gfHTTP, "UploadFile.Save UploadFiles.Save"), gfNoCode)
	return all
}
