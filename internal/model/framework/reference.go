package framework

import (
	"slices"
	"strings"
)

// referenceSources are the starts of the names of the functions that give the time, a fresh id, or what middleware has
// left in a context, which in an error answer is the request's id.
var referenceSources = []string{
	"time.", "context.Context.Value", "crypto/rand.Text", "github.com/google/uuid.New", "github.com/gofrs/uuid", "github.com/rs/xid.New",
	"github.com/oklog/ulid", "go.opentelemetry.io/otel/trace.", "google.golang.org/protobuf/types/known/durationpb.",
}

// GivesReference reports whether a library's function gives a request's id, a time or a delay.
func GivesReference(name string) bool {
	return slices.ContainsFunc(referenceSources, func(start string) bool { return strings.HasPrefix(name, start) })
}
