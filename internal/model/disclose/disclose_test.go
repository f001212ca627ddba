package disclose

import "testing"

func TestFind(t *testing.T) {
	for text, want := range map[string]string{
		"cannot reach 10.0.3.17:5432":                     "a private address",
		"only 192.168.0.0/16 may call this":               "a private address",
		"orders.shop.svc.cluster.local is down":           "a private address",
		"postgres://shop@db/orders refused":               "a connection string",
		"shop:secret@tcp(db:3306)/orders":                 "a connection string",
		"host=db user=shop dbname=orders":                 "a connection string",
		"failed: SELECT id FROM orders WHERE id = ?":      "an SQL statement",
		"update orders set state = 1 failed":              "an SQL statement",
		"cannot read /etc/shop/prices.yaml":               "a server path",
		`cannot read C:\shop\prices.yaml`:                 "a server path",
		"8.8.8.8 did not answer":                          "",
		"please select a city from the list":              "",
		"see https://example.com/docs/errors":             "",
		"use /api/v1/orders instead":                      "",
		"needs version 10.2.3.4 of the app":               "",
		"give an address such as 192.168.0.1 or 10.0.0.1": "",
	} {
		if got := Find(text); got != want {
			t.Errorf("Find(%q) = %q, want %q", text, got, want)
		}
	}
}
