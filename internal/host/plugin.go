package host

import (
	"errors"
	"os"
	"sync/atomic"

	"github.com/sideband-synth/sideband/engine"
)

// PluginDevice is the name of the output where a DAW drives the engine.
const PluginDevice = "DAW"

// pluginSource is the Source of the events that come from the DAW.
const pluginSource = 2

// ErrOtherVersion is the refusal of a plugin that was built with another release.
var ErrOtherVersion = errors.New("the plugin and the sideband program beside it are of different versions; restart the DAW, or install them again")

// A Plugin takes the sound card's place. Its MIDI and its automation go straight to the
// child, so the parent hears of them only afterwards. Config.Output must have the DAW's rate.
type Plugin struct {
	// Memory holds a daw.Memory.
	Memory *os.File
	// Heard, unless it is nil, gets the MIDI that has been played. It must not block.
	Heard func(engine.Event)
	// MacroMoved, unless it is nil, gets the controller of each macro that the DAW has moved. It must not block.
	MacroMoved func(controller int)
}

// A heardMessage is a MIDI message in a report, or movedMacro and then that macro's controller.
type heardMessage [3]byte

const movedMacro = 0

// event has come through every input, as a file's does.
func (m heardMessage) event() engine.Event {
	return engine.Event{Source: pluginSource, Status: m[0], Data1: m[1], Data2: m[2], Inputs: 1<<engine.MaxInputs - 1}
}

func (p *Plugin) hear(messages []heardMessage) {
	if p == nil {
		return
	}
	for _, m := range messages {
		switch {
		case m[0] == movedMacro && p.MacroMoved != nil:
			p.MacroMoved(int(m[1]))
		case m[0] != movedMacro && p.Heard != nil:
			p.Heard(m.event())
		}
	}
}

// A heardRing carries messages from the worker, which calls write, to one other goroutine, which calls read.
type heardRing struct {
	messages       [2048]heardMessage
	written, taken atomic.Int64
}

// write drops a message for which there is no room.
func (r *heardRing) write(m heardMessage) {
	if next := r.written.Load(); next-r.taken.Load() < int64(len(r.messages)) {
		r.messages[next%int64(len(r.messages))] = m
		r.written.Store(next + 1)
	}
}

// read appends all that is waiting.
func (r *heardRing) read(messages []heardMessage) []heardMessage {
	for next := r.taken.Load(); next < r.written.Load(); next = r.taken.Add(1) {
		messages = append(messages, r.messages[next%int64(len(r.messages))])
	}
	return messages
}
