package voice

import "math"

// maxLayers is the most layers on one note. A patch may have 16, and an organ has up to 21.
const maxLayers = 21

// A Note is all that a voice needs to start.
type Note struct {
	Program       *Program
	Bus           *Bus
	Key, Velocity int
	// Hz is the key's frequency, before the patch's transposition and any bend.
	Hz          float64
	Expression  Expression
	Controllers *Controllers
	// The note glides in from GlideSemitones away, over GlideFrames.
	GlideSemitones float64
	GlideFrames    int64
	// Manual is the organ keyboard played, and Detached that no other key of it is held.
	Manual   Manual
	Detached bool
	// ShiftSemitones moves every operator, the fixed ones too, as when a drum is retuned.
	ShiftSemitones float64
	// Centred leaves out the patch's own pan.
	Centred bool
}

// Expression is what the channel does to a note, whatever its patch.
type Expression struct {
	// Gain multiplies the level, and Brightness the index.
	Gain, Brightness float64
	// Pan runs from -1 to 1, and adds to the patch's.
	Pan float64
	// Semitones bends the operators that follow the key.
	Semitones float64
}

// A Voice is one sounding note. Only the audio thread uses it. What it is told
// acts on the frame that its pool renders next.
type Voice struct {
	pool *Pool
	bus  *Bus
	slot int
	used int // layers

	released, fading bool
	// hasDamper says that Damp has taken the place of a release, and damping is its last word.
	hasDamper bool
	damping   float64
	// offClock says that a bend has left the note's free phases behind or ahead.
	offClock    bool
	fadeEnd     int64
	born, keyUp int64
	// first says that a layer begins or wakes on this frame.
	first bool
	// spent says that its last layer has ended, in this call of the pool's Render.
	spent bool

	program       *Program
	seed          uint64
	key, velocity int
	hz            float64
	shift         float64 // the note's ShiftSemitones, as a ratio
	centred       bool
	expression    Expression
	bend          float64 // the expression's semitones, as a ratio
	glide         glide
	controllers   Controllers
	console       console
	layers        [maxLayers]layer
}

func (v *Voice) start(note *Note, seed uint64) {
	now := v.pool.now
	v.bus = note.Bus
	v.program, v.seed = note.Program, seed
	v.key, v.velocity, v.hz = note.Key, note.Velocity, note.Hz
	v.shift, v.centred = semitones(note.ShiftSemitones), note.Centred
	v.expression = note.Expression
	v.bend = semitones(note.Expression.Semitones)
	v.controllers = *note.Controllers
	v.controllers.Move(velocity, float64(note.Velocity)/127)
	v.glide = glide{from: note.GlideSemitones, start: now, end: now + note.GlideFrames}
	v.born = now
	v.keyUp = math.MaxInt64
	v.released, v.fading, v.offClock, v.hasDamper = false, false, false, false
	v.goFirst()
	v.bus.Voices++
	if v.program.organ != nil {
		v.startOrgan(note)
		return
	}
	for i := range v.program.pairs {
		if pair := &v.program.pairs[i]; pair.plays(note) {
			v.addLayer(pair, uint64(i))
		}
	}
}

// addLayer has a pair begin on this frame, with the randomness that a number picks. It returns nil if there is no room.
func (v *Voice) addLayer(pair *pair, number uint64) *layer {
	if v.used == maxLayers {
		return nil
	}
	// The layers that a voice does not use are zero.
	l := &v.layers[v.used]
	if pair.needsExtras() {
		l.extras = v.pool.extras.take(pair)
		if l.extras == nil {
			return nil
		}
	}
	l.pair = pair
	l.parameters = &pair.parameters
	l.mode = pair.mode
	l.seed = hash(v.seed, number)
	l.until = v.pool.now
	v.used++
	return l
}

// noProgram stands in a voice that has ended, so that a late call on it does nothing.
var noProgram Program

// end lets go of the bus, the program and its waves, so that they can be freed.
func (v *Voice) end() {
	v.bus.Voices--
	v.bus = nil
	v.program = &noProgram
	v.fading = true
	for i := range v.layers[:v.used] {
		v.pool.extras.giveBack(v.layers[i].extras)
	}
	clear(v.layers[:v.used])
	v.used = 0
}

func (v *Voice) ended() bool { return v.bus == nil }

// Slot is a small number that no other voice of the pool has.
func (v *Voice) Slot() int { return v.slot }

// Express changes the note's gain, pan and bend, smoothly.
func (v *Voice) Express(expression Expression) {
	if expression != v.expression {
		v.offClock = v.offClock || expression.Semitones != v.expression.Semitones
		v.expression, v.bend = expression, semitones(expression.Semitones)
		v.expressionChanged()
	}
}

// Move tells the note that a source now stands at a position from 0 to 1.
func (v *Voice) Move(source Source, position float64) {
	v.controllers.Move(source, position)
	if v.program.listens[source] {
		v.parametersChanged()
	}
}

