package cache

import (
	"crypto/sha256"
	"encoding/binary"
	"hash"
	"hash/crc32"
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
	return (&Hasher{hash: sha256.New(), buf: make([]byte, 0, bufferSize)}).Text(texts...)
}

// Text adds strings.
func (h *Hasher) Text(texts ...string) *Hasher {
	for _, text := range texts {
		h.Int(int64(len(text)))
		for len(text) > 0 {
			n := min(len(text), bufferSize)
			h.makeRoom(n)
			h.buf, text = append(h.buf, text[:n]...), text[n:]
		}
	}
	return h
}

// Int adds a number.
func (h *Hasher) Int(n int64) *Hasher {
	h.makeRoom(binary.MaxVarintLen64)
	h.buf = binary.AppendVarint(h.buf, n)
	return h
}

// Key adds another key.
func (h *Hasher) Key(key Key) *Hasher {
	h.makeRoom(len(key))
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

const bufferSize = 256

func (h *Hasher) makeRoom(n int) {
	if len(h.buf)+n > bufferSize {
		h.flush()
	}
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
	// Every run waits for this, and two checksums take a fraction of the time of a hash.
	one, other := crc32.NewIEEE(), crc32.New(crc32.MakeTable(crc32.Castagnoli))
	size, err := io.Copy(io.MultiWriter(one, other), f)
	return NewHasher().Int(size).Bytes(other.Sum(one.Sum(nil))).Sum(), err
})
