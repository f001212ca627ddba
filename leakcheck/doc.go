// Package leakcheck defines the leakcheck analyzer.
package leakcheck
