package lsp

import (
	"encoding/json"
	"maps"
	"regexp"
	"slices"
	"strings"
)

// tagsFlag matches the flag in a list of flags that are joined by line breaks.
var tagsFlag = regexp.MustCompile(`(?m)^--?tags[=\s]["']?([^"'\n]*)`)

// tagsIn returns the build tags in gopls's settings, as a comma-separated list, or nil if the settings say nothing of them.
// As for the go command, buildFlags counts before GOFLAGS.
func tagsIn(settings json.RawMessage) *string {
	var byKey map[string]json.RawMessage
	var env map[string]json.RawMessage
	var goFlags string
	var buildFlags []string
	// A setting of the wrong type is for gopls to complain of.
	_ = json.Unmarshal(settings, &byKey)
	for _, key := range slices.Sorted(maps.Keys(byKey)) {
		switch key[strings.LastIndex(key, ".")+1:] { // "build.buildFlags" is the same setting
		case "buildFlags":
			_ = json.Unmarshal(byKey[key], &buildFlags)
		case "env":
			_ = json.Unmarshal(byKey[key], &env)
			_ = json.Unmarshal(env["GOFLAGS"], &goFlags)
		}
	}
	if buildFlags == nil && goFlags == "" {
		return nil
	}
	tags := ""
	for _, match := range tagsFlag.FindAllStringSubmatch(strings.Join(slices.Concat(strings.Fields(goFlags), buildFlags), "\n"), -1) {
		tags = strings.Join(strings.Fields(strings.ReplaceAll(match[1], ",", " ")), ",")
	}
	return &tags
}

// setTags reports whether the tags of a folder, or with "" of all folders, have changed.
func (w *workspace) setTags(params tagsParams) bool {
	old, had := w.tags[params.Folder]
	switch {
	case params.Tags != nil:
		w.tags[params.Folder] = *params.Tags
		return !had || old != *params.Tags
	case params.Folder == "":
		return false // What the editor said at the start still holds.
	}
	delete(w.tags, params.Folder)
	return had
}

// tagsFor returns the tags for the module in root: those of the nearest folder that holds it, or else of one that it holds.
func (w *workspace) tagsFor(root string) string {
	nearest := ""
	for _, folder := range slices.Sorted(maps.Keys(w.tags)) {
		if folder != "" && (within(folder, root) || nearest == "" && within(root, folder)) {
			nearest = folder
		}
	}
	return w.tags[nearest]
}

// noteQuestion remembers that gopls has asked the editor for its settings.
func (p *proxy) noteQuestion(m *message) {
	var params configurationParams
	if json.Unmarshal(m.Params, &params) == nil {
		p.mu.Lock()
		defer p.mu.Unlock()
		p.questions[idKey(m.ID)] = params
	}
}

// readSettings tells errlint's server of the build tags in the editor's answer to such a question. It needs p.mu.
func (p *proxy) readSettings(m *message) {
	question := p.questions[idKey(m.ID)]
	delete(p.questions, idKey(m.ID))
	var answers []json.RawMessage
	if json.Unmarshal(m.Result, &answers) != nil || len(answers) != len(question.Items) {
		return
	}
	for i, item := range question.Items {
		params := tagsParams{item.Scope.path(), tagsIn(answers[i])}
		if item.Section == "gopls" && p.workspace.setTags(params) && p.linter != nil {
			p.linter.send(notification(methodTags, params))
		}
	}
}