// Forget returns what a source has moved to the patch's own values.
func (v *Voice) Forget(source Source) {
	v.controllers.Forget(source)
	if v.program.listens[source] {
		v.parametersChanged()
	}
}

// Quieter reports whether the voice has less sound left in it than another.
func (v *Voice) Quieter(other *Voice) bool { return v.reach() < other.reach() }

// Edit gives the note the live values of an edited program, smoothly. The rest of
// it stays as it started. The program may be the note's own, after [Program.Set]
// or [Program.Suspend].
func (v *Voice) Edit(edited *Program) {
	if v.ended() {
		return
	}
	if edited != v.program {
		v.program = edited
		for i := range v.layers[:v.used] {
			v.layers[i].adopt(edited)
		}
	}
	v.parametersChanged()
}

// adopt takes the parameters of the layer's namesake in a program, if that is the same kind of pair.
func (l *layer) adopt(program *Program) {
	for i := range program.pairs {
		pair := &program.pairs[i]
		if pair.name == l.pair.name && pair.mode == l.pair.mode && pair.noise == l.pair.noise && (pair.isFiltered() || !l.filtered()) {
			l.parameters = &pair.parameters
			return
		}
	}
}

// MoveTo has the note play into another bus from the next frame.
func (v *Voice) MoveTo(bus *Bus) {
	if v.ended() {
		return
	}
	v.bus.Voices--
	v.bus = bus
	v.bus.Voices++
}

// Chokes reports whether two voices have a choke group in common.
func (v *Voice) Chokes(other *Voice) bool {
	for i := range v.layers[:v.used] {
		group := v.layers[i].pair.choke
		for j := 0; group != "" && j < other.used; j++ {
			if other.layers[j].pair.choke == group {
				return true
			}
		}
	}
	return false
}

// goFirst has the voice's layers plan while every other voice still stands on this
// frame, so that they can take a phase from one.
func (v *Voice) goFirst() { v.first, v.pool.someFirst = true, true }

// planFirst plans the layers that are due on this frame, for a voice that goes first.
func (v *Voice) planFirst() {
	for i := range v.layers[:v.used] {
		if l := &v.layers[i]; !l.ended && l.until == v.pool.now {
			l.plan(v, v.pool.now)
		}
	}
	v.first = false
}

// interrupt ends every layer's segment on this frame.
func (v *Voice) interrupt() {
	for i := range v.layers[:v.used] {
		v.layers[i].until = v.pool.now
	}
}

// expressionChanged has the layers that sound follow the note's expression.
func (v *Voice) expressionChanged() {
	for i := range v.layers[:v.used] {
		if l := &v.layers[i]; !l.dormant() {
			l.requestRamp(v.pool.now)
		}
	}
}

// parametersChanged has every layer read its parameters again, which may wake a dormant one.
func (v *Voice) parametersChanged() {
	for i := range v.layers[:v.used] {
		l := &v.layers[i]
		if l.dormant() {
			v.goFirst()
		}
		l.baseStale = true
		l.requestRamp(v.pool.now)
	}
	if v.isOrgan() {
		v.readConsole()
		v.addLeaks()
	}
}

// reach is the most that the voice's amplitude can yet be, left to itself.
func (v *Voice) reach() float64 {
	var sum float64
	for i := range v.layers[:v.used] {
		switch l := &v.layers[i]; {
		case l.frames == 0:
			return math.Inf(1)
		case !l.ended:
			sum += l.ramp.to.gain * l.amp.PeakAfter(v.pool.now-l.start, l.ramp.to.ampSustain) * l.extras.peakGain(&l.ramp.to)
		}
	}
	return sum
}

// level is the sum of the layers' amplitudes.
func (v *Voice) level() float64 {
	var sum float64
	for i := range v.layers[:v.used] {
		switch l := &v.layers[i]; {
		case l.frames == 0:
			return math.Inf(1) // it has not had its turn yet
		case !l.ended:
			sum += l.arcs.amp.At(l.progress(v.pool.now))
		}
	}
	return sum
}

// render plays the voice's filtered layers, or else its others, up to a frame. It reports whether
// any of those goes on, and whether it has passed over any.
func (v *Voice) render(end int64, filtered bool) (alive, passed bool) {
	pool := v.pool
	for i := range v.layers[:v.used] {
		l := &v.layers[i]
		if l.ended {
			continue
		}
		if l.filtered() != filtered {
			passed = true
			continue
		}
		for now := pool.now; now < end && !l.ended; {
			if now == l.until {
				l.plan(v, now)
				continue
			}
			stop := min(end, l.until)
			if !l.mute {
				pool.mixer.add(l, stretch{v.bus, int(now - pool.now), int(now - l.start), int(stop - now)})
			}
			now = stop
		}
		alive = alive || !l.ended
	}
	return alive, passed
}
