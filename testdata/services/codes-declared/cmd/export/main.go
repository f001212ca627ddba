// Command export numbers its own codes, as does import.
package main

import "example.com/declared/cmd/export/internal/codes"

func main() { println(codes.ErrNoExport.Error()) }
