// Command siblings imports them again, which is no new finding.
package main

import (
	_ "example.com/siblings/api"
	_ "example.com/siblings/billing"
	_ "example.com/siblings/shipping"
)

func main() {}
