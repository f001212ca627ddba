// Package property has only a test. It generates handlers from random chains of steps and ways out, runs them, and
// compares what their clients got with what leakcheck and nakedreturn report. To try more than the fixed sample:
//
//	go test ./internal/testkit/property -seed 7 -handlers 2000
package property
