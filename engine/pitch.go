package engine

import (
	"math"

	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/base/sysex"
)

// A pitch is what a part makes of a key that is played.
type pitch struct {
	// hz is 0 for a key that is shifted off the keyboard, or that the tuning or the kit leaves out.
	hz float64
	// tunedKey is the key after every shift. patchKey chooses the layers: it is
	// the same, unless a tuning program has put the key nearer to another.
	tunedKey, patchKey int
	// detuning is the semitones of hz that come from SysEx tunings.
	detuning float64
}

func (p *part) pitchOf(played int) pitch {
	c, z := p.channel, p.zone
	if z.drums {
		return p.drumPitch(played)
	}
	key := c.shift(played) + z.transpose
	if key < 0 || key >= midi.Keys || c.synth.tuning[key] == 0 {
		return pitch{}
	}
	detuning, nearest := c.detuning(key)
	hz := c.synth.tuning[key] * c.synth.transposition * c.synth.entryTransposition * math.Exp2(detuning/12)
	if tenths := c.settings.get(sysex.Detune) - sysex.DetuneCentre; tenths != 0 {
		hz = max(hz+float64(tenths)/10, hz/2)
	}
	return pitch{hz, key, nearest, detuning}
}

// drumPitch is neither tuned nor transposed with the rest.
func (p *part) drumPitch(played int) pitch {
	key, sounds := p.kitKey(played)
	key += p.zone.transpose
	if !sounds || key < 0 || key >= midi.Keys || p.channel.isRhythm() && p.channel.drums().get(played, sysex.DrumSounds) == 0 {
		return pitch{}
	}
	return pitch{hz: equalTemperament(key), tunedKey: key, patchKey: key}
}

// shift adds the key shifts of GS and XG, which spare the drums. A key that would leave the keyboard comes back by octaves.
func (c *channel) shift(key int) int {
	if c.isRhythm() {
		return key
	}
	key += c.settings.get(sysex.KeyShift) + c.module().get(sysex.MasterKeyShift) - 2*sysex.Centre
	for key < 0 {
		key += sysex.Octave
	}
	for key >= midi.Keys {
		key -= sysex.Octave
	}
	return key
}
