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

		"name the peers, for example: PEERS=a.example.org,10.8.0.0/24":   "",
		"give a URL (e.g. http://backup.example.org or http://10.1.1.1)": "",
		"write it like TRUSTED_PROXIES=127.0.0.1, 10.0.0.1 or 10.0.0.2":  "",
		"for instance, set the gateway to 192.168.1.1":                   "",
		"give a URL, e.g. postgres://user:password@host/name":            "",
		"例如：允许的网段为 192.168.0.0/16":                                       "",
		"give a name (e.g. shop) that 10.0.3.17 knows":                   "a private address",
		"use a host such as 10.0.0.1. Ours, 10.0.3.17, is down":          "a private address",
		"it looks like the relay at 10.0.3.17 is down":                   "a private address",
	} {
		if got := Find(text); got != want {
			t.Errorf("Find(%q) = %q, want %q", text, got, want)
		}
	}
}
