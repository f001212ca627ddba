package framework

import "regexp"

var infrastructure = regexp.MustCompile(`^(os|net|net/(http|smtp)|os/exec|io/(fs|ioutil))$|sql|orm\b|pgx|mongo|redis|bolt|badger|etcd|elastic|kafka|amqp|nats`)

// IsInfrastructure reports whether a library is for a database, the network or files. Its errors make the most telling
// examples in messages; nothing else depends on this.
func IsInfrastructure(pkg string) bool { return infrastructure.MatchString(pkg) }
