package profile

import (
	"os"

	"example.com/shop/errs"
	"example.com/shop/user"
)

func Load(id string) ([]byte, error) {
	data, err := os.ReadFile("profiles/" + id)
	if err != nil {
		return nil, errs.WrapC(user.CodeNoUser, err)
	}
	return data, nil
}
