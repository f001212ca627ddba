// Package httpmapping defines the httpmapping analyzer.
package httpmapping
