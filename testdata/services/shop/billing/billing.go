package billing

import (
	"os"

	"example.com/shop/errs"
	"example.com/shop/order"
)

func Invoice(id string) ([]byte, error) {
	data, err := os.ReadFile("invoices/" + id)
	if err != nil {
		return nil, errs.WrapC(order.CodeNoOrder, err)
	}
	return data, nil
}
