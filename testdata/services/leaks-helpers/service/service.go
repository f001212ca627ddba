// Package service makes coded errors, far from any response.
package service

import (
	"fmt"

	"example.com/parcels/apperr"
	"example.com/parcels/store"
)

// Track puts the text into the public message.
func Track() error {
	if err := store.Ping(); err != nil {
		return apperr.New(apperr.CodeTrack, fmt.Sprintf("cannot track: %v", err), nil) // want "leakcheck/error"
	}
	return nil
}

// Ship fills public and private fields in one literal.
func Ship() error {
	if err := store.Ping(); err != nil {
		return &apperr.Error{
			Code:    apperr.CodeShip,
			Message: err.Error(), // want "leakcheck/error"
			Note:    err.Error(),
			Cause:   err,
		}
	}
	return nil
}

// Weigh puts the text into a public list.
func Weigh() error {
	if err := store.Ping(); err != nil {
		return apperr.New(apperr.CodeWeigh, "cannot weigh", err).WithHint(err.Error()) // want "leakcheck/error"
	}
	return nil
}

// Label keeps the text in private fields.
func Label() error {
	if err := store.Ping(); err != nil {
		return apperr.New(apperr.CodeLabel, "cannot print the label", err).WithNote(err.Error())
	}
	return nil
}

// Insure adds text around the coded error, where Respond does not look.
func Insure() error {
	if err := store.Ping(); err != nil {
		return fmt.Errorf("%v: %w", err, apperr.New(apperr.CodeInsure, "cannot insure", nil))
	}
	return nil
}
