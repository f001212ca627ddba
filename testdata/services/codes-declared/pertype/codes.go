// Package pertype has an error type for each code.
package pertype

type (
	NoKiln  struct{}
	NoGlaze struct{}
	NoClay  struct{}
)

func (NoKiln) Error() string   { return "no kiln" }
func (NoKiln) Code() int       { return 40401001 }
func (NoKiln) HTTPStatus() int { return 404 }

func (NoGlaze) Error() string { return "no glaze" }
func (NoGlaze) Code() int     { return 40401001 } // want "of NoGlaze is already NoKiln"

func (NoClay) Error() string   { return "no clay" }
func (NoClay) Code() int       { return 40401003 }
func (NoClay) HTTPStatus() int { return 500 } // want "httpmapping/prefix"
