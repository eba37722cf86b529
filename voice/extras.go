package voice

import (
	"math"

	"github.com/sideband-synth/sideband/voice/internal/envelope"
	"github.com/sideband-synth/sideband/voice/internal/filter"
)

// cutoffFlatness is flatness for the filter's cutoff, where it leaves a ripple of -90 dB.
const cutoffFlatness = 10 * flatness

// extras are the state of a layer's pitch envelope, filter and unison. Most layers
// have none of the three, and then carry no extras.
type extras struct {
	pitch, cutoff envelope.Envelope

	filtered bool
	filters  [numRates]filter.Filter
	// handingOver says that the new rate's filter has yet to take the old one's sound.
	handingOver bool
	// waking says that the layer has been mute, and lagging that the cutoff is behind its course.
	waking, lagging bool

	// wide says that the copies are spread, or have been while a filter could ring with it.
	wide   bool
	count  int
	copies [maxCopies]unisonCopy
	// placedFor is the control point for which the copies' ends were last worked out.
	placedFor extraPoint
}

// extraSettings are the settings that only a layer with extras has. In any other, all are 0.
type extraSettings struct {
	pitchSemitones, pitchSustain float64
	// cutoffOctaves is log₂ of the cutoff in turns a frame, and depthOctaves what the envelope adds.
	cutoffOctaves, depthOctaves float64
	cutoffSustain, keyTrack, q  float64
	detuneSemitones, spread     float64
}

func (s *extraSettings) interpolate(from, to *extraSettings, share float64) {
	s.combine(from, to, func(a, b float64) float64 { return lerp(a, b, share) })
}

// highest returns the larger of each setting here and in another.
func (s *extraSettings) highest(other *extraSettings) (highest extraSettings) {
	highest.combine(s, other, math.Max)
	return highest
}

func (s *extraSettings) combine(a, b *extraSettings, f func(a, b float64) float64) {
	s.pitchSemitones, s.pitchSustain = f(a.pitchSemitones, b.pitchSemitones), f(a.pitchSustain, b.pitchSustain)
	s.cutoffOctaves, s.depthOctaves = f(a.cutoffOctaves, b.cutoffOctaves), f(a.depthOctaves, b.depthOctaves)
	s.cutoffSustain, s.keyTrack, s.q = f(a.cutoffSustain, b.cutoffSustain), f(a.keyTrack, b.keyTrack), f(a.q, b.q)
	s.detuneSemitones, s.spread = f(a.detuneSemitones, b.detuneSemitones), f(a.spread, b.spread)
}

// An extraPoint is the extras' part of a control point. The cutoff is in turns a frame, and the detune in semitones.
type extraPoint struct{ cutoff, q, detune, spread float64 }

var (
	pitchDepth    = slotOf("pitch.depth")
	pitchEnvelope = envelopeSlotsOf("pitch")
)

func (p *pair) needsExtras() bool {
	return p.isFiltered() || p.copies > 1 || p.given.has(pitchDepth) || p.controlled(pitchDepth)
}

// readParameters adds the extras' share to a layer's base settings, and times their envelopes.
func (x *extras) readParameters(l *layer, p *parameters, v *Voice) {
	s := &l.base
	s.pitchSemitones = p.values[pitchDepth] * p.scaling(&pitchEnvelope, v.key, v.velocity)
	s.pitchSustain = p.sustain(&pitchEnvelope)
	if x.filtered {
		s.readFilter(p, v)
	}
	if x.count > 1 {
		s.readUnison(p, x.count)
	}
	pitchTimes, cutoffTimes := p.times(&pitchEnvelope, v.pool.rate), p.times(&cutoffEnvelope, v.pool.rate)
	if l.frames == 0 { // the layer is beginning
		x.pitch, x.cutoff = envelope.New(&l.pair.pitch, pitchTimes), envelope.New(&l.pair.cutoff, cutoffTimes)
	}
	x.pitch.SetTimes(pitchTimes)
	x.cutoff.SetTimes(cutoffTimes)
}

// addTo completes a control point.
func (x *extras) addTo(p *controlPoint, s *settings, at *moment, pool *Pool) {
	ratio := semitones(s.pitchSemitones * at.pitch)
	p.carrier, p.modulator = p.carrier*ratio, p.modulator*ratio
	if x.filtered {
		p.cutoff, p.q = s.cutoffAt(s.depthOctaves*at.cutoff, at.glide, at.onset*at.wave, pool.rate), s.q
	}
	// The copies close up as the pan nears a side, so that none passes it.
	p.detune, p.spread = s.detuneSemitones, s.spread*(1-math.Abs(p.pan))
}

func (x *extras) look(ahead *outlook, s *settings) {
	ahead.pitch = x.pitch.Outlook(s.pitchSustain).Times(s.pitchSemitones * (math.Ln2 / 12))
	ahead.cutoff = x.cutoff.Outlook(s.cutoffSustain).Times(s.depthOctaves * math.Ln2)
}

// catchUpExtras is the extras' part of catchUp.
func (l *layer) catchUpExtras(now int64) {
	l.extras.pitch.Advance(now - l.start)
	l.extras.cutoff.Advance(now - l.start)
	if l.inUnison() {
		l.catchUpCopies(now)
	}
}

// prepareExtras is the extras' part of prepare.
func (l *layer) prepareExtras(m *mixer) {
	if l.filtered() {
		l.prepareFilter(m)
	}
	if l.inUnison() {
		l.prepareCopies()
	}
}

// highestSemitones is the most that the pitch envelope and unison can yet raise the pitch.
func (x *extras) highestSemitones(s *settings) float64 {
	return max(s.pitchSemitones, 0)*x.pitch.Peak(s.pitchSustain) + s.detuneSemitones
}

// peakGain is about the most by which resonance and unison raise a layer's peaks.
func (x *extras) peakGain(s *settings) float64 {
	if x == nil {
		return 1
	}
	return float64(x.count) * max(s.q, 1)
}

// An extrasStock lends extras to the layers that need them.
type extrasStock struct{ free []*extras }

// newExtrasStock has enough for every layer of every voice, and of some that are fading.
func newExtrasStock(voices int) extrasStock {
	const fadingVoices = 16
	all := make([]extras, (voices+fadingVoices)*maxLayers)
	stock := extrasStock{free: make([]*extras, len(all))}
	for i := range all {
		stock.free[len(all)-1-i] = &all[i]
	}
	return stock
}

// runsShort reports whether a new voice might not get all that it needs.
func (s *extrasStock) runsShort() bool { return len(s.free) < maxLayers }

// take returns nil if none is left.
func (s *extrasStock) take(p *pair) *extras {
	if len(s.free) == 0 {
		return nil
	}
	x := s.free[len(s.free)-1]
	s.free = s.free[:len(s.free)-1]
	x.filtered, x.count = p.isFiltered(), p.copies
	return x
}

// giveBack takes nil too.
func (s *extrasStock) giveBack(x *extras) {
	if x != nil {
		*x = extras{}
		s.free = append(s.free, x)
	}
}
