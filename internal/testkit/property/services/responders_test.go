package services_test

import "fmt"

// This file draws the code that turns an error into a response.

// declareWriter declares the function that writes a status, a code and a message.
func (s *service) declareWriter() {
	const fields = "Code Code `json:\"code\"`\nMessage string `json:\"message\"`"
	body := s.draw(
		shape{"body in a struct", func() string {
			s.declare("type problem struct {\n%s\n}", fields)
			return "problem{Code: code, Message: message}"
		}},
		shape{"struct in an envelope", func() string {
			s.declare("type problem struct {\n%s\n}\n\ntype envelope struct {\nError *problem `json:\"error\"`\n}", fields)
			return "envelope{&problem{code, message}}"
		}},
		fixed("body in a map", `map[string]any{"code": code, "message": message}`),
	)
	send := s.draw(
		fixed("encoded", "w.WriteHeader(status)\n_ = json.NewEncoder(w).Encode(body)"),
	)
	s.declare("func send(w http.ResponseWriter, status int, body any) {\nw.Header().Set(\"Content-Type\", \"application/json\")\n%s\n}", send)
	s.declare("func write(w http.ResponseWriter, status int, code Code, message string) {\nsend(w, status, %s)\n}", body)
}

func writeOf(c code) string { return fmt.Sprintf("write(w, %d, %s, %q)", c.status, c.name, c.message) }

// responder declares a function that answers an error, and returns its name.
func (s *service) responder() string {
	body := s.draw(
		shape{"returns early", func() string {
			arms := []string{fmt.Sprintf("if %s {\n%s\nreturn\n}", s.lookup(), s.answerCoded()), s.sentinelArms()}
			s.random.Shuffle(len(arms), func(i, j int) { arms[i], arms[j] = arms[j], arms[i] })
			return lines(arms) + "\n" + s.fallback()
		}},
		shape{"sets variables", func() string {
			fallback, mapped := s.codes[0], pick(s, s.sentinels)
			return fmt.Sprintf(`status, code, message := 500, %s, %q
				if %s {
					status, code, message = %s, e.Code, %s
				} else if errors.Is(err, %s) {
					status, code, message = %d, %s, %q
				}
				write(w, status, code, message)`,
				fallback.name, fallback.message, s.lookup(), s.style.status, s.style.message,
				mapped.name, mapped.code.status, mapped.code.name, mapped.code.message)
		}},
		shape{"converts first", func() string {
			mapped := pick(s, s.sentinels)
			convert := s.function("convert", "(err error) *Error", fmt.Sprintf("if %s {\nreturn e\n}\nif errors.Is(err, %s) {\nreturn %s\n}\nreturn %s",
				s.lookup(), mapped.name, s.literalOf(mapped.code), s.literalOf(s.codes[0])))
			return fmt.Sprintf("e := %s(err)\n%s", convert, s.answerCoded())
		}},
	)
	return s.function("respond", "(w http.ResponseWriter, err error)", body)
}

func (s *service) literalOf(c code) string {
	return s.literal(c.name, fmt.Sprint(c.status), fmt.Sprintf("%q", c.message), "err")
}

// lookup returns the header of an if statement that finds the coded error e in err.
func (s *service) lookup() string {
	return s.draw(
		fixed("errors.As", "e := (*Error)(nil); errors.As(err, &e)"),
		fixed("errors.AsType", "e, ok := errors.AsType[*Error](err); ok"),
		fixed("assertion", "e, ok := err.(*Error); ok"),
	)
}

// answerCoded returns statements that answer the coded error e.
func (s *service) answerCoded() string {
	status, message := s.style.status, s.style.message
	plain := fixed("as it is", fmt.Sprintf("write(w, %s, e.Code, %s)", status, message))
	return s.draw(
		plain, plain, plain,
		fixed("hides the message of a 5xx", fmt.Sprintf(`status, message := %s, %s
			if status >= 500 {
				message = "Something went wrong"
			}
			write(w, status, e.Code, message)`, status, message)),
		fixed("under 200", fmt.Sprintf("write(w, http.StatusOK, e.Code, %s)", message)),
	)
}

// sentinelArms returns statements that answer some of the sentinels, and return if they do.
func (s *service) sentinelArms() string {
	mapped := s.sentinels[s.random.IntN(len(s.sentinels)):]
	each := func(format string) (text string) {
		for _, m := range mapped {
			text += fmt.Sprintf(format, m.name, writeOf(m.code), m.code.status, m.code.name, m.code.message)
		}
		return text
	}
	return s.draw(
		fixed("switch with errors.Is", "switch {\n"+each("case errors.Is(err, %[1]s):\n%[2]s\nreturn\n")+"}"),
		fixed("switch on the error", "switch err {\n"+each("case %[1]s:\n%[2]s\nreturn\n")+"}"),
	)
}

func (s *service) fallback() string {
	return s.draw(
		fixed("fallback with a code", writeOf(s.codes[0])),
		fixed("fallback in plain text", `http.Error(w, "internal error", http.StatusInternalServerError)`),
		fixed("fallback that shows the error", fmt.Sprintf(`write(w, 500, %s, force.Input()+": "+err.Error())`, s.codes[0].name)),
	)
}
