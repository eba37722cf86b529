//go:build !unix

package main

import "os"

// Only Unix suspends a program on Ctrl-Z.

func catchCtrlZ() <-chan os.Signal { return nil }

func stopUntilContinued() {}
