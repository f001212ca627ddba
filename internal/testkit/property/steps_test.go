package property_test

import "slices"

// A step is Go statements with placeholders. It says nothing of what leaks: running the handler does.
//
//	$s, $e  the latest string and error, which may be assigned
//	$S, $E  any earlier string and error
//	$t, $f  a new string and error, which become the latest
//	$x      a new name
//	$if     a condition of its own that the request decides
//	$Name   the name of the handler, for a function of its own in package help
type step struct{ name, code string }

var steps = slices.Concat(textSteps, errorSteps, codeSteps)

var textSteps = []step{
	{"text", "$t := $e.Error()"},
	{"text in a helper", "$t := help.Text($e)"},
	{"format an error", `$t := fmt.Sprintf("%s: %v", $S, $e)`},
	{"format a type", `$t := fmt.Sprintf("%s: %T", $s, $e)`},
	{"format one argument", `$t := fmt.Sprintf("%[2]s", $S, $s)`},
	{"concatenate", `$t := $S + ": " + $s`},
	{"append", `$s += $S`},
	{"upper case", "$t := strings.ToUpper($s)"},
	{"join", `$t := strings.Join([]string{$S, $s}, ", ")`},
	{"escape", "$t := html.EscapeString($s)"},
	{"convert", "$t := string([]byte($s))"},
	{"measure", "$t := fmt.Sprint(len($s))"},
	{"compare", "$t := fmt.Sprint($s == $S)"},
	{"log", "log.Print($s, $e)"},
	{"log in a helper", "$t := help.Logged($s)"},
	{"overwrite", `$s = "fixed"`},
	{"overwrite on a branch", "if $if {\n$s = $S\n}"},
	{"choose", "$t := $S\nif $if {\n$t = $s\n}"},
	{"second time round a loop", "var $t, $x string\nfor range 2 {\n$t, $x = $x, $s\n}"},
	{"loop", "$t := \"\"\nfor _, $x := range []string{$S, $s} {\n$t += $x\n}"},

	{"field", "$x := help.Pair{A: $s, B: $S}\n$t := $x.A"},
	{"other field", "$x := help.Pair{A: $s, B: $S}\n$t := $x.B"},
	{"overwrite a field", "$x := &help.Pair{A: $S}\n$x.A = $s\n$t := $x.A"},
	{"copy a struct", "$x := help.Pair{A: $s}\n$xcopy := $x\n$xcopy.A = $S\n$t := $x.A + $xcopy.B"},
	{"alias a struct", "$x := &help.Pair{}\n$xalias := $x\n$xalias.A = $s\n$t := $x.A"},
	{"change a struct that another points to", "$x := &help.Pair{}\n$xnest := help.Nest{Next: $x}\n$x.A = $s\n$t := $xnest.Next.A"},
	{"change a struct through a copy", "$x := help.Nest{Next: &help.Pair{}}\n$xcopy := $x\n$xcopy.Next.SetA($s)\n$t := $x.Next.A"},
	{"change a struct after copying it", "$x := help.NewPair($S, $S)\n$xcopy := *$x\n$x.A = $s\n$t := $xcopy.A"},
	{"overwrite through another pointer", "$x := help.NewPair($s, $S)\n$xnest := help.Nest{Next: $x}\n$xnest.Next.A = $S\n$t := $x.A"},
	{"replace a pointer", "$x := help.NewPair($S, $S)\n$xnest := help.Nest{Next: $x}\n$xnest.Next = &help.Pair{}\n$x.A = $s\n$t := $xnest.Next.A"},
	{"nested field", "$x := help.Nest{Pair: help.Pair{A: $S}, Next: &help.Pair{A: $s}}\n$t := $x.Next.A"},
	{"constructor", "$t := help.NewPair($s, $S).GetA()"},
	{"setter", "$x := help.Pair{B: $S}\n$x.SetA($s)\n$t := $x.A"},
	{"overwrite in a helper", "$x := &help.Pair{A: $S}\n$x.SetA($s)\n$t := $x.A"},
	{"write through a pointer to a field", "var $x help.Pair\n$xp := &$x.A\n*$xp = $s\n$t := $x.A"},
	{"struct in a slice", "$x := []help.Pair{{A: $s, B: $S}}\n$t := $x[0].A"},
	{"generic struct", "$t := help.Box[string]{V: $s}.Get()"},
	{"map filled by a helper", "$x := map[string]string{}\nhelp.Put($x, $s)\n$t := $x[\"put\"]"},
	{"key of a map", "var $t string\nfor $x := range map[string]bool{$s: true} {\n$t = $x\n}"},
	{"iterator", "var $t string\nfor $x := range help.Each($s) {\n$t = $x\n}"},
	{"values of a slice", "var $t string\nfor $x := range slices.Values([]string{$s}) {\n$t = $x\n}"},
	{"entries of a map", "var $t string\nfor _, $x := range maps.All(map[string]string{$S: $s}) {\n$t = $x\n}"},
	{"keys of a map", "var $t string\nfor $x := range maps.Keys(map[string]string{$s: $S}) {\n$t = $x\n}"},
	{"sorted keys", `$t := slices.Sorted(maps.Keys(map[string]string{$s: $S}))[0]`},
	{"lines", "var $t string\nfor $x := range strings.Lines($s) {\n$t += $x\n}"},
	{"print a struct", `$t := fmt.Sprintf("%+v", help.Pair{A: $s, B: $S})`},
	{"map", "$x := map[string]string{\"a\": $s, \"b\": $S}\n$t := $x[\"a\"]"},
	{"slice", "var $x []string\n$x = append($x, $s)\n$t := $x[0]"},
	{"channel", "$x := make(chan string, 1)\n$x <- $s\n$t := <-$x"},
	{"goroutine", "$x := make(chan string)\ngo func() { $x <- $s }()\n$t := <-$x"},
	{"box", "var $x any = $s\n$t := $x.(string)"},
	{"builder", "var $x strings.Builder\n$x.WriteString($s)\n$t := $x.String()"},
	{"buffer", "var $x bytes.Buffer\nfmt.Fprint(&$x, $s)\n$t := $x.String()"},
	{"encode", "$x, _ := json.Marshal(help.NewBody($s, $S, $S))\n$t := string($x)"},

	{"generic helper", "$t := help.Same($s)"},
	{"second argument", "$t := help.Second($S, $s)"},
	{"second result", "_, $t := help.Swap($s, $S)"},
	{"pointer", "var $t string\nhelp.Assign(&$t, $s)"},
	{"recursion", "$t := help.Repeat($s, 3)"},
	{"deferred result", "$t := help.Deferred($s)"},
	{"interface", "var $x help.Decorator = help.Brackets{}\n$t := $x.Decorate($s)"},
	{"method value", "$x := help.Pair{A: $s, B: $S}.GetA\n$t := $x()"},
	{"closure", "$t := help.Apply(func() string { return $s })"},
	{"returned closure", "$t := help.Later($s)()"},
	{"assign after capturing", "$xlate := \"\"\n$x := func() string { return $xlate }\n$xlate = $s\n$t := $x()"},
	{"variadic", "$t := help.Concat($S, $s)"},
	{"format in a helper", `$t := help.Format("%s: %v", $s, $e)`},
	{"assign in a closure", "var $t string\nfunc() { $t = $s }()"},
}

