package engine

import _ "unsafe" // for linkname

// Between pin and unpin Go's scheduler leaves a goroutine alone, so a garbage collection
// waits for the buffer and not the buffer for the collection. Nothing in between may block.
// The runtime has promised to keep both functions: see go.dev/issue/67401.

//go:linkname pin runtime.procPin
func pin() int

//go:linkname unpin runtime.procUnpin
func unpin()
