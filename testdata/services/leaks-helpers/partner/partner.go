// Package partner calls another service, whose errors have codes but are not sent on.
package partner

import "os"

type Fault struct {
	Code    int    `json:"code"`
	Message string `json:"message"`
}

func (f *Fault) Error() string { return f.Message }

func Call() error {
	if _, err := os.Stat("partner.sock"); err != nil {
		return &Fault{Code: -1, Message: err.Error()}
	}
	return nil
}
