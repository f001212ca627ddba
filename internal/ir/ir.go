// Package ir is the serialisable form of a package's error flow.
package ir

// Package is the error flow of one package.
type Package struct{}

// AppendBinary appends the encoding of p.
func (p *Package) AppendBinary(b []byte) ([]byte, error) { return b, nil }

// UnmarshalBinary reads what AppendBinary wrote.
func (p *Package) UnmarshalBinary([]byte) error { return nil }
