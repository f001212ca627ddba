// Package contract holds what 'errlint routes -write' writes against independent validators, and against swag.
package contract
