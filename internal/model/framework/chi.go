package framework

const chiRender = "github.com/go-chi/render"

var chi = Framework{
	Name:      "chi",
	Modules:   []string{"github.com/go-chi/chi", "github.com/go-chi/chi/v5", chiRender},
	OwnStatus: true,
	Rows: []Row{
		{Owner: chiRender, Names: "JSON XML Respond DefaultResponder", Does: Answer, Args: args(Ignored, Ignored, Encoded)},
		{Owner: chiRender, Names: "NoContent", Does: Answer, Status: 204},
		{Owner: chiRender, Names: "Render", Does: Answer, Args: args(Ignored, Ignored, Encoded), CallsFirst: "Render"},
		{Owner: chiRender, Names: "RenderList", Does: Answer, Args: args(Ignored, Ignored, Encoded), Status: UnknownStatus},
		{Owner: chiRender, Names: "PlainText HTML Data", Does: Answer, Args: args(Ignored, Ignored, Text)},
		{Owner: chiRender, Names: "Status", Does: Answer, Args: args(Ignored, Status), Provisional: true},
		{Owner: chiRender, Names: "Bind Decode DefaultDecoder DecodeJSON DecodeXML DecodeForm", Does: Bind, Args: args(Ignored, Target)},
	},
}
