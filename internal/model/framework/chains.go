package framework

var chains = []*Chain{&calledChain, &ginChain, &hertzChain}

// calledChain is for the frameworks in which a handler calls the next, or else the request ends with it.
var calledChain = Chain{Rows: []LinkRow{
	{restfulPath + ".FilterChain", "ProcessFilter", RunsNext},

	{irisContext, "Next NextOr NextOrNotFound", RunsNext},
	{irisContext, "StopExecution StopWithStatus StopWithText StopWithError StopWithPlainError StopWithJSON StopWithProblem", Stops},
	{irisContext, "ViewData", Prepares},
	{irisPath + "/context.ResponseRecorder", "Reset ResetBody SetBody SetBodyString", Discards},

	{gfHTTP + ".middleware", "Next", RunsNext},
	{gfResponse, "WriteOver WriteOverExit", Discards},
	{gfBuffer, "ClearBuffer SetBuffer", Discards},

	{gfRequest, "Assign Assigns", Prepares},

	{beego2Path + ".Controller", "SetData", Prepares},
	{beego1Path + ".Controller", "SetData", Prepares},
	{beego2Path + ".FlashData", "Set Success Notice Warning Error", Prepares},
	{beego1Path + ".FlashData", "Set Success Notice Warning Error", Prepares},

	{fiber2Ctx, "Bind", Prepares},
	{fiber3Path + ".Ctx", "ViewBind", Prepares},
	{fiber3Path + ".DefaultCtx", "ViewBind", Prepares},
	{fiber3Path + ".Res", "ViewBind", Prepares},
	{fiber3Path + ".DefaultRes", "ViewBind", Prepares},
	{fasthttpPath + ".Response", "Reset ResetBody", Discards},
	{fasthttpPath + ".RequestCtx", "ResetBody", Discards},
}}

var ginChain = Chain{Stop: "Abort", Rows: []LinkRow{
	{ginContext, "Next", RunsNext},
	{ginContext, "Abort AbortWithStatus AbortWithStatusJSON AbortWithStatusPureJSON AbortWithError", Stops},
	// These abort when they fail, which is when an error answer follows them.
	{ginContext, "Bind BindJSON BindXML BindQuery BindYAML BindTOML BindPlain BindHeader BindUri BindWith MustBindWith", Stops},
}}

var hertzChain = Chain{Stop: "Abort", Rows: []LinkRow{
	{hertzContext, "Next", RunsNext},
	{hertzContext, "Abort AbortWithStatus AbortWithStatusJSON AbortWithMsg AbortWithError", Stops},
	{hertzResponse, "Reset ResetBody", Discards},
}}

// HoldsStatusBack reports whether a framework's own type of writer only notes the status that WriteHeader is given.
func HoldsStatusBack(writer string) bool {
	return writer == ginPath+".ResponseWriter" || writer == irisPath+"/context.ResponseWriter"
}
