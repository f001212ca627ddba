package framework

const (
	kitPath = "github.com/go-kit/kit"
	kitHTTP = kitPath + "/transport/http"
)

var goKit = Framework{
	Name:          "go-kit",
	Modules:       []string{kitHTTP, kitPath + "/transport/grpc", kitPath + "/endpoint"},
	Next:          []string{kitPath + "/endpoint.Endpoint"},
	Handlers:      Handlers{Takers: append(members(kitHTTP, "NewServer DecodeRequestFunc EncodeResponseFunc"), kitPath+"/endpoint.Endpoint")},
	Returns:       &Returns{RPC: true, SendsRaw: true, OwnEncoder: true, Asks: "StatusCode", Shows: []string{"MarshalJSON", "Error"}, ShowsUnasked: true},
	ErrorHandlers: []string{kitHTTP + ".ServerErrorEncoder"},
	Servers:       []string{kitHTTP + ".NewServer"},
	Rows: []Row{
		{Owner: kitHTTP, Names: "EncodeJSONResponse", Does: Answer, Args: args(Ignored, Ignored, Encoded), Status: UnknownStatus},
		{Owner: kitHTTP, Names: "DefaultErrorEncoder", Does: Answer, Args: args(Ignored, Text, Ignored), Status: UnknownStatus},
	},
}
