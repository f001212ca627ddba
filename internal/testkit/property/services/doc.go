// Package services has only a test. It generates whole services from random codes, responders, handlers, middleware and
// routers, and runs each with every failure forced. What the clients get must equal what `errlint routes` lists. The
// generator predicts no answer: only the run says what is right. To try more than the fixed sample, and to keep the
// sources for a closer look:
//
//	go test ./internal/testkit/property/services -seed 7 -services 200 -keep /tmp/town
package services
