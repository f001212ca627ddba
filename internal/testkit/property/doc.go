// Package property has only a test. It generates handlers from random chains of steps, runs them, and compares what
// leaked with what errlint reports. To try more than the fixed sample:
//
//	go test ./internal/testkit/property -seed 7 -handlers 2000
package property
