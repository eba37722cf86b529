// Package player runs the engine and the sound card in a child process, because
// PortAudio cannot recover from a lost device within one. [Launch] is the
// parent's side and [Serve] the child's.
//
// They speak gob over the child's standard input and output:
//
//	parent: request      child: reply
//	parent: setup        child: a Report 30 times a second
//	parent: commands...
//
// The child fades out and ends when its input closes.
package player

import (
	"time"

	"github.com/sideband-synth/sideband/audioout"
	"github.com/sideband-synth/sideband/engine"
)

// Subcommand is the argument with which the program must call Serve.
const Subcommand = "audio-process"

type request struct {
	Output   audioout.Config
	ListOnly bool
	// ListOnFailure is not always wanted, because listing opens every card.
	ListOnFailure bool
}

type reply struct {
	Devices []audioout.Device
	Info    audioout.Info
	Fault   string
}

// setup is an engine.Config with its patches as text, and the events to play.
type setup struct {
	Patch, Drums patchText
	Parts        map[int]patchText
	Bank         []patchText

	Voices, Transpose, Channel int
	GainDB                     float64
	VelocityCurve              string
	MPE                        bool
	Tuning                     []float64
	Seed                       uint64

	Events []engine.Event
}

type action int

const (
	sendEvent action = iota
	setPatch
	editPatch
)

type command struct {
	Action action
	Event  engine.Event
	Patch  patchText
}

// A Report is the child's news since the one before.
type Report struct {
	// These are as in engine.Status.
	Frame    int64
	Voices   int
	Silent   bool
	Shed     int64
	Load     float64
	Keys     [128]bool
	Rotor    string
	Drawbars [9]int
	// These stand for engine.Status.Patch and Patches; Player.Patch looks them up.
	PatchID  int
	PatchIDs [midiChannels]int

	Output   audioout.Info
	Dropouts int
	// EventsDone says that every event given to Start has acted.
	EventsDone bool
	// Audio is what was just played, left and right interleaved.
	Audio []float32
	// MissedFrames counts the frames, so far, that were played but left out of
	// Audio because the parent did not keep up.
	MissedFrames int64
	// Stalled is for how long, so far, the device has kept a playing engine waiting.
	Stalled time.Duration
	// Fault is why the child is giving up; such a report holds nothing else.
	Fault string
}
