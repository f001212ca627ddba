package framework

import (
	"regexp"
	"strings"
)

var infrastructure = regexp.MustCompile(`^(os|net|net/(http|smtp)|os/exec|io/(fs|ioutil))$|sql|orm\b|pgx|mongo|redis|bolt|badger|etcd|elastic|kafka|amqp|nats`)

// IsInfrastructure reports whether a library is for a database, the network or files. Its errors make the most telling
// examples in messages.
func IsInfrastructure(pkg string) bool { return infrastructure.MatchString(pkg) }

// IsRemote reports whether a library is for a database or the network, which can be down.
func IsRemote(pkg string) bool {
	return IsInfrastructure(pkg) && pkg != "os" && pkg != "os/exec" && !strings.HasPrefix(pkg, "io/")
}

// IsServerOrOption reports whether a type of an RPC framework is its server, or an option for its server or handlers.
func IsServerOrOption(typeName string) bool {
	return serverOrOption.MatchString(typeName)
}

var serverOrOption = regexp.MustCompile(`\.(Server|ServerOption|HandlerOption)$|/server\.Option$`)
