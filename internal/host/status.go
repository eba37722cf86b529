package host

import (
	"fmt"

	"github.com/sideband-synth/sideband/audioout"
	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/midi"
)

// Status is a host at one moment.
type Status struct {
	// These are as in engine.Status. Frame starts again with each device.
	Frame     int64
	Voices    int
	Silent    bool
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
	// RecordPresses counts over the host's whole life.
	RecordPresses int
	// Snapshot is the engine's, encoded. Like Moves, it is shared and must not be changed.
	Snapshot []byte
	// Moves are as in engine.Snapshot. They are shared, and must not be changed.
	Moves []engine.Move
	// Settled says that Zone, Zones and Moves take account of every Update and ForgetPrograms so far.
	Settled bool

	Output  audioout.Info
	Playing bool // false while there is no device
	// These count over the host's whole life.
	Seconds  float64 // of sound played
	Dropouts int
	Shed     int64
}

// Status returns the latest news. It never waits for the engine.
func (h *Host) Status() Status {
	settled := h.journal.holdsNoEdit() // first: a status is stored before its edits leave the journal
	status := *h.status.Load()
	status.Settled = settled
	return status
}

// publish stores a status, and then takes out of the journal what the engine's snapshot now holds.
func (h *Host) publish(status Status, held progress, snapshot []byte) {
	h.status.Store(&status)
	h.journal.confirm(held, snapshot)
	wake(h.news)
}

// announce calls Changed until the host ends. A slow call holds nothing else up.
func (h *Host) announce() {
	for h.config.Changed != nil {
		select {
		case <-h.news:
			h.config.Changed(h.Status())
		case <-h.done:
			return
		}
	}
}

// LatencySeconds is from a MIDI byte to the socket: an event waits one buffer, so that
// its timing is even, and then passes the engine and the device.
func LatencySeconds(output audioout.Info) float64 {
	return output.Latency.Seconds() + float64(output.BufferFrames+engine.Latency)/float64(output.Rate)
}

// Describe puts an output in one line.
func Describe(output audioout.Info) string {
	line := fmt.Sprintf("%s (%s), outputs %d,%d, %d Hz, latency %.1f ms", output.Device.Name, output.Device.Host,
		output.Outputs[0], output.Outputs[1], output.Rate, LatencySeconds(output)*1000)
	if output.Priority != "" {
		line += ", " + output.Priority + " priority"
	}
	return line
}
