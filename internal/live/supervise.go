package live

import (
	"context"
	"fmt"
	"strings"
	"time"

	"github.com/sideband-synth/sideband/audioout"
)

const (
	retryInterval = 500 * time.Millisecond
	// For this long after a loss only the same route will do. A server that is restarting
	// needs its card back, and its ALSA plug-in answers before it has any outputs.
	sameRouteTime = 5 * time.Second
)

// A suspension is a request to run a function while there is no player.
type suspension struct {
	during func()
	over   chan struct{}
}

// Suspend fades the sound out, lets go of the device, and calls during. Then the session
// goes on from where it stood, with no key down and no pedal or wheel held.
func (s *Session) Suspend(during func()) {
	s.mu.Lock()
	s.interrupt()
	s.mu.Unlock()
	request := suspension{during, make(chan struct{})}
	select {
	case s.suspensions <- request:
		<-request.over
	case <-s.done:
	}
}

// untilSuspended returns a context that the next Suspend ends.
func (s *Session) untilSuspended(ctx context.Context) context.Context {
	s.mu.Lock()
	defer s.mu.Unlock()
	ctx, s.interrupt = context.WithCancel(ctx)
	return ctx
}

// supervise keeps a player running until ctx ends. The first, which belongs to awake, may be nil.
func (s *Session) supervise(ctx, awake context.Context, first *run) {
	defer close(s.done)
	for r := first; ; r = nil {
		s.keepPlaying(awake, r)
		select {
		case <-ctx.Done():
			return
		case request := <-s.suspensions:
			request.during()
			s.silence.cause = "Sideband was suspended"
			s.wasSuspended = true
			awake = s.untilSuspended(ctx)
			close(request.over)
		}
	}
}

// keepPlaying returns when ctx has ended and the player has gone.
func (s *Session) keepPlaying(ctx context.Context, r *run) {
	if r == nil {
		r = s.reconnect(ctx)
	}
	for r != nil {
		err := s.takeReport(r)
		if err == nil {
			continue
		}
		if !pause(ctx, retryInterval/10) { // a signal to both processes may reach the child first
			return
		}
		status := s.Status()
		status.Dropouts++
		s.status.Store(&status)
		s.silence.cause = "the audio was lost"
		s.Notify(fmt.Sprintf("Audio lost: %v. Trying again until it returns.", err))
		r = s.reconnect(ctx)
	}
}

// reconnect returns nil if ctx ends first.
func (s *Session) reconnect(ctx context.Context) *run {
	had := s.Status().Output
	hasPlayed := had.Rate != 0
	for began, lastCause := time.Now(), ""; ; {
		output := s.config.Output
		if hasPlayed && time.Since(began) < sameRouteTime {
			output.Device = sameRoute(output.Device, had.Device)
		}
		r, err := s.connect(ctx, output, false)
		if err == nil {
			if hasPlayed {
				s.Notify("Audio is back: " + Describe(s.Status().Output))
			}
			return r
		}
		if err.Error() != lastCause && ctx.Err() == nil && output == s.config.Output {
			lastCause = err.Error()
			s.Notify("Waiting for audio: " + lastCause + ".")
		}
		if !pause(ctx, retryInterval) {
			return nil
		}
	}
}

// sameRoute narrows a request for a default device to the route that it had led to.
func sameRoute(asked string, had audioout.Device) string {
	if asked != "" && !strings.EqualFold(asked, had.Host) {
		return asked
	}
	switch had.Host {
	case "JACK", "PipeWire":
		return had.Host + ":"
	case "ALSA":
		return had.Name + " (ALSA)"
	}
	return asked
}

// pause reports whether ctx outlasted it.
func pause(ctx context.Context, length time.Duration) bool {
	select {
	case <-ctx.Done():
		return false
	case <-time.After(length):
		return true
	}
}
