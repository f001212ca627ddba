// Package hundreds gives each part of a lift a hundred codes. They are no HTTP statuses.
package hundreds

type Code int

type Error struct {
	Code    Code
	Message string
}

func (e *Error) Error() string { return e.Message }

const (
	DoorOpen  Code = 101
	DoorStuck Code = 102

	CabinFull Code = 201
	CabinDark      // want `code 201 of CabinDark is already CabinFull`

	CableWorn Code = 301

	MotorHot   Code = 401
	MotorStall Code = 401 // want `code 401 of MotorStall is already MotorHot`

	// The numbering does not lead here.
	Unknown    Code = 500
	Unexpected Code = 500
)
