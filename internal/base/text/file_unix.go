//go:build unix

package text

import "syscall"

// noWait opens a FIFO at once, though it has no writer.
const noWait = syscall.O_NONBLOCK
