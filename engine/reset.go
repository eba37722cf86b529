package engine

import "github.com/sideband-synth/sideband/internal/base/midi"

// resetMIDI is MIDI's system reset. Notes are released and tails ring on, and all
// that MIDI has set returns to how it started, but for the set list's place, the faders and the backing song.
func (s *synth) resetMIDI() {
	s.notes.releaseAll()
	s.keyboards = keyboards{}
	s.hardware.forget()
	for i := range s.channels {
		s.channels[i].reset()
	}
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
