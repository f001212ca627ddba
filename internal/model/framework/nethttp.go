package framework

// HTTP is the model of net/http, and so of the routers built on it.
var HTTP = &netHTTP

var netHTTP = Framework{
	Name:           "net/http",
	RouteFields:    []string{"net/http.Request.Method"},
	Modules:        []string{"github.com/gorilla/mux"},
	StatusPackages: []string{"net/http"},
	Contexts:       []string{"net/http.ResponseWriter", "net/http.Request"},
	Rows: []Row{
		{Owner: "net/http", Names: "Error", Does: Answer, Args: args(Ignored, Text, Status)},
		{Owner: "net/http", Names: "NotFound", Does: Answer, Status: 404},
		{Owner: "net/http", Names: "Redirect", Does: Answer, Args: args(Ignored, Ignored, HeaderValue, Status)},
		{Owner: "net/http", Names: "SetCookie", Does: Answer, Args: args(Ignored, HeaderValue)},
		{Owner: "net/http", Names: "ServeContent", Does: Stream, Args: args(Ignored, Ignored, Ignored, Ignored, Text)},
		{Owner: "net/http", Names: "ServeFile ServeFileFS", Does: Stream},
		{Owner: "net/http.Hijacker", Names: "Hijack", Does: Hijack},
		{Owner: "net/http.ResponseController", Names: "Hijack", Does: Hijack},
		{Owner: "net/http", Names: "Get Post PostForm Head", Does: Fetch},
		{Owner: "net/http", Names: "NewRequest NewRequestWithContext", Does: Nothing},
		{Owner: "net/http.Client", Names: "Do Get Post PostForm Head", Does: Fetch},
		{Owner: "net/http.ResponseWriter", Names: "Write", Does: Answer, Args: args(Text)},
		{Owner: "net/http.ResponseWriter", Names: "WriteHeader", Does: Answer, Args: args(Status)},
		{Owner: "net/http.ResponseWriter", Names: "Header", Does: Headers},
		{Owner: "net/http.Flusher", Names: "Flush", Does: Stream},
		{Owner: "net/http.ResponseController", Names: "Flush", Does: Stream},
		{Owner: "net/http.Header", Names: "Set Add", Does: Write, Args: args(HeaderName, HeaderValue)},
		{Owner: "net/http.Request", Names: "ParseForm ParseMultipartForm FormFile MultipartReader Cookie", Does: Bind},
		{Owner: "net/http.Request", Names: "Context", Does: Nothing},
	},
}

// UnknownStatus marks a call that sets a status which its arguments do not show.
const UnknownStatus = -1

// AbortHandler is the value of a panic that tells net/http to drop the connection.
const AbortHandler = "net/http.ErrAbortHandler"
