// Package numbers registers bare numbers.
package numbers

type entry struct {
	status  int
	message string
}

var registry = map[int]entry{}

func define(message string, status, code int) int {
	registry[code] = entry{status, message}
	return code
}

var (
	NoSong  = define("No such song", 404, 8001)
	NoAlbum = define("No such album", 404, 8001) // want "of NoAlbum is already NoSong"
)

func init() {
	define("No such band", 404, 8002)
	define("No such label", 404, 8002) // want "code 8002 of this entry is already taken"
}
