//go:build !unix

package main

import "os"

// peakBytes is 0: this system does not report the memory of a finished process.
func peakBytes(*os.ProcessState) int64 { return 0 }
