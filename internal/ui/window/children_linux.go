//go:build cgo

package window

import (
	"errors"
	"os"
	"os/signal"
	"time"

	"golang.org/x/sys/unix"
)

// childrenTimeout is how long WebKit's processes have in which to end. It is less than closeTimeout.
const childrenTimeout = time.Second

// endChildren ends WebKit's processes, and waits for them. If one does not end, it kills the whole group, this process too.
func endChildren() {
	group := os.Getpid()
	if unix.Getpgrp() != group { // Open did not start this process, so the group is another program's
		return
	}
	signal.Ignore(unix.SIGTERM)
	_ = unix.Kill(-group, unix.SIGTERM)
	overdue := time.AfterFunc(childrenTimeout, func() { _ = unix.Kill(-group, unix.SIGKILL) })
	defer overdue.Stop()
	for {
		if _, err := unix.Wait4(-group, nil, 0, nil); err != nil && !errors.Is(err, unix.EINTR) {
			return
		}
	}
}
