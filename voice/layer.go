package voice

import (
	"math"

	"github.com/sideband-synth/sideband/internal/base/kernel"
	"github.com/sideband-synth/sideband/voice/internal/envelope"
	"github.com/sideband-synth/sideband/voice/internal/wave"
)

const crossfadeFrames = 64

// A layer plays one pair. It moves in segments: lines or curves between control
// points, whose places depend on the note alone and never on the audio buffer.
type layer struct {
	// What every call of the mixer reads comes first, to share cache lines.
	until, start int64
	ended, mute  bool
	// direct means one rate, a steady pan and no filter, so that the kernels can add to the bus.
	// sine means that the modulator needs no table.
	direct, sine bool
	mode         mode
	shortcut     kernel.Oscillator
	shift        uint
	job          kernelJob
	// oldWave is set while one wave blends into another.
	wave, oldWave *wave.Table
	crossfadeEnd  int64

	// The segment.
	frames int64
	// straightFrames is as far as a straight line can go. The segment is curved if it is longer.
	straightFrames int64
	from, to       controlPoint
	arcs           arcs
	// The phases, in turns, and the envelopes stand at the segment's start.
	phases
	lfoCycles  float64
	amp, index envelope.Envelope
	// extras is nil in a layer with no pitch envelope, filter or unison.
	extras *extras

	pair *pair
	// parameters are the pair's, or after an edit those of its namesake in the new program.
	parameters    *parameters
	seed, lfoSeed uint64
	// clickGain is used by an organ's key click alone.
	clickGain float64

	// What readParameters last worked out. Of these, only the settings are smoothed.
	base                           settings // before the channel's expression
	carrierTracks, modulatorTracks bool
	lfoSpeed                       lfoSpeed
	waves                          *wave.Family

	ramp ramp
	// rampStale asks for a new ramp, and baseStale for the parameters to be read first.
	rampStale, baseStale bool

	// While the rate changes, the layer also plays at the old one.
	oldShift uint
	oldJob   kernelJob
	// The rate is looked at when the ramp is new, and otherwise when it is due.
	rateStale bool
	rateDue   int64
	// cappedByPitch says that what is left of a pitch envelope limits the index, or silences the layer.
	cappedByPitch bool

	// lfoTurns is the LFO's speed in this segment. A free one is not steered before lfoSettled.
	lfoTurns   float64
	lfoSettled int64

	nextWave *wave.Table
	blendEnd int64
}

func (l *layer) progress(now int64) float64 { return float64(now-l.start) / float64(l.frames) }

// plan ends one segment on this frame and lays out the next, or ends the layer.
func (l *layer) plan(v *Voice, now int64) {
	if v.fading && now >= v.fadeEnd {
		l.ended = true
		return
	}
	if l.frames == 0 {
		l.begin(v, now)
	} else {
		l.catchUp(now)
	}
	// A glide's end, or a pitch envelope's fall, may free a rate or lift the ceiling.
	if l.rampStale || now == v.glide.end && now > v.born || l.cappedByPitch && now >= l.rateDue {
		l.startRamp(v, now)
	}
	s := l.ramp.at(now, &v.pool.atStart)
	jumped := l.settleEnvelopes(v, s, now)
	last := l.spent(s)
	if last && l.from.amp == 0 {
		l.ended = true
		return
	}
	if l.pair.lfo.free {
		l.steerLFO(v.pool, now)
	}
	l.changeWave(v, now)
	if now >= l.crossfadeEnd && (l.rateStale || l.shift > 0 && now >= l.rateDue) {
		l.chooseRate(v, now)
	}

	l.laySegment(v, s, now, jumped || last)
	l.until = now + l.frames
	if last {
		l.to.amp, l.arcs.amp.To = 0, 0
	}
	l.prepare(v.pool.mixer)
}

