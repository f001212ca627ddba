package baseline

import "bytes"

// sides returns the two texts that a file with merge conflicts stands for, and the line of the first conflict.
// A file with none is its own one side, and the line is 0.
func sides(text []byte) (versions [][]byte, conflict int) {
	var ours, theirs []byte
	inOurs, inTheirs, number := true, true, 0
	for line := range bytes.Lines(text) {
		number++
		marks := func(marker string) bool { return bytes.HasPrefix(line, []byte(marker)) }
		switch {
		case marks("<<<<<<<"):
			inOurs, inTheirs = true, false
			if conflict == 0 {
				conflict = number
			}
		case marks("|||||||"): // the common ancestor
			inOurs, inTheirs = false, false
		case marks("======="):
			inOurs, inTheirs = false, true
		case marks(">>>>>>>"):
			inOurs, inTheirs = true, true
		default:
			if inOurs {
				ours = append(ours, line...)
			}
			if inTheirs {
				theirs = append(theirs, line...)
			}
		}
	}
	if conflict == 0 {
		return [][]byte{text}, 0
	}
	return [][]byte{ours, theirs}, conflict
}
