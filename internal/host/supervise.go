package host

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

// supervise keeps a child running until ctx ends. The first, which belongs to awake, may be nil.
func (h *Host) supervise(ctx, awake context.Context, first *run) {
	defer h.end()
	for r := first; ; {
		h.keepPlaying(awake, r)
		select {
		case <-ctx.Done():
			return
		case request := <-h.breaks:
			h.goOnSilently()
			awake = h.untilBreak(ctx)
			r = request(func(output audioout.Config) (*run, error) {
				r, err := h.connect(awake, output, false)
				if err != nil {
					h.goOnSilently()
				}
				return r, err
			})
		}
	}
}

// superviseSilence is supervise for a host that has only the stand-in.
func (h *Host) superviseSilence(ctx context.Context) {
	defer h.end()
	for {
		select {
		case <-ctx.Done():
			return
		case request := <-h.breaks:
			request(func(audioout.Config) (*run, error) { return nil, errNoDevice })
		}
	}
}

func (h *Host) end() {
	h.journal.close()
	h.stopStandIn()
	close(h.done)
}

// goOnSilently sees that there is a stand-in. With no engine at all, the host can only end.
func (h *Host) goOnSilently() {
	if err := h.startStandIn(); err != nil {
		h.notify(fmt.Sprintf("Cannot go on: %v.", err))
		h.journal.close()
		h.stop()
	}
}

// keepPlaying returns when ctx has ended and the child has gone.
func (h *Host) keepPlaying(ctx context.Context, r *run) {
	if r == nil {
		r = h.reconnect(ctx)
	}
	for r != nil {
		err := h.takeReport(r)
		if err == nil {
			continue
		}
		if !pause(ctx, retryInterval/10) { // a signal to both processes may reach the child first
			return
		}
		status := h.Status()
		status.Dropouts++
		h.status.Store(&status)
		h.silence.cause = "the audio was lost"
		h.notify(fmt.Sprintf("Audio lost: %v. Trying again until it returns.", err))
		r = h.reconnect(ctx)
	}
}

// reconnect returns nil if ctx ends first.
func (h *Host) reconnect(ctx context.Context) *run {
	had := h.Status().Output
	hasPlayed := had.Rate != 0
	h.goOnSilently()
	for began, lastCause := time.Now(), ""; ; {
		output := h.output
		if hasPlayed && time.Since(began) < sameRouteTime {
			output.Device = sameRoute(output.Device, had.Device)
		}
		r, err := h.connect(ctx, output, false)
		if err == nil {
			if hasPlayed {
				h.notify("Audio is back: " + Describe(h.Status().Output))
			}
			return r
		}
		h.goOnSilently() // a child that opened its device and then failed has stopped the stand-in
		if err.Error() != lastCause && ctx.Err() == nil && output == h.output {
			lastCause = err.Error()
			h.notify("Waiting for audio: " + lastCause + ".")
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
