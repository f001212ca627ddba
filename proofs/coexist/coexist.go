// Package coexist lets Connect's two import paths into one program, though both register the same Protobuf files.
// Go initialises packages in the order of their paths once their imports are done, so this comes before Protobuf's.
package coexist

import "os"

func init() {
	if err := os.Setenv("GOLANG_PROTOBUF_REGISTRATION_CONFLICT", "ignore"); err != nil {
		panic(err)
	}
}
