// Package nakedreturn defines the nakedreturn analyzer.
package nakedreturn
