package programs

import (
	"crypto/rand"
	"encoding/base64"
	"encoding/csv"
	"encoding/hex"
	"encoding/json"
	"encoding/xml"
	"fmt"
	"io"
	"io/ioutil" //nolint:staticcheck // older services use it
	"mime"
	"mime/multipart"
	"net"
	"net/http"
	"net/mail"
	"net/netip"
	"net/url"
	"regexp"
	"strconv"
	"time"

	"github.com/go-playground/validator/v10"
	validator9 "gopkg.in/go-playground/validator.v9"

	"github.com/errlint/errlint/proofs/fault"
)

// Parsers sends the errors of parsers and validators.
func Parsers(w http.ResponseWriter, r *http.Request) {
	word := r.URL.Query().Get("count")
	var order fault.Order
	switch r.URL.Query().Get("case") {
	case "input/Atoi":
		_, err := strconv.Atoi(word)
		http.Error(w, fault.Input(err).Error(), 400)
	case "error/Atoi of something else":
		_, err := strconv.Atoi(fault.InError)
		http.Error(w, err.Error(), http.StatusBadGateway)
	case "none/rand.Read does not fail":
		if _, err := rand.Read(make([]byte, 8)); err != nil {
			http.Error(w, err.Error(), http.StatusBadGateway)
		}
	case "input/Sscan":
		_, err := fmt.Sscan(word, &order.Count)
		http.Error(w, fault.Input(err).Error(), 400)
	case "input/io.ReadAll":
		_, err := io.ReadAll(http.MaxBytesReader(w, r.Body, 1))
		http.Error(w, fault.Input(err).Error(), 400)
	case "input/ioutil.ReadAll":
		_, err := ioutil.ReadAll(http.MaxBytesReader(w, r.Body, 1)) //nolint:govet // as older services do
		http.Error(w, fault.Input(err).Error(), 400)
	case "input/json.Unmarshal":
		http.Error(w, fault.Input(json.Unmarshal([]byte(word), &order)).Error(), 400)
	case "input/json.Decoder":
		http.Error(w, fault.Input(json.NewDecoder(r.Body).Decode(&order)).Error(), 400)
	case "input/xml.Unmarshal":
		http.Error(w, fault.Input(xml.Unmarshal([]byte(word), &order)).Error(), 400)
	case "input/xml.Decoder":
		http.Error(w, fault.Input(xml.NewDecoder(r.Body).Decode(&order)).Error(), 400)
	case "input/csv":
		_, err := csv.NewReader(r.Body).Read()
		http.Error(w, fault.Input(err).Error(), 400)
	case "input/base64":
		_, err := base64.StdEncoding.DecodeString(word + "!")
		http.Error(w, fault.Input(err).Error(), 400)
	case "input/base64 into a buffer":
		_, err := base64.StdEncoding.Decode(make([]byte, len(word)+1), []byte(word+"!"))
		http.Error(w, fault.Input(err).Error(), 400)
	case "input/hex into a buffer":
		_, err := hex.Decode(make([]byte, len(word)), []byte(word))
		http.Error(w, fault.Input(err).Error(), 400)
	case "input/hex":
		_, err := hex.DecodeString(word)
		http.Error(w, fault.Input(err).Error(), 400)
	case "input/time":
		_, err := time.Parse(time.DateOnly, word)
		http.Error(w, fault.Input(err).Error(), 400)
	case "input/url":
		_, err := url.ParseRequestURI(word)
		http.Error(w, fault.Input(err).Error(), 400)
	case "input/mail":
		_, err := mail.ParseAddress(word)
		http.Error(w, fault.Input(err).Error(), 400)
	case "input/netip":
		_, err := netip.ParseAddr(word)
		http.Error(w, fault.Input(err).Error(), 400)
	case "input/net":
		_, err := net.ParseMAC(word)
		http.Error(w, fault.Input(err).Error(), 400)
	case "input/mime":
		_, _, err := mime.ParseMediaType(word + "/")
		http.Error(w, fault.Input(err).Error(), 400)
	case "input/multipart":
		_, err := multipart.NewReader(r.Body, word).NextPart()
		http.Error(w, fault.Input(err).Error(), 400)
	case "input/regexp":
		_, err := regexp.Compile(word + "(")
		http.Error(w, fault.Input(err).Error(), 400)
	case "input/validator v10":
		http.Error(w, fault.Input(validator.New().Var(word, "number")).Error(), 400)
	case "input/validator v9":
		http.Error(w, fault.Input(validator9.New().Var(word, "number")).Error(), 400)
	}
}
