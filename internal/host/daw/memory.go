// Package daw is what the plugin and the audio process agree on: the memory that they
// share, and the parameters that a DAW automates. cmd/sideband-plugin has the other side.
package daw

import (
	"github.com/sideband-synth/sideband/internal/base/realtime"
)

// Version grows with any change to Memory, to the parameters or to the plugin's messages,
// so that a plugin which is still loaded after an upgrade is refused and not misread.
const Version = 2

// The limits of one turn. The plugin splits a longer block.
const (
	MaxFrames = 4096
	MaxEvents = 2048
)

// Memory is laid out as Shared is in the plugin's shared.h. The plugin makes it, and it outlasts any audio process.
type Memory struct {
	Version uint32
	Turns   realtime.Turns

	// These may change at any time, and are used atomically. The engine sets Idle, and the plugin the rest.
	Idle         uint32 // 1 while every sample would be 0, so that the plugin need not ask for any
	Watched      uint32 // 1 while the editor is open
	LateBlocks   uint32
	PeriodFrames uint32 // the DAW's usual block
	IsRealTime   uint32 // 1 if its audio thread has that priority

	// These describe a turn, and belong to whichever side has it.
	SkippedFrames uint32 // have passed since the last turn, while the engine was idle
	Frames        uint32
	IsExport      uint32
	EventCount    uint32
	Events        [MaxEvents]Event
	Left, Right   [MaxFrames]float32
}

// An Event acts on a frame of its turn. They come in order.
type Event struct {
	Frame uint32
	Kind  Kind
	Data  [3]byte
	Value float64
}

// A Kind says what an Event does.
type Kind uint8

// The kinds. Locate and Reset come only on frame 0.
const (
	MIDI     Kind = iota // Data is the message
	Automate             // Data[0] is a position among the Parameters
	Tempo                // in quarter notes a minute, or 0 if the DAW has none
	Beat                 // in quarter notes
	Locate               // the transport has started or jumped
	Reset                // the DAW has activated the plugin
	SysEx                // Data is the next bytes of a message, which real-time bytes fill up
)
