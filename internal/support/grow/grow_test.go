package grow

import "testing"

func TestAmpleKeepsTheItemsAndDoubles(t *testing.T) {
	list := make([]int, 10_000)
	list[9] = 7
	grown := Ample(list, 1)
	if len(grown) != len(list) || grown[9] != 7 || cap(grown) < 2*len(list) {
		t.Errorf("got %d items in room for %d", len(grown), cap(grown))
	}
	if again := Ample(grown, len(list)); &again[0] != &grown[0] {
		t.Error("a list with room was copied")
	}
}
