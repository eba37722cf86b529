//go:build unix

package main

import (
	"os"
	"runtime"
	"syscall"
)

// peakBytes is the most memory that a finished process had resident.
func peakBytes(state *os.ProcessState) int64 {
	var unitBytes int64 = 1024
	if runtime.GOOS == "darwin" {
		unitBytes = 1
	}
	return unitBytes * int64(state.SysUsage().(*syscall.Rusage).Maxrss) //nolint:unconvert // it has 32 bits on some systems
}
