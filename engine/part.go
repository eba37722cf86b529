package engine

import (
	"math"

	"github.com/sideband-synth/sideband/internal/base/sysex"
	"github.com/sideband-synth/sideband/voice"
)

// maxStrikes is how many strikes of one key may ring together.
const maxStrikes = 4

// partState is what MIDI has set for one zone on one channel. A snapshot copies it whole.
type partState struct {
	lastKey  int // or none
	drawbars drawbarLevels
}

func newPartState() partState { return partState{lastKey: none, drawbars: untouchedDrawbars()} }

// A part is one zone as one channel plays it. It turns keys into notes.
type part struct {
	channel *channel
	zone    *liveZone
	partState
}

// enter brings a zone that is new to the channel to where its controllers stand.
func (p *part) enter() {
	*p.zone.touched = true
	p.zone.catchUp()
	p.joinConsole()
	p.zone.shareSwell()
	p.adoptRotorSwitches()
	p.adoptControllers()
}

// leave ends what the channel was holding in the zone.
func (p *part) leave() {
	p.zone.releaseRotors()
	p.forgetDrawbarMoves()
	for other := range p.zone.parts {
		if other.channel != p.channel && other.channel.isInPlay() {
			return
		}
	}
	p.zone.forgetProfileMoves()
}

// owns reports whether a note is the part's own, or is left over from an earlier program of its channel.
func (p *part) owns(n *note) bool {
	return n.manager == p.channel && (n.zone == p.zone || p.channel.partOf(n.zone) == nil)
}

// plays reports whether the zone has any sound for a key.
func (p *part) plays(key heldKey) bool {
	if !p.zone.covers(key) {
		return false
	}
	pitch := p.pitchOf(int(key.key))
	probe := voice.Note{Key: pitch.patchKey, Velocity: int(key.velocity), Manual: p.manual(pitch.tunedKey), Detached: true}
	return pitch.hz > 0 && p.zone.instrument.program.Plays(&probe)
}

// sound gives a key a voice: a new one, or in legato the one that is playing.
func (p *part) sound(key heldKey) {
	pitch := p.pitchOf(int(key.key))
	if pitch.hz == 0 {
		return // the tuning has changed since the key was pressed
	}
	fromHz, glideFrames := p.glide(pitch.hz)
	if n := p.legatoNote(key, pitch); n != nil {
		n.heldKey, n.caught, n.pitch, n.retuning = key, false, pitch, 0
		n.voice.Slide(pitch.patchKey, pitch.hz, glideFrames)
		n.express()
	} else {
		p.start(key, pitch, fromHz, glideFrames)
	}
	p.lastKey = int(key.key)
}

// start begins a note that glides in from a frequency, unless that is 0.
func (p *part) start(key heldKey, pitch pitch, fromHz float64, glideFrames int64) {
	p.zone.catchUp()
	if p.zone.chain() == nil {
		p.zone.borrowChain()
	}
	s, in, chain := p.channel.synth, p.zone.instrument, p.zone.chain()
	fresh := p.newNote(key, pitch)
	request := voice.Note{
		Program: in.program, Key: pitch.patchKey, Velocity: int(key.velocity),
		Hz: pitch.hz, Controllers: p.controllers(), Manual: fresh.manual,
	}
	request.ShiftSemitones, request.Centred = fresh.setUpDrum()
	request.Expression = fresh.expression()
	if in.organ != nil {
		request.Controllers, request.Detached = p.controllersWithDrawbars(), fresh.detached()
	}
	if !in.program.Plays(&request) {
		return
	}
	if fromHz > 0 && glideFrames > 0 {
		request.GlideSemitones, request.GlideFrames = 12*math.Log2(fromHz/pitch.hz), glideFrames
	}
	s.mixer.wake(chain, s.now)
	request.Bus = p.channel.busInto(chain)
	chain.noteStarted(p.zone.id, p.channel)

	n := s.notes.start(&fresh, &request)
	if n.member != nil {
		// MPE sends a note's pressure and timbre just ahead of it.
		for _, perNote := range perNoteSources {
			n.combine(perNote.source)
		}
	}
	p.displaceFor(n)
	n.updateSag()
}

func (p *part) newNote(key heldKey, pitch pitch) note {
	c := p.channel
	n := note{
		heldKey: key, zone: p.zone, chain: p.zone.chain(), manager: c, manual: p.manual(pitch.tunedKey), pitch: pitch,
		born: c.synth.now, down: true, sagGain: 1, brightness: 1, keyGain: 1, isDrum: p.zone.drums || c.isRhythm(),
	}
	if c.settings.get(sysex.RandomPan) != 0 {
		n.keyPan = n.randomPan()
	}
	if own := &c.synth.channels[key.channel]; own != c {
		n.member = own
		n.followMember()
	}
	return n
}

// displaceFor fades the notes that a new one takes the place of: the rest of a
// mono part, its choke group, and the quietest strike of its key if there are too many.
func (p *part) displaceFor(fresh *note) {
	alone, strikes := p.playingStyle() != poly, 1
	var quietest *note
	for other := range p.channel.synth.notes.all {
		if other == fresh || other.voice.Fading() || !p.owns(other) {
			continue
		}
		again := other.zone == fresh.zone && other.is(fresh.heldKey)
		fresh.caught = fresh.caught || again && other.caught
		switch {
		case alone && other.zone == fresh.zone, fresh.voice.Chokes(other.voice), fresh.group != 0 && other.group == fresh.group:
			other.fade()
		case again:
			strikes++
			if quietest == nil || other.voice.Quieter(quietest.voice) {
				quietest = other
			}
		}
	}
	if strikes > maxStrikes {
		quietest.fade()
	}
}
