package engine

import "github.com/sideband-synth/sideband/voice"

// notes pairs each of a pool's voices with a note.
type notes struct {
	pool   *voice.Pool
	bySlot []note
	used   int // no slot from here on has had a note
	// scratch holds the controllers of a note that is about to start.
	scratch voice.Controllers
}

// all yields the notes that have a voice, oldest first.
func (ns *notes) all(yield func(*note) bool) {
	for _, v := range ns.pool.Active() {
		if !yield(&ns.bySlot[v.Slot()]) {
			return
		}
	}
}

// start gives a note a voice, and returns it in its place.
func (ns *notes) start(n *note, request *voice.Note) *note {
	n.voice = ns.pool.Start(request)
	slot := n.voice.Slot()
	ns.bySlot[slot] = *n
	ns.used = max(ns.used, slot+1)
	return &ns.bySlot[slot]
}

func (ns *notes) releaseAll() {
	for n := range ns.all {
		n.release()
	}
}

// forgetEnded empties the slots of notes whose chains are asleep, so that
// nothing keeps a zone that has been removed from being freed.
func (ns *notes) forgetEnded() {
	for i := range ns.bySlot[:ns.used] {
		if n := &ns.bySlot[i]; n.chain != nil && !n.chain.awake {
			*n = note{}
		}
	}
}

// A note is the engine's side of a voice: the key that it belongs to, and what holds it.
type note struct {
	heldKey
	voice *voice.Voice
	zone  *liveZone
	chain *chain
	// manager is the channel whose controllers the note has, and member its own
	// channel in an MPE zone, or nil.
	manager, member *channel
	manual          voice.Manual
	pitch           pitch
	// keyUp is the frame on which it was released, or its damper first fell.
	born, keyUp int64
	// down is the key, caught the sostenuto pedal; once nothing holds it, the note is released.
	down, caught, released bool
	// cutOff says that its song has gone back to the start, so that its channel's controllers are no longer its own.
	cutOff bool
	// damping is how hard its damper lies on it. Such a note is not released, since the pedal may yet catch it.
	damping float64

	// sagGain is the organ's sag. The rest come from the member channel.
	sagGain, pressure, brightness, semitones float64
	// own has where the member's perNoteSources stood while the key was down.
	own [len(perNoteSources)]position

	// These come from SysEx, and from a drum's NRPNs. retuning is in semitones, since the note began.
	keyGain, keyPan, keyPressure, retuning float64
	// isDrum spares it the master tuning. Drums of one group, unless that is 0, cut each other off.
	isDrum, stopsAtKeyUp bool
	group                int
}

// follows reports whether a channel's controllers reach the note. A member
// channel goes on to another note as soon as the key is lifted.
func (n *note) follows(c *channel) bool {
	return !n.cutOff && (n.manager == c || n.member == c && n.down)
}

func (n *note) followMember() {
	if n.member != nil && n.down {
		n.semitones = n.member.semitones(n.zone.bendOn(n.member), 0)
	}
}

func (n *note) expression() voice.Expression {
	c, z := n.manager, n.zone
	gain, semitones := n.moduleExpression()
	return voice.Expression{
		Gain:       z.levelOn(c) * n.sagGain * (1 + pressureGain*n.pressure) * n.keyGain * gain,
		Brightness: n.brightness,
		Pan:        c.module().balance(min(max(c.controls[z.input].pan+n.keyPan, -1), 1)),
		Semitones:  c.semitones(z.bendOn(c), z.instrument.bendRange) + n.semitones + n.retuning + semitones,
	}
}

// randomPan is a place that depends only on the note.
func (n *note) randomPan() float64 {
	const golden = 0x9E3779B97F4A7C15 // 2⁶⁴ over the golden ratio, which scatters neighbouring numbers
	scattered := (uint64(n.born)<<7 | uint64(n.key)) * golden
	scattered = (scattered ^ scattered>>32) * golden
	return float64(scattered>>11)/(1<<52) - 1
}

func (n *note) express() {
	if !n.cutOff {
		n.voice.Express(n.expression())
	}
}

// move and forget come after the source has moved on one of the note's channels.
func (n *note) move(source voice.Source, position float64) {
	if n.member == nil || !n.combine(source) {
		n.voice.Move(source, position)
	}
	n.followSources()
}

func (n *note) forget(source voice.Source) {
	if n.member == nil || !n.combine(source) {
		n.voice.Forget(source)
	}
	if source == voice.Aftertouch {
		n.keyPressure = 0
	}
	n.followSources()
}

// pressHarder is the pressure on the note's own key.
func (n *note) pressHarder(pressure float64) {
	n.keyPressure = pressure
	if n.member != nil {
		n.follow(voice.Aftertouch, position{pressure, true}, 0)
	} else {
		n.voice.Move(voice.Aftertouch, pressure)
	}
	n.followSources()
}

func (n *note) followSources() {
	if n.manager.settings.hasSources() {
		n.express()
	}
}

// releaseUnlessHeld leaves a note to its key or a pedal. A sustain pedal that works the rotors holds nothing.
func (n *note) releaseUnlessHeld() {
	if n.down || n.caught {
		return
	}
	in, keyboard := n.zone.instrument, n.manager.synth.keyboards.find(n.source)
	switch {
	case n.released:
	case in.rotor[bySustain] != rotorOff, n.zone.ignores.has(Sustain):
		n.release()
	case in.hasDampers:
		n.markKeyUp()
		n.damping = keyboard.damping(n.manager)
		n.voice.Damp(n.damping)
	case keyboard.sustain&n.manager.bit() == 0:
		n.release()
	}
}

func (n *note) release() {
	if !n.released {
		n.markKeyUp()
		n.down, n.caught, n.released = false, false, true
		n.voice.Release()
		if n.stopsAtKeyUp {
			n.voice.Fade()
		}
		n.updateSag()
	}
}

// markKeyUp comes before the note is released or damped.
func (n *note) markKeyUp() {
	if n.damping == 0 {
		n.keyUp = n.manager.synth.now
	}
}

// fade ends the note within 5 ms.
func (n *note) fade() {
	n.voice.Fade()
	n.down, n.released = false, true
}