// spent reports whether the amplitude envelope has fallen for good. While the key
// is down, a control on the sustain could still raise it.
func (l *layer) spent(s *settings) bool {
	if l.amp.Peak(greater(s.ampSustain, l.ramp.to.ampSustain)) >= envelope.Silence {
		return false
	}
	return l.pair.amp.OneShot || !l.parameters.controlled(ampEnvelope.sustain) || l.amp.Peak(1) < envelope.Silence
}

// begin puts the layer at the first control point of its note.
func (l *layer) begin(v *Voice, now int64) {
	ampTimes, indexTimes := l.readParameters(v, now)
	l.amp, l.index = envelope.New(&l.pair.amp, ampTimes), envelope.New(&l.pair.index, indexTimes)
	l.ramp.to = l.target(v, now)
	l.start = now
	l.joinHeldNote(v, now)
	l.wave = l.nextWave
	l.startLFO(v.pool, now)
	l.rampStale, l.baseStale = false, false
	l.shift = shiftFor(l.bandwidth(v, now))
	l.pointAfter(&l.from, v, 0)

	l.phases = l.startPhases(v, 1, 0, seedNoise)
	l.joinWheel(v, now)
	l.startIntegral(&l.phases)
	if l.inUnison() {
		l.startCopies(v)
	}
}

// catchUp moves the layer along its segment to this frame, which may be short of the end.
func (l *layer) catchUp(now int64) {
	elapsed, x := now-l.start, l.progress(now)
	l.amp.Advance(elapsed)
	l.index.Advance(elapsed)
	l.advance(&l.phases, x, l.arcs.carrier, l.arcs.modulator, l.job.drift)
	if l.extras != nil {
		l.catchUpExtras(now)
	}
	l.lfoCycles += float64(elapsed) * l.lfoTurns
	if elapsed == l.frames {
		l.from = l.to
		return
	}
	from, to := &l.from, &l.to
	*from = controlPoint{
		amp: l.arcs.amp.At(x), index: l.arcs.index.At(x), carrier: l.arcs.carrier.At(x), modulator: l.arcs.modulator.At(x),
		pan: lerp(from.pan, to.pan, x), mid: lerp(from.mid, to.mid, x), side: lerp(from.side, to.side, x),
		blend: lerp(from.blend, to.blend, x),
		extraPoint: extraPoint{
			cutoff: l.arcs.cutoff.At(x), q: lerp(from.q, to.q, x),
			detune: lerp(from.detune, to.detune, x), spread: lerp(from.spread, to.spread, x),
		},
	}
}

// settleEnvelopes turns the envelopes' corners, and reports whether either level jumps.
func (l *layer) settleEnvelopes(v *Voice, s *settings, now int64) (jumped bool) {
	jumped = v.settle(&l.amp, s.ampSustain, now)
	jumped = v.settle(&l.index, s.indexSustain, now) || jumped
	if l.extras != nil {
		jumped = v.settle(&l.extras.pitch, s.pitchSustain, now) || jumped
		jumped = v.settle(&l.extras.cutoff, s.cutoffSustain, now) || jumped
	}
	return jumped
}

func (v *Voice) settle(e *envelope.Envelope, sustain float64, now int64) (jumped bool) {
	switch {
	case now < v.keyUp:
	case v.hasDamper:
		e.Damp(v.damping, sustain)
	default:
		e.KeyUp(sustain)
	}
	if e.ToCorner() > 0 {
		return false
	}
	before := e.Level(sustain)
	e.Settle()
	return math.Abs(e.Level(sustain)-before) > envelope.Silence
}

// changeWave blends into the next wave once the last blend is over.
func (l *layer) changeWave(v *Voice, now int64) {
	if now < l.blendEnd {
		return
	}
	l.oldWave = nil
	if l.wave != l.nextWave {
		l.oldWave, l.wave, l.blendEnd = l.wave, l.nextWave, now+v.pool.smoothFrames
		l.from.blend = 0
	}
}
