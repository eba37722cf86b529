package host

import (
	"context"
	"errors"

	"github.com/sideband-synth/sideband/audioout"
)

var (
	errNoDevice = errors.New("no audio device is used")
	errEnded    = errors.New("the sound has ended")
)

// takeBreak runs on the supervisor's goroutine while there is no child. It returns the child
// that it has started with connect, or nil to have the supervisor look for the device.
type takeBreak func(connect func(audioout.Config) (*run, error)) *run

// breakFor fades the sound out, lets go of the device, and waits for the request to be run.
func (h *Host) breakFor(request takeBreak) error {
	h.breaking.Lock()
	defer h.breaking.Unlock()
	if interrupt := h.interrupt.Load(); interrupt != nil {
		(*interrupt)()
	}
	over := make(chan struct{})
	select {
	case h.breaks <- func(connect func(audioout.Config) (*run, error)) *run {
		defer close(over)
		return request(connect)
	}:
		<-over
		return nil
	case <-h.done:
		return errEnded
	}
}

// untilBreak returns a context that the next break ends.
func (h *Host) untilBreak(ctx context.Context) context.Context {
	ctx, interrupt := context.WithCancel(ctx)
	h.interrupt.Store(&interrupt)
	return ctx
}

// Suspend fades the sound out, lets go of the device, and calls during. Then the host
// goes on from where it stood, with no key down and no pedal or wheel held.
func (h *Host) Suspend(during func()) {
	_ = h.breakFor(func(func(audioout.Config) (*run, error)) *run { // a host that has ended has nothing to suspend
		during()
		h.silence.cause = "Sideband was suspended"
		h.wasSuspended = true
		if isSilentForGood := h.interrupt.Load() == nil; isSilentForGood {
			h.order(letGo)
		}
		return nil
	})
}

// Restart fades the sound out, and goes on in a new engine that has the master settings
// of the latest Update. Sounding notes end, and all else stays as it stood, except that
// another Master.Channel lifts the pedals and centres the bend: a channel that is not heard never could.
func (h *Host) Restart() {
	_ = h.breakFor(func(connect func(audioout.Config) (*run, error)) *run { // a host that has ended has nothing to restart
		h.silence.cause = "the engine was restarted"
		r, err := connect(h.output)
		if err != nil { // the supervisor tries again, and says why it must; meanwhile the stand-in needs the settings
			h.stopStandIn()
			h.goOnSilently()
		}
		return r
	})
	h.editing.Lock()
	defer h.editing.Unlock()
	if h.channel != h.latest.Master.Channel {
		h.channel = h.latest.Master.Channel
		h.addEdit(appendCommand(nil, letGo, nil))
	}
}

// SetOutput is Restart on another output. If that does not open, the host returns to the one
// before. While it waits for a device, it takes other settings for that device on trust.
func (h *Host) SetOutput(output audioout.Config) error {
	var refusal error
	wasPlaying := h.Status().Playing
	ended := h.breakFor(func(connect func(audioout.Config) (*run, error)) *run {
		h.silence.cause = "the audio output was changed"
		r, err := connect(output)
		output.ResizeServer = false // only now, so that a later child leaves the server as it finds it
		switch {
		case err == nil:
			h.output = output
			h.notify("Audio is now: " + Describe(h.Status().Output))
		case wasPlaying:
			refusal = err
			r, _ = connect(h.output) // the supervisor tries again, and says why it must
		case output.Device == h.output.Device:
			h.output = output
		default:
			refusal = err
		}
		return r
	})
	return errors.Join(ended, refusal)
}