var errorSteps = []step{
	{"wrap", `$f := fmt.Errorf("step: %w", $e)`},
	{"wrap with text", `$f := fmt.Errorf("%s: %w", $s, $E)`},
	{"wrap in a helper", "$f := help.Wrap($e)"},
	{"flatten", `$f := fmt.Errorf("step: %v", $e)`},
	{"error from text", "$f := errors.New($s)"},
	{"join errors", "$f := errors.Join($E, $e)"},
	{"error that shows its cause", "var $f error = &help.Shown{Cause: $e}"},
	{"error that hides its cause", "var $f error = &help.Hidden{Cause: $e}"},
	{"unwrap", "$f := errors.Unwrap(&help.Hidden{Cause: $e})"},
	{"errors.As", "$f := errors.New(\"other\")\nif $x := (*help.Hidden)(nil); errors.As(&help.Hidden{Cause: $e}, &$x) {\n$f = $x.Cause\n}"},
	// A list says what its elements may be and not that all are there, so this one has no code beside a raw error.
	{"list of errors", "$f := errors.Join(append([]error{help.Flatten($E)}, help.Flatten($e))...)"},
	{"errors of an iterator", "var $f error\nfor $x := range slices.Values([]error{$e}) {\n$f = $x\n}\nif $f == nil {\n$f = $e\n}"},
	{"error in a field", "$x := help.Nest{Err: $e}\n$f := $x.Err"},
	{"error through a generic helper", "$f := help.Same($e)"},
	{"overwrite an error", `$e = errors.New("fixed")`},
	{"overwrite an error on a branch", "if $if {\n$e = $E\n}"},
}

var codeSteps = []step{
	{"give a code", "$f := help.Code($e)"},
	{"coded error", `$f := help.Refuse("fixed")`},
	{"give a code on a branch", "if $if {\n$e = help.Code($E)\n}"},
}

// The writes answer with status 400, under which an error that the handler made itself is no leak.
var writes = []step{
	{"http.Error", "http.Error(w, $s, 400)"},
	{"write", "w.WriteHeader(400)\nw.Write([]byte($s))"},
	{"print", "w.WriteHeader(400)\nfmt.Fprintf(w, \"%s: %v\", $s, $e)"},
	{"header", "w.Header().Set(\"X-Why\", $s)\nw.WriteHeader(400)"},
	{"encode a map", "w.WriteHeader(400)\njson.NewEncoder(w).Encode(map[string]any{\"error\": $s})"},
	{"encode a struct", "w.WriteHeader(400)\njson.NewEncoder(w).Encode(help.NewBody($s, $S, $S))"},
	{"deferred write", "defer func() { http.Error(w, $s, 400) }()"},
	{"helper that takes text", "help.Send(w, $s)"},
	{"helper that takes an error", "help.$Name(w, $e)"},
}
