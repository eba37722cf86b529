//go:build unix

package main

import "golang.org/x/sys/unix"

// inForeground is false for a background job, which the system would stop for reading the terminal.
func inForeground() bool {
	foreground, err := unix.IoctlGetInt(unix.Stdin, unix.TIOCGPGRP)
	if err != nil {
		return true // there is no job control
	}
	own, err := unix.Getpgid(0)
	return err != nil || own == foreground
}
