package voice

import "github.com/sideband-synth/sideband/voice/internal/envelope"

// fullLevel is the peak of a patch at level 1: -12 dBFS.
const fullLevel = 0.251188643150958

// settings are what a pair's parameters come to for one note, before the
// envelopes, LFO and glide. Frequencies are in turns a frame.
type settings struct {
	gain, pan                float64
	carrier, modulator       float64
	indexMin, indexMax       float64
	ceiling                  float64 // the highest index that the top rate can hold
	ampSustain, indexSustain float64
	lfoSemitones, lfoAmp     float64
	lfoIndex, lfoPan         float64
	lfoOctaves               float64
	extraSettings
}

// interpolate stores the settings that lie a share of the way between two others.
func (s *settings) interpolate(from, to *settings, share float64) {
	s.gain = lerp(from.gain, to.gain, share)
	s.pan = lerp(from.pan, to.pan, share)
	s.carrier = lerp(from.carrier, to.carrier, share)
	s.modulator = lerp(from.modulator, to.modulator, share)
	s.indexMin = lerp(from.indexMin, to.indexMin, share)
	s.indexMax = lerp(from.indexMax, to.indexMax, share)
	s.ceiling = lerp(from.ceiling, to.ceiling, share)
	s.ampSustain = lerp(from.ampSustain, to.ampSustain, share)
	s.indexSustain = lerp(from.indexSustain, to.indexSustain, share)
	s.lfoSemitones = lerp(from.lfoSemitones, to.lfoSemitones, share)
	s.lfoAmp = lerp(from.lfoAmp, to.lfoAmp, share)
	s.lfoIndex = lerp(from.lfoIndex, to.lfoIndex, share)
	s.lfoPan = lerp(from.lfoPan, to.lfoPan, share)
	s.lfoOctaves = lerp(from.lfoOctaves, to.lfoOctaves, share)
	if from.extraSettings == to.extraSettings {
		s.extraSettings = to.extraSettings
	} else {
		s.extraSettings.interpolate(&from.extraSettings, &to.extraSettings, share)
	}
}

// hasLFO relies on the depths never being negative.
func (s *settings) hasLFO() bool { return s.lfoSemitones+s.lfoAmp+s.lfoIndex+s.lfoPan+s.lfoOctaves > 0 }

// peakIndex is the highest index that is reached under an envelope of the given peak.
func (s *settings) peakIndex(envelopePeak float64) float64 {
	return greater(s.indexMin, lerp(s.indexMin, s.indexMax, envelopePeak)) + s.lfoIndex
}

// The keys that readParameters uses, each looked up once.
var (
	patchLevel    = slotOf("level")
	layerLevel    = extraSlot() // a layer's own "level", which multiplies the patch's
	pan           = slotOf("pan")
	carrier       = operatorSlotsOf("carrier")
	modulator     = operatorSlotsOf("modulator")
	feedback      = slotOf("modulator.feedback")
	ampEnvelope   = envelopeSlotsOf("amp")
	indexEnvelope = envelopeSlotsOf("index")
	indexMin      = slotOf("index.min")
	indexMax      = slotOf("index.max")
	lfoRate       = slotOf("lfo.rate")
	lfoBeats      = slotOf("lfo.beats")
	lfoPan        = slotOf("lfo.pan")
	lfoPitch      = slotOf("lfo.pitch")
	lfoAmp        = slotOf("lfo.amp")
	lfoIndex      = slotOf("lfo.index")
)

// readParameters works out the layer's base settings from its parameters and the
// note's controllers, key and velocity. It returns the times of its envelopes.
func (l *layer) readParameters(v *Voice, now int64) (ampTimes, indexTimes envelope.Times) {
	p := *l.parameters
	p.applyControls(v)

	rate := v.pool.rate
	keyHz, stopGain := v.hz*l.pair.transpose, 1.0
	if l.pair.stop != nil {
		keyHz, stopGain = l.readStop(&p, v)
	}
	loudness := p.scaling(&ampEnvelope, v.key, v.velocity)
	brightness := p.scaling(&indexEnvelope, v.key, v.velocity)
	l.base = settings{
		gain:         fullLevel * p.values[patchLevel] * p.values[layerLevel] * stopGain * loudness,
		pan:          p.values[pan],
		carrier:      l.scatter(p.frequency(&carrier, keyHz), l.pair.carrier, seedCarrier) * v.shift / rate,
		modulator:    l.scatter(p.frequency(&modulator, keyHz), l.pair.modulator, seedModulator) * v.shift / rate,
		indexMin:     p.values[indexMin] * brightness,
		indexMax:     p.values[indexMax] * brightness,
		ampSustain:   p.sustain(&ampEnvelope),
		indexSustain: p.sustain(&indexEnvelope),
		lfoSemitones: p.values[lfoPitch] / 100,
		lfoAmp:       p.values[lfoAmp],
		lfoIndex:     p.values[lfoIndex],
		lfoPan:       p.values[lfoPan],
	}
	if v.centred {
		l.base.pan = 0
	}
	if l.extras != nil {
		l.extras.readParameters(l, &p, v)
	}
	if l.pair.amp.OneShot && len(l.pair.amp.Points) == 0 {
		// Nothing else would end the note, so no control or edit may make it sustain.
		l.base.ampSustain = 0
	}
	l.carrierTracks = p.tracksKey(&carrier)
	l.modulatorTracks = p.tracksKey(&modulator)
	l.readLFORate(&p, v.pool, now)
	l.waves = p.waves
	return p.times(&ampEnvelope, rate), p.times(&indexEnvelope, rate)
}

// scatter adds an operator's random offset, which is the same all through a note, to a frequency.
func (l *layer) scatter(hz float64, op operator, use uint64) float64 {
	if op.randomHz <= 0 {
		return hz
	}
	return max(hz+op.randomHz*normal(hash(l.seed, use)), 0)
}

// tracked multiplies those of a carrier and a modulator that follow the key.
func (l *layer) tracked(carrier, modulator, by float64) (float64, float64) {
	if l.carrierTracks {
		carrier *= by
	}
	if l.modulatorTracks {
		modulator *= by
	}
	return carrier, modulator
}

// target returns the settings that the layer should reach: its base with the
// channel's expression, kept within the top rate. It also chooses the next wave.
func (l *layer) target(v *Voice, now int64) settings {
	s := l.base
	s.gain *= v.expression.Gain
	s.indexMin *= v.expression.Brightness
	s.indexMax *= v.expression.Brightness
	s.pan = min(max(s.pan+v.expression.Pan, -1), 1)
	s.carrier, s.modulator = l.tracked(s.carrier, s.modulator, v.bend)

	s.cutoffOctaves += s.keyTrack * v.expression.Semitones / 12

	_, afterGlide := l.tracked(0, s.modulator, semitones(v.glide.to))
	l.nextWave = l.waves.At(afterGlide * semitones(s.pitchSemitones*l.pair.pitch.HeldLevel(s.pitchSustain)) * v.pool.rate)

	band := l.highestBand(&s, v, now)
	ceiling, fits := band.ceiling(s.peakIndex(1), v.pool.topTurns)
	s.ceiling = ceiling
	l.cappedByPitch = s.pitchSemitones > 0 && (!fits || ceiling < s.peakIndex(1))
	if !fits {
		s.gain = 0
	}
	return s
}
