package engine

import (
	"github.com/sideband-synth/sideband/internal/base/gm"
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/base/sysex"
)

// resetMIDI is MIDI's system reset. Notes are released and tails ring on, and all
// that MIDI has set returns to how it started, but for the set list's place, the faders and the backing song.
func (s *synth) resetMIDI() {
	s.notes.releaseAll()
	s.keyboards = keyboards{}
	s.closePorts()
	s.modules, s.tuningPrograms.count = [sysex.Ports]module{}, 0
	for port := range sysex.Ports {
		s.drumSetups.resetPort(port)
	}
	s.resetPort(0)
}

// resetModule is the reset of GM, GM2, GS or XG, which stays on its port and keeps the tuning programs.
// The ports that share its module only take up the new standard.
func (s *synth) resetModule(port int, standard gm.Standard) {
	channels := s.channelsOf(port)
	for i := range channels {
		channels[i].releaseAll()
	}
	s.modules[port] = module{standard: standard, isOwn: port > 0}
	s.drumSetups.resetPort(port)
	if len(s.automated) > 0 { // the sound and its parameters are a DAW's, whatever an imported song begins with
		for i := range channels {
			channels[i].forgetSysEx()
		}
		return
	}
	s.resetPort(port)
	for i := range s.channels {
		if c := &s.channels[i]; c.port() != port && c.module() == &s.modules[port] && c.program != noProgram {
			c.followSelection()
		}
	}
}

// resetPort returns a port's channels to how they started. The zones go with the first.
func (s *synth) resetPort(port int) {
	channels := s.channelsOf(port)
	for i := range channels {
		channels[i].reset()
	}
	if port > 0 {
		return
	}
	s.hardware.forget()
	if s.mpe {
		s.channels[0].manage(midi.Channels - 1)
	}
	for z := range s.layout.zones {
		z.forgetMIDI()
	}
	for z := range s.layout.zones {
		z.startEffects()
	}
}

// reset makes the synth as new. What was sounding is rendered a little ahead,
// and fades out over whatever comes next.
func (s *synth) reset() {
	s.master.ending.capture(s)
	s.startAfresh()
}

// startAfresh is reset without the fade.
func (s *synth) startAfresh() {
	s.master.reset()
	s.backing.reset()
	s.setList, s.faders = setListState{}, faders{}
	s.clear()
	s.followEntry()
	s.settleGains()
}

// clear ends all sound of the synth's own channels at once, and forgets what MIDI has set on them.
func (s *synth) clear() {
	s.notes.pool.Reset()
	s.mixer.reset(s.now)
	s.notes.forgetEnded()
	s.resetMIDI()
	s.resetTempo()
	s.showFirstChannel()
	for z := range s.layout.zones {
		if z.stock != nil {
			z.own = nil
		} else {
			settings := z.heardEffects()
			z.chain().reset(&settings, s.now)
			z.chain().output.settle()
		}
	}
}
