// Package codeuniq defines the codeuniq analyzer.
package codeuniq
