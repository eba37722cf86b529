package engine

import (
	"math"

	"github.com/sideband-synth/sideband/voice"
)

const (
	// maxStrikes is how many strikes of one key may ring together.
	maxStrikes = 4
	// softVelocity is what the soft pedal leaves of a velocity: 5 dB less, and darker.
	softVelocity = 0.75
	// Under MPE, a patch that does not map them gains up to 6 dB from pressure,
	// and has its index halved to doubled by timbre.
	pressureGain  = 1
	timbreOctaves = 2
)

// A note is the engine's side of a voice: the key that it belongs to, and what holds it.
type note struct {
	heldKey
	instrument *instrument
	chain      *chain
	// part is the channel whose instrument and controllers the note has, and
	// member its own channel in an MPE zone, or nil.
	part, member *channel
	manual       voice.Manual
	born         int64
	// down is the key, caught the sostenuto pedal; once nothing holds it, the note is released.
	down, caught, released bool

	// touch is the organ's sag. The rest come from the member channel.
	touch, pressure, brightness, semitones float64
}

// follows reports whether a channel's controllers reach the note. A member
// channel goes on to another note as soon as the key is lifted.
func (n *note) follows(c *channel) bool { return n.part == c || n.member == c && n.down }

func (n *note) followMember() {
	if n.member != nil && n.down {
		n.semitones = n.member.semitones(0)
	}
}

func (n *note) expression() voice.Expression {
	c := n.part
	return voice.Expression{
		Gain:       c.trim * c.volume * c.swell * n.touch * (1 + pressureGain*n.pressure),
		Brightness: n.brightness,
		Pan:        c.pan,
		Semitones:  c.semitones(n.instrument.bendRange) + n.semitones,
	}
}

func (n *note) move(v *voice.Voice, source voice.Source, position float64) {
	v.Move(source, position)
	if n.member == nil || n.instrument.program.Listens(source) {
		return
	}
	switch source {
	case voice.Aftertouch:
		n.pressure = position
	case ccTimbre:
		n.brightness = math.Exp2(timbreOctaves * (position - 64.0/127))
	}
	v.Express(n.expression())
}

func (n *note) forget(v *voice.Voice, source voice.Source) {
	v.Forget(source)
	if source == voice.Aftertouch {
		n.pressure = 0
		v.Express(n.expression())
	}
}

// keyFrequency is 0 for a key that the tuning leaves out. Drums are neither tuned nor transposed.
func (e *Engine) keyFrequency(c *channel, key int) float64 {
	if c.instrument == e.drums {
		return equalTemperament(key)
	}
	return e.keyHz[key]
}

func (e *Engine) press(c *channel, key heldKey) {
	part := c.manager
	if e.keyFrequency(part, int(key.key)) == 0 {
		return
	}
	e.shown = part
	key.velocity = e.velocities[key.velocity]
	if e.keyboards.find(key.source).soft&part.bit() != 0 {
		key.velocity = max(uint8(float64(key.velocity)*softVelocity), 1)
	}
	in := part.instrument
	probe := voice.Note{Key: int(key.key), Velocity: int(key.velocity), Manual: in.organ.manual(part.number, int(key.key)), Detached: true}
	if !in.program.Plays(&probe) {
		return
	}
	part.held.add(key)
	e.sound(part, key)
}

// sound gives a key a voice: a new one, or in legato the one that is playing.
func (e *Engine) sound(part *channel, key heldKey) {
	from, glideFrames := e.glide(part)
	if v := e.legatoVoice(part, key); v != nil {
		n := &e.notes[v.Slot()]
		n.heldKey, n.caught = key, false
		v.Slide(int(key.key), e.keyFrequency(part, int(key.key)), glideFrames)
	} else {
		e.start(part, key, from, glideFrames)
	}
	part.lastKey, part.glideFrom = int(key.key), none
}

