// Package procpin keeps Go's scheduler away from a goroutine. Between Pin and Unpin a garbage
// collection waits for the goroutine, and not the goroutine for the collection. Nothing in
// between may wait for another goroutine.
// The runtime has promised to keep both functions: see go.dev/issue/67401.
package procpin

import _ "unsafe" // for linkname

// Pin may be nested.
//
//go:linkname Pin runtime.procPin
func Pin() int

// Unpin undoes one Pin.
//
//go:linkname Unpin runtime.procUnpin
func Unpin()
