// Package bilingual has both languages in each entry.
package bilingual

type Error struct{ Code int }

func (e Error) Error() string { return texts[e.Code].En }

const (
	CodeNoUser  = 1001
	CodeNoOrder = 1002
	CodeNoCart  = 1003 // want `missing from the message table texts\[Zh\]`
)

var texts = map[int]struct{ En, Zh string }{
	CodeNoUser:  {"No such user", "用户不存在"},
	CodeNoOrder: {En: "No such order", Zh: "订单不存在"},
	CodeNoCart:  {En: "No such cart"},
}
