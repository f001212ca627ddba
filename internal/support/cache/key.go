package cache

import (
	"crypto/sha256"
	"encoding/binary"
	"hash"
	"io"
	"os"
	"sync"
)

// Key is the digest of all that an entry depends on.
type Key [sha256.Size]byte

// Hasher builds a key from parts. Different sequences of parts give different keys.
type Hasher struct {
	hash hash.Hash
	buf  []byte
}

// NewHasher starts a key with the given texts.
func NewHasher(texts ...string) *Hasher {
	return (&Hasher{hash: sha256.New()}).Text(texts...)
}

// Text adds strings.
func (h *Hasher) Text(texts ...string) *Hasher {
	for _, text := range texts {
		h.Int(int64(len(text)))
		h.buf = append(h.buf, text...)
	}
	return h
}

// Int adds a number.
func (h *Hasher) Int(n int64) *Hasher {
	h.buf = binary.AppendVarint(h.buf, n)
	return h
}

// Key adds another key.
func (h *Hasher) Key(key Key) *Hasher {
	h.buf = append(h.buf, key[:]...)
	return h
}

// Bytes adds data.
func (h *Hasher) Bytes(data []byte) *Hasher {
	h.Int(int64(len(data))).flush()
	h.hash.Write(data)
	return h
}

// Sum returns the key of the parts so far. More may follow.
func (h *Hasher) Sum() Key {
	h.flush()
	return Key(h.hash.Sum(nil))
}

func (h *Hasher) flush() {
	h.hash.Write(h.buf)
	h.buf = h.buf[:0]
}

// Build identifies the running program, since another build may analyse or encode otherwise.
var Build = sync.OnceValues(func() (Key, error) {
	// On Linux this names the running file even after an upgrade has replaced it.
	f, err := os.Open("/proc/self/exe")
	if err != nil {
		var name string
		if name, err = os.Executable(); err != nil {
			return Key{}, err
		}
		if f, err = os.Open(name); err != nil {
			return Key{}, err
		}
	}
	defer func() { _ = f.Close() }()
	h := sha256.New()
	_, err = io.Copy(h, f)
	return Key(h.Sum(nil)), err
})
