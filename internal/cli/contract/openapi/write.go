package openapi

import (
	"cmp"
	"maps"
	"net/http"
	"slices"
	"strconv"

	"go.yaml.in/yaml/v3"

	"github.com/errlint/errlint/internal/cli/contract"
	"github.com/errlint/errlint/internal/cli/doctree"
	"github.com/errlint/errlint/internal/link/flow"
)

// Complete returns the changes that give each operation the statuses of its routes, and a list of their codes.
// The pairs are those of the latest call of Operations.
func (d *Document) Complete(pairs []contract.Pair) (changes []contract.Change, err error) {
	w := &writer{reader: d.newReader(), shared: d.sharedNodes(), additions: map[*doctree.File][]doctree.Addition{}}
	// Through an alias or a reference, one text can stand for several operations.
	var operations []*contract.Operation
	failures := map[*yaml.Node][]flow.Failure{}
	for _, pair := range pairs {
		n := d.sources[pair.Operation].Node
		if _, seen := failures[n]; !seen {
			operations = append(operations, pair.Operation)
		}
		failures[n] = append(failures[n], pair.Failures()...)
	}
	for _, o := range operations {
		w.complete(o, contract.Merged(failures[d.sources[o].Node]))
	}
	if w.err != nil {
		return nil, w.err
	}
	for _, file := range slices.SortedFunc(maps.Keys(w.additions), func(a, b *doctree.File) int { return cmp.Compare(a.Path, b.Path) }) {
		changed, err := file.With(w.additions[file])
		if err != nil {
			return nil, err
		}
		changes = append(changes, contract.Change{Path: file.Path, Old: file.Raw, New: changed.Raw})
	}
	return changes, nil
}

type writer struct {
	*reader
	shared    map[*yaml.Node]bool
	additions map[*doctree.File][]doctree.Addition
}

func (w *writer) add(to node, before *yaml.Node, key string, value doctree.Value) {
	w.additions[to.file] = append(w.additions[to.file], doctree.Addition{To: to.Node, Before: before, Field: doctree.Field{Key: key, Value: value}})
}

// sharedNodes returns those that an alias or a reference points to.
func (d *Document) sharedNodes() map[*yaml.Node]bool {
	shared := maps.Clone(d.targets)
	var walk func(n *yaml.Node)
	walk = func(n *yaml.Node) {
		if n.Kind == yaml.AliasNode {
			shared[n.Alias] = true
		}
		for _, child := range n.Content {
			walk(child)
		}
	}
	for _, file := range d.files {
		walk(file.Root)
	}
	return shared
}

// owns reports whether a mapping's value is written out in it, and nothing else points to that.
func (w *writer) owns(parent, child node) bool {
	return child.Node != nil && slices.Contains(parent.Content, child.Node) && !w.shared[child.Node] && child.get("$ref").Node == nil
}

// complete adds failures to an operation. They go into its responses where that changes no other operation and
// no line. Otherwise they go into the operation's own list, with their statuses.
func (w *writer) complete(o *contract.Operation, failures []flow.Failure) {
	source := w.sources[o]
	if len(failures) > 0 && !doctree.IsMapping(source.Node) {
		w.fail(source.errorf("this operation is empty; give it a response for success, and run -write again"))
		return
	}
	responses := source.get("responses")
	ownsResponses := doctree.IsMapping(responses.Node) && w.owns(source.node, responses)
	takesResponses := responses.Node == nil || ownsResponses && isAsGood(responses, source.node)
	var missing, rest []flow.Failure
	unlisted := map[*contract.Response][]flow.Failure{}
	for _, f := range failures {
		switch response := o.ResponseFor(f.Status); {
		case slices.ContainsFunc(o.Codes, lists(f)) && o.Covers(f):
		case response == nil && takesResponses:
			missing = append(missing, f)
		case response == nil:
			rest = append(rest, f)
		case f.Code.Value != "" && !w.isListed(source.responses[response], f):
			unlisted[response] = append(unlisted[response], f)
		}
	}
	for _, response := range o.Responses {
		n := source.responses[response]
		if ownsResponses && w.owns(responses, n) && w.takesCodes(n, source.node) {
			w.addCodes(n, unlisted[response], response.Statuses.Status() == 0)
		} else {
			rest = append(rest, unlisted[response]...)
		}
	}
	w.addResponses(source.node, missing)
	w.addCodes(source.node, contract.Merged(rest), true)
}

