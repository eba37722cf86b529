package host

import (
	"slices"
	"time"

	"github.com/sideband-synth/sideband/audioout"
	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/midi"
)

// Parent and child are one program, and talk over the child's standard input and output:
//
//	parent: request      child: reply
//	parent: setup        child: a report 30 times a second, or once a second while it has no news
//	parent: commands...
//
// Commands are as command.go has them, and the rest is gob. The child fades out
// and ends when its input closes.

// Subcommand is the argument with which the program must call Serve.
const Subcommand = "audio-process"

type request struct {
	Output   audioout.Config
	InPlugin bool
	ListOnly bool
	// ListOnFailure is not always wanted, because listing opens every card.
	ListOnFailure bool
}

type reply struct {
	Devices []audioout.Device
	Info    audioout.Info
	Fault   string
}

// A setup is a checkpoint, encoded, and the rest of the song.
type setup struct {
	Performance []byte
	Snapshot    []byte
	Song        packedSong
}

// A report is the child's news since the one before.
type report struct {
	// These are as in engine.Status.
	Voices    int
	Silent    bool
	Shed      int64
	Load      float64
	Keys      [midi.Keys]bool
	Notes     [len(engine.Status{}.Notes)]engine.NoteStatus
	Wheels    engine.WheelStatus
	Rotor     string
	Rotors    [len(engine.Status{}.Rotors)]engine.RotorStatus
	Zone      engine.ZoneID
	Zones     [midi.Channels]engine.ZoneID
	Tempo     float64
	TempoFrom string
	Entry     int
	OnSetList bool
	Backing   engine.BackingStatus
	// RecordPresses are those since the report before.
	RecordPresses int

	// Snapshot is the engine's, encoded. It is empty if it is as in the report before.
	Snapshot []byte
	// The snapshot holds the song's events before Frame, and the first Held of the journal's entries.
	Frame int64
	Held  progress

	Output   audioout.Info
	Dropouts int
	// SongDone says that every event of the song has acted.
	SongDone bool
	// Audio is what was just played, left and right interleaved.
	Audio []float32
	// Heard is the MIDI that a DAW has just played.
	Heard []heardMessage
	// MissedFrames counts the frames, so far, that were played but left out of
	// Audio because the parent did not keep up.
	MissedFrames int64
	// Stalled is for how long, so far, the device has kept a playing engine waiting.
	Stalled time.Duration
	// Compiling is the time that edits have taken since the report before.
	Compiling time.Duration
	// Fault is why the child is giving up; such a report holds nothing else.
	Fault string
}

// describe returns a status with what the report says of the engine in place of what it had.
func (r *report) describe(status Status) (Status, error) {
	status.Voices, status.Silent, status.Load, status.Keys = r.Voices, r.Silent, r.Load, r.Keys
	status.Rotor, status.Zone, status.Zones = r.Rotor, r.Zone, r.Zones
	status.Notes, status.Wheels, status.Rotors = r.Notes, r.Wheels, r.Rotors
	status.Tempo, status.TempoFrom = r.Tempo, r.TempoFrom
	status.Entry, status.OnSetList, status.Backing = r.Entry, r.OnSetList, r.Backing
	status.RecordPresses += r.RecordPresses
	if len(r.Snapshot) == 0 {
		return status, nil
	}
	var snapshot engine.Snapshot
	err := snapshot.UnmarshalBinary(r.Snapshot)
	status.Moves, status.Snapshot = snapshot.Moves, slices.Clone(r.Snapshot)
	return status, err
}
