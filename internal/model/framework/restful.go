package framework

const (
	restfulPath     = "github.com/emicklei/go-restful/v3"
	restfulRequest  = restfulPath + ".Request"
	restfulResponse = restfulPath + ".Response"
)

var restful = Framework{
	Name:     "go-restful",
	Modules:  []string{restfulPath},
	Contexts: []string{restfulRequest, restfulResponse},
	Errors:   []ErrorType{{Name: restfulPath + ".ServiceError", Code: "Code", Message: "Message", Details: "Header"}},
	Switches: []Switch{{Name: restfulPath + ".Container.DoNotRecover", ByFalse: true, Panics: true, Unless: restfulPath + ".Container.RecoverHandler"}},
	Rows: []Row{
		{Owner: restfulResponse, Names: "WriteError WriteErrorString", Does: Answer, Args: args(Status, Text)},
		{Owner: restfulResponse, Names: "WriteEntity WriteAsJson WriteAsXml WriteJson", Does: Answer, Args: args(Encoded, Ignored)},
		{Owner: restfulResponse, Names: "WriteHeaderAndEntity WriteHeaderAndJson WriteHeaderAndXml WriteServiceError", Does: Answer, Args: args(Status, Encoded, Ignored)},
		{Owner: restfulResponse, Names: "Write", Does: Answer, Args: args(Text)},
		{Owner: restfulResponse, Names: "WriteHeader", Does: Answer, Args: args(Status)},
		{Owner: restfulResponse, Names: "AddHeader", Does: Answer, Args: args(HeaderName, HeaderValue)},
		{Owner: restfulResponse, Names: "Flush", Does: Stream},
		{Owner: restfulRequest, Names: "ReadEntity", Does: Bind, Args: args(Target)},
		{Owner: restfulRequest, Names: "SetAttribute Attribute", Does: Store, Args: args(Key, Kept)},
		{Owner: restfulPath, Names: "NewError NewErrorWithHeader", Does: MakeCoded, Args: args(Code, Text, Details), Type: restfulPath + ".ServiceError"},
		{Owner: restfulPath + ".Container", Names: "RecoverHandler", Does: OnPanic},
	},
}
