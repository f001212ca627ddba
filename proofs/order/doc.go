// Package order holds servers that refuse every request, some of them in vain.
//
// Each exported function gives one. What a refusal should keep from the client is Secret, so the response shows whether
// the request carried on.
package order

// Secret is the body that the last handler sends.
const Secret = "the combination is 1234"

const refusal = "show a ticket"