// start begins a note that glides in from a frequency, unless that is 0.
func (e *Engine) start(part *channel, key heldKey, fromHz float64, glideFrames int64) {
	in := part.instrument
	n := note{
		heldKey: key, instrument: in, chain: in.chain, part: part, manual: in.organ.manual(part.number, int(key.key)),
		born: e.frame, down: true, touch: 1, brightness: 1,
	}
	if c := &e.channels[key.channel]; c != part {
		n.member = c
		n.followMember()
	}
	request := voice.Note{
		Program: in.program, Bus: in.chain.bus, Key: int(key.key), Velocity: int(key.velocity),
		Hz: e.keyFrequency(part, int(key.key)), Expression: n.expression(), Controllers: &part.controllers,
		Manual: n.manual, Detached: in.organ != nil && e.detached(&n),
	}
	if !in.program.Plays(&request) {
		return
	}
	if fromHz > 0 && glideFrames > 0 {
		request.GlideSemitones, request.GlideFrames = 12*math.Log2(fromHz/request.Hz), glideFrames
	}
	e.tuneEffects(part, false)
	e.mixer.wake(in.chain, e.frame)
	in.chain.channels |= part.bit()

	v := e.pool.Start(&request)
	e.notes[v.Slot()] = n
	e.inheritMember(v)
	e.displace(v)
	e.sag(&n)
}

// inheritMember gives a note the pressure and timbre that were sent just ahead of it.
func (e *Engine) inheritMember(v *voice.Voice) {
	n := &e.notes[v.Slot()]
	if n.member == nil {
		return
	}
	for _, source := range [...]voice.Source{voice.Aftertouch, voice.Bend, ccTimbre} {
		if position, moved := n.member.controllers.Position(source); moved {
			n.move(v, source, position)
		}
	}
}

// displace fades the voices that a new one takes the place of: the rest of a
// mono channel, its choke group, and the oldest strikes of its key.
func (e *Engine) displace(fresh *voice.Voice) {
	n, active := &e.notes[fresh.Slot()], e.pool.Active()
	alone, strikes := n.part.playingStyle() != poly, 1
	for i := len(active) - 2; i >= 0; i-- {
		v := active[i]
		other := &e.notes[v.Slot()]
		if other.part != n.part || v.Fading() {
			continue
		}
		again := other.is(n.heldKey)
		if again {
			strikes++
			n.caught = n.caught || other.caught
		}
		if again && strikes > maxStrikes || alone && other.instrument == n.instrument || fresh.Chokes(v) {
			v.Fade()
			other.down, other.released = false, true
		}
	}
}

func (e *Engine) lift(c *channel, key heldKey) {
	part := c.manager
	keys := part.held.all()
	wasLatest := len(keys) > 0 && keys[len(keys)-1].is(key)
	part.held.remove(key.is)
	if keys = part.held.all(); wasLatest && len(keys) > 0 && part.playingStyle() != poly {
		e.sound(part, keys[len(keys)-1])
	}
	for _, v := range e.pool.Active() {
		if n := &e.notes[v.Slot()]; n.down && n.is(key) {
			n.down = false
			e.releaseUnlessHeld(v)
		}
	}
}

// liftAll lifts a source's keys on a channel. Its pedals still hold.
func (e *Engine) liftAll(c *channel, source uint16) {
	c.manager.held.remove(func(key heldKey) bool {
		return key.source == source && (!c.isMember() || int(key.channel) == c.number)
	})
	for _, v := range e.pool.Active() {
		if n := &e.notes[v.Slot()]; n.source == source && n.follows(c) {
			n.down = false
			e.releaseUnlessHeld(v)
		}
	}
}

func (e *Engine) release(v *voice.Voice) {
	if n := &e.notes[v.Slot()]; !n.released {
		n.down, n.caught, n.released = false, false, true
		v.Release()
		e.sag(n)
	}
}

// silence fades every note of a channel at once, and the tails of its chains
// where no other note is playing into them.
func (e *Engine) silence(c *channel) {
	c.held.count = 0
	for _, v := range e.pool.Active() {
		if n := &e.notes[v.Slot()]; n.part == c || n.member == c {
			v.Fade()
			n.down, n.released = false, true
		} else if !v.Fading() {
			n.chain.spared = true
		}
	}
	for chain := e.mixer.first; chain != nil; chain = chain.next {
		if chain.channels&c.manager.bit() != 0 && !chain.spared {
			chain.effects.Hush()
		}
		chain.spared = false
	}
}