// lists returns a test for an entry that stands for a failure.
func lists(f flow.Failure) func(contract.Code) bool {
	return func(c contract.Code) bool {
		if f.Code.Value == "" {
			return c.Status == f.Status
		}
		return c.Value == f.Code.Value && (c.Status == 0 || c.Status == f.Status)
	}
}

func (w *writer) isListed(written node, f flow.Failure) bool {
	entries := slices.Concat(w.listed(written.get(listKey)), w.listed(w.mapping(written, "a response").get(listKey)))
	return slices.ContainsFunc(entries, func(m mention) bool { return lists(f)(m.code()) })
}

// takesCodes reports whether a response is a better place for more codes than its operation.
func (w *writer) takesCodes(response, operation node) bool {
	if !doctree.IsMapping(response.Node) {
		return false
	}
	place := response
	if list := response.get(listKey); list.Node != nil {
		if !doctree.IsSequence(list.Node) || !w.owns(response, list) {
			return false
		}
		place = list
	}
	return isAsGood(place, operation)
}

// isAsGood reports whether an addition to a part of an operation changes no more lines than one to the operation itself.
func isAsGood(part, operation node) bool {
	return part.file.HasLines(part.Node) || !operation.file.HasLines(operation.Node)
}

// addCodes adds failures to the list of a response or an operation.
func (w *writer) addCodes(to node, failures []flow.Failure, withStatus bool) {
	if len(failures) == 0 {
		return
	}
	list, err := w.resolve(to.get(listKey))
	w.fail(err)
	switch {
	case list.Node == nil:
		w.add(to, nil, listKey, entries(failures, withStatus))
	case doctree.IsSequence(list.Node):
		for _, entry := range entries(failures, withStatus) {
			w.add(list, nil, "", entry)
		}
	default:
		w.fail(list.errorf("errlint adds codes only to a list; write this %s as in [{code: 40401, message: No such order}]", listKey))
	}
}

func entries(failures []flow.Failure, withStatus bool) (list doctree.List) {
	for _, f := range failures {
		var entry doctree.Object
		if f.Code.IsInt {
			entry = append(entry, doctree.Field{Key: "code", Value: doctree.Number(f.Code.Value)})
		} else if f.Code.Value != "" {
			entry = append(entry, doctree.Field{Key: "code", Value: doctree.String(f.Code.Value)})
		}
		if f.Message != "" {
			entry = append(entry, doctree.Field{Key: "message", Value: doctree.String(f.Message)})
		}
		if withStatus {
			entry = append(entry, doctree.Field{Key: "http_status", Value: doctree.Number(strconv.Itoa(f.Status))})
		}
		list = append(list, entry)
	}
	return list
}

// addResponses gives an operation a response for each status of some failures, before the first with a higher one.
func (w *writer) addResponses(operation node, failures []flow.Failure) {
	var added doctree.Object
	for status, same := range contract.ByStatus(failures) {
		response := doctree.Object{{Key: "description", Value: doctree.String(cmp.Or(http.StatusText(status), "Error"))}}
		if coded := slices.DeleteFunc(same, func(f flow.Failure) bool { return f.Code.Value == "" }); len(coded) > 0 {
			response = append(response, doctree.Field{Key: listKey, Value: entries(coded, false)})
		}
		added = append(added, doctree.Field{Key: strconv.Itoa(status), Value: response})
	}
	responses := operation.get("responses")
	if responses.Node == nil {
		if len(added) > 0 {
			w.add(operation, nil, "responses", added)
		}
		return
	}
	for _, field := range added {
		var before *yaml.Node
		for pair := range slices.Chunk(responses.Content, 2) {
			if statuses, ok := contract.ParseStatuses(pair[0].Value); ok && before == nil && string(statuses) > field.Key {
				before = pair[0]
			}
		}
		w.add(responses, before, field.Key, field.Value)
	}
}
