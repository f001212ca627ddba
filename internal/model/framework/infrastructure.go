package framework

import "regexp"

var infrastructure = regexp.MustCompile(`^(os|net|net/(http|smtp)|os/exec|io/(fs|ioutil))$|sql|orm\b|pgx|mongo|redis|bolt|badger|etcd|elastic|kafka|amqp|nats`)

// IsInfrastructure reports whether a library is for a database, the network or files. Its errors make the most telling
// examples in messages; nothing else depends on this.
func IsInfrastructure(pkg string) bool { return infrastructure.MatchString(pkg) }

// IsServerOrOption reports whether a type of an RPC framework is its server, or an option for its server or handlers.
func IsServerOrOption(typeName string) bool {
	return serverOrOption.MatchString(typeName)
}

var serverOrOption = regexp.MustCompile(`\.(Server|ServerOption|HandlerOption)$|/server\.Option$`)
