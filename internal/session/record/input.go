package record

import (
	"time"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/midi"
)

// sensingTimeout is the engine's: after so long a silence, it releases an input that sends active sensing.
const sensingTimeout = 330 * time.Millisecond

// An input is a MIDI input, or the views, which have no name.
type input struct {
	name   string
	source uint16
	// deadline is when it must next be heard from, or 0 if it does not send active sensing. The recorder's lock guards it.
	deadline time.Duration
}

// A message is a channel message, a SysEx, a system reset, or an event for which markerOf has a text.
type message struct {
	at    time.Duration
	input *input
	midi.Message
	// sysEx is nil unless it is one, which keeps the others small.
	sysEx *string
}

// bytes is the memory that the message takes.
func (m message) bytes() int {
	const own, ofText = 32, 16
	if m.sysEx == nil {
		return own
	}
	return own + ofText + len(*m.sysEx)
}

func bytesOf(e engine.Event) midi.Message {
	return midi.Message{Status: e.Status, Data1: e.Data1, Data2: e.Data2}
}

var release = bytesOf(engine.Release(0))

// Hear takes an event that has just come from the named input, or with no name from a view.
// It never waits for the disk.
func (r *Recorder) Hear(event engine.Event, inputName string) {
	r.mu.Lock()
	defer r.mu.Unlock()
	now := r.now()
	r.releaseSilentInputs(now)
	from := r.inputs[event.Source]
	if from == nil || from.name != inputName {
		from = &input{name: inputName, source: event.Source}
		r.inputs[event.Source] = from
	}
	m := message{at: now, input: from, Message: bytesOf(event)}
	if body := event.SysEx; body != "" {
		m.sysEx = &body
	}
	switch {
	case m.Message == release:
		from.deadline = 0
	case m.Status == midi.ActiveSensing, from.deadline != 0:
		from.deadline = now + sensingTimeout
	}
	if midi.IsChannel(m.Status) && m.Data1|m.Data2 <= midi.MaxData || m.sysEx != nil || markerOf(m.Message) != "" {
		r.keep(m)
	}
}

func (r *Recorder) releaseSilentInputs(now time.Duration) {
	for _, in := range r.inputs {
		if in.deadline != 0 && in.deadline <= now {
			r.keep(message{at: in.deadline, input: in, Message: release})
			in.deadline = 0
		}
	}
}

func (r *Recorder) keep(m message) {
	r.history.add(m)
	if r.midi.running() {
		r.midi.add(m)
	}
}
