package engine

import "github.com/sideband-synth/sideband/internal/base/gm"

// sound is what General MIDI has on the channel.
func (c *channel) sound() gm.Sound { return c.selection.Sound(c.module().standard, c.numberInPort()) }

// isRhythm reports whether General MIDI has drums on the channel, whatever plays there.
func (c *channel) isRhythm() bool { return c.selection.IsDrums(c.module().standard, c.numberInPort()) }

// followSelection gives the channel the sound that General MIDI has for it, if the engine plays by those rules.
func (c *channel) followSelection() {
	l := c.synth.layout
	if !l.isGeneralMIDI() || !l.hasPrograms || c.isPinned() || len(l.setList) > 0 {
		return
	}
	if sound := c.sound(); sound.Keys != nil {
		c.choose(drumProgram)
	} else if len(l.program(sound.Program)) > 0 {
		c.chooseSound(sound.Program)
	}
}

// kitKey returns the key of a zone's kit for one that is played. Only the song
// kit has other kits and effects within it; another plays as it is, and no effect.
func (p *part) kitKey(played int) (key int, sounds bool) {
	switch keys := p.channel.sound().Keys; {
	case keys == nil:
		return played, true
	case p.zone.instrument.isSongKit:
		return keys.Of(played)
	default:
		return played, p.channel.isRhythm()
	}
}
