package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"
	"time"
)

// graceTime is how long a command may take to wind up after a signal.
const graceTime = 1700 * time.Millisecond

// untilSignal returns a context that Ctrl-C, TERM or HUP ends. If the process
// is then stuck, on a driver or a pipe, it exits with the given status.
func untilSignal(stuckStatus int) context.Context {
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	if !signal.Ignored(syscall.SIGHUP) { // as under nohup
		signal.Notify(signals, syscall.SIGHUP)
	}
	ctx, cancel := context.WithCancel(context.Background())
	go func() {
		<-signals
		cancel()
		time.Sleep(graceTime)
		os.Exit(stuckStatus)
	}()
	return ctx
}
