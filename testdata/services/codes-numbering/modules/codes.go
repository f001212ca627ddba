// Package modules has six digits under generator comments, and commits its registrations.
package modules

const (
	// ErrNoRoom - 404: No such room.
	ErrNoRoom int = iota + 110098

	//   ErrTaken   -  400:  请选择其他房间。
	ErrTaken

	// ErrClosed - 403: This room is closed.
	ErrClosed // want "runs into the next module's numbers, as its block starts at 110098 and that module ends at 110099"

	// ErrDirty - 400: This room is being cleaned.
	ErrDirty // want "runs into the next module"
)

const (
	// ErrNoKey - 404: No such key.
	ErrNoKey int = iota + 110201

	// ErrNoKey - 400: Report the lost key.
	ErrKeyLost // want "the generator comment of ErrKeyLost names ErrNoKey"

	// ErrKeyBent 400 This key is bent.
	ErrKeyBent // want "the generator comment of ErrKeyBent is malformed"

	ErrKeyStuck // want "ErrKeyStuck has no generator comment"

	// ErrKeyCopied is for copies.
	//
	// ErrKeyCopied - 403: Copies do not open
	// this door.
	ErrKeyCopied

	// ErrKeyNew - 400: Wait for the key.
	ErrKeyNew // want `missing from the registry all \(modules/registry.go:\d+\); run the generator again`

	// ErrKeyRusty - 400: Oil the key.
	ErrKeyRusty

	// Deprecated: use ErrKeyLost.
	ErrKeyGone = ErrKeyLost
)

// ErrReserved - 500: Reserved for the library.
const ErrReserved = 12 // want "is below 1000, and such values are reserved"

const MaxNights = 365
