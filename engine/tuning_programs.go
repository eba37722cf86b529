package engine

import (
	"math"
	"slices"

	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/base/sysex"
)

// maxTuningPrograms is more than there are channels, so that one which no channel has chosen can always make room.
const maxTuningPrograms = 2 * sysex.Parts

// A tuningProgram is one of the MIDI Tuning Standard's.
type tuningProgram struct {
	port, number int
	// pitches has each key's in sysex.KeyTuningSteps, plus one; or 0 for a key that keeps the engine's tuning.
	pitches [midi.Keys]uint32
}

// tuningPrograms are those that have been sent, oldest first.
type tuningPrograms struct {
	room  [maxTuningPrograms]tuningProgram
	count int
}

func (t *tuningPrograms) all() []tuningProgram { return t.room[:t.count] }

func (t *tuningPrograms) find(port, number int) *tuningProgram {
	for i := range t.all() {
		if p := &t.room[i]; p.port == port && p.number == number {
			return p
		}
	}
	return nil
}

// A tuningChoice is a channel's tuning bank and program.
type tuningChoice struct {
	bank, program int
	isMade        bool
}

// enter takes a data entry for one of the two registered parameters.
func (t *tuningChoice) enter(parameter int, controller, value byte) {
	half := &t.program
	if parameter == midi.RPNTuningBank {
		half = &t.bank
	}
	switch controller {
	case midi.CCData:
		*half = int(value)
	case midi.CCIncrement:
		*half = min(*half+1, midi.MaxData)
	case midi.CCDecrement:
		*half = max(*half-1, 0)
	}
	t.isMade = true
}

// tuningProgram returns nil for a channel that has the engine's tuning.
func (c *channel) tuningProgram() *tuningProgram {
	s, port := c.synth, c.port()
	find := func(port int) *tuningProgram {
		if !c.tuning.isMade && !s.modules[port].hasTuning {
			return nil
		}
		return s.tuningPrograms.find(port, c.tuning.bank<<7|c.tuning.program)
	}
	if own := find(port); own != nil || s.modules[port].isOwn {
		return own
	}
	return find(0)
}

func (s *synth) tuneKey(port int, setting sysex.Setting) {
	t := &s.tuningPrograms
	program := t.find(port, setting.Number)
	if program == nil {
		if t.count == maxTuningPrograms {
			s.dropTuningProgram()
		}
		program = &t.room[t.count]
		*program = tuningProgram{port: port, number: setting.Number}
		t.count++
	}
	program.pitches[setting.Key] = uint32(setting.Value + 1)
	s.modules[port].hasTuning = s.modules[port].hasTuning || setting.Number == 0
}

// dropTuningProgram forgets the oldest that no channel has.
func (s *synth) dropTuningProgram() {
	t := &s.tuningPrograms
	for i := range t.all() {
		isChosen := false
		for j := range s.channels {
			isChosen = isChosen || s.channels[j].tuningProgram() == &t.room[i]
		}
		if !isChosen {
			t.count = len(slices.Delete(t.all(), i, i+1))
			return
		}
	}
}

// detuning returns by how many semitones SysEx has moved a key from the engine's
// tuning, and the key that lies nearest to where a tuning program has put it.
func (c *channel) detuning(key int) (semitones float64, nearest int) {
	semitones = float64(c.settings.get(sysex.Scale+sysex.PartParameter(key%sysex.Octave))-centred) / centred
	program, hz := c.tuningProgram(), c.synth.tuning[key]
	if program == nil || program.pitches[key] == 0 || hz == 0 {
		return semitones, key
	}
	pitch := float64(program.pitches[key]-1) / sysex.KeyTuningSteps
	return semitones + pitch - 12*math.Log2(hz/equalTemperament(0)), min(int(pitch+0.5), midi.Keys-1)
}

// A retuning is what one real-time message has moved: keys of a tuning program, or the scales of channels.
type retuning struct {
	program  int
	keys     [midi.Keys]bool
	channels uint64 // a bit for each
}

func (r *retuning) add(setting sysex.Setting) {
	switch note := setting.Number - int(sysex.Scale); {
	case !setting.IsRealTime:
	case setting.Kind == sysex.KeyTuning:
		r.program, r.keys[setting.Key] = setting.Number, true
	case setting.Kind == sysex.Part && note >= 0 && note < sysex.Octave:
		r.channels |= 1 << setting.Part
	}
}

// reaches takes the port that the message has come through.
func (r *retuning) reaches(n *note, port int) bool {
	c := n.manager
	return !n.zone.drums && (r.channels&c.bit() != 0 || r.keys[n.pitch.tunedKey] && c.tuningProgram() == c.synth.tuningPrograms.find(port, r.program))
}

// retune brings a sounding note to its present tuning.
func (n *note) retune() {
	semitones, _ := n.manager.detuning(n.pitch.tunedKey)
	n.retuning = semitones - n.pitch.detuning
}
