package summary

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"

	"github.com/errlint/errlint/internal/model/ir"
)

// Encode returns the bytes of p. Equal summaries have equal bytes.
func (p *Package) Encode() ([]byte, error) {
	// The flow is most of a summary and has a compact encoding of its own.
	head := *p
	head.Flow = nil
	text, err := json.Marshal(&head)
	if err != nil {
		return nil, fmt.Errorf("encode the summary of %s: %w", p.Path, err)
	}
	return p.Flow.AppendBinary(append(binary.AppendUvarint(nil, uint64(len(text))), text...))
}

// Decode reads what Encode wrote.
func Decode(data []byte) (*Package, error) {
	r := bytes.NewBuffer(data)
	size, err := binary.ReadUvarint(r)
	if err != nil || size > uint64(r.Len()) {
		return nil, errors.New("decode a summary: it is cut short")
	}
	p := new(Package)
	if err := json.Unmarshal(r.Next(int(size)), p); err != nil {
		return nil, fmt.Errorf("decode a summary: %w", err)
	}
	p.Flow = new(ir.Package)
	if err := p.Flow.UnmarshalBinary(r.Bytes()); err != nil {
		return nil, fmt.Errorf("decode the summary of %s: %w", p.Path, err)
	}
	return p, nil
}
