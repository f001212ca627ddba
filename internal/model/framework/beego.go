package framework

import (
	"slices"
	"strings"
)

const (
	beego1Path = "github.com/astaxie/beego"
	beego2Path = "github.com/beego/beego/v2/server/web"
)

var beego1, beego2 = without(beegoModel("Beego v1", beego1Path), beego2Only), beegoModel("Beego", beego2Path)

// beego2Only names the methods that came with the second version.
const beego2Only = "JSONResp XMLResp YamlResp ProtoResp Resp Proto Bind BindJSON BindXML BindYAML BindForm BindProtobuf"

// without returns a model less the functions with some names, which are separated by spaces.
func without(model Framework, lacking string) Framework {
	isLacking := func(name string) bool { return slices.Contains(strings.Fields(lacking), name) }
	for i, row := range model.Rows {
		model.Rows[i].Names = strings.Join(slices.DeleteFunc(strings.Fields(row.Names), isLacking), " ")
	}
	model.Rows = slices.DeleteFunc(model.Rows, func(row Row) bool { return row.Names == "" })
	return model
}

// beegoModel returns the model of the version whose controllers are in the package web.
func beegoModel(name, web string) Framework {
	controller, flash := web+".Controller", web+".FlashData"
	context, output, response := web+"/context.Context", web+"/context.BeegoOutput", web+"/context.Response"
	return Framework{
		Name:     name,
		Modules:  []string{web},
		Contexts: []string{controller, context, output},
		Handlers: Handlers{Base: controller, Reflects: true, Shapes: []Shape{{}}, TakesUncalled: true},
		// It writes the results of a method only if the route lists that method's parameters.
		Returns:   &Returns{SendsRaw: true},
		Senders:   []string{web + "/context/param.Make"},
		OwnStatus: true,
		View:      controller + ".Data",
		Rows: []Row{
			{Owner: controller, Names: "ServeJSON ServeFormatted", Does: Answer, Entry: "json"},
			{Owner: controller, Names: "ServeJSONP", Does: Answer, Entry: "jsonp"},
			{Owner: controller, Names: "ServeXML", Does: Answer, Entry: "xml"},
			{Owner: controller, Names: "ServeYAML", Does: Answer, Entry: "yaml"},
			{Owner: controller, Names: "JSONResp XMLResp YamlResp Resp SetData", Does: Answer, Args: args(Encoded)},
			{Owner: controller, Names: "Render", Does: Page},
			{Owner: controller, Names: "Redirect", Does: Answer, Args: args(HeaderValue, Status)},
			{Owner: controller, Names: "CustomAbort", Does: Answer, Args: args(Status, Text), Ends: true},
			{Owner: controller, Names: "Abort", Does: Answer, Args: args(Text), Status: UnknownStatus, SpellsStatus: true, Ends: true},
			{Owner: controller, Names: "StopRun", Does: Exit},
			{Owner: controller, Names: "Bind BindJSON BindXML BindYAML BindForm BindProtobuf ParseForm", Does: Bind, Args: args(Target)},
			{
				Owner: controller, Does: Bind,
				Names: "Input GetInt GetInt8 GetInt16 GetInt32 GetInt64 GetUint8 GetUint16 GetUint32 GetUint64 GetBool GetFloat GetFile GetFiles",
			},

			{Owner: context, Names: "JSONResp XMLResp YamlResp ProtoResp Resp", Does: Answer, Args: args(Encoded)},
			{Owner: context, Names: "WriteString", Does: Answer, Args: args(Text), Direct: true},
			{Owner: context, Names: "RenderMethodResult", Does: Answer, Args: args(Text), Status: UnknownStatus},
			{Owner: context, Names: "Redirect", Does: Answer, Args: args(Status, HeaderValue)},
			{Owner: context, Names: "SetCookie", Does: Answer, Args: args(Ignored, HeaderValue, Ignored)},
			{Owner: context, Names: "SetSecureCookie", Does: Answer, Args: args(Ignored, Ignored, HeaderValue, Ignored)},
			{Owner: controller, Names: "SetSecureCookie", Does: Answer, Args: args(Ignored, Ignored, HeaderValue, Ignored)},
			// Its text becomes a panic, which is only shown in development.
			{Owner: context, Names: "Abort", Does: Answer, Args: args(Status, Ignored), Ends: true},
			{Owner: context, Names: "Bind BindJSON BindXML BindYAML BindForm BindProtobuf", Does: Bind, Args: args(Target)},

			{Owner: output, Names: "JSON JSONP XML YAML Proto ServeFormatted", Does: Answer, Args: args(Encoded, Ignored)},
			{Owner: output, Names: "Body", Does: Answer, Args: args(Text)},
			{Owner: output, Names: "SetStatus", Does: Answer, Args: args(Status), Provisional: true},
			{Owner: output, Names: "Status", IsField: true, Does: Answer, Args: args(Status), Provisional: true},
			{Owner: output, Names: "Header", Does: Answer, Args: args(HeaderName, HeaderValue)},
			{Owner: output, Names: "Cookie", Does: Answer, Args: args(Ignored, HeaderValue, Ignored)},
			{Owner: response, Names: "Write", Does: Answer, Args: args(Text), Direct: true},
			{Owner: response, Names: "WriteHeader", Does: Answer, Args: args(Status)},
			{Owner: response, Names: "Flush", Does: Stream},
			{Owner: flash, Names: "Success Notice Warning Error", Does: Page, Args: args(Format)},
			{Owner: flash, Names: "Set", Does: Page, Args: args(Ignored, Format)},
			{Owner: web, Names: "ExecuteTemplate", Does: Write, Args: args(Writer, Ignored, Rendered)},
			{Owner: web, Names: "ExecuteViewPathTemplate", Does: Write, Args: args(Writer, Ignored, Ignored, Rendered)},
		},
	}
}
