//go:build unix

package main

import (
	"os"
	"os/signal"
	"syscall"
)

// catchCtrlZ delivers each Ctrl-Z, which would stop this process and leave the audio process sounding.
func catchCtrlZ() <-chan os.Signal {
	pressed := make(chan os.Signal, 1)
	if !signal.Ignored(syscall.SIGTSTP) {
		signal.Notify(pressed, syscall.SIGTSTP)
	}
	return pressed
}

// stopUntilContinued does what Ctrl-Z does to other programs.
func stopUntilContinued() {
	continued := make(chan os.Signal, 1)
	signal.Notify(continued, syscall.SIGCONT)
	defer signal.Stop(continued)
	if syscall.Kill(os.Getpid(), syscall.SIGSTOP) == nil {
		<-continued
	}
}
