package voice

import (
	"math"

	"github.com/sideband-synth/sideband/voice/internal/envelope"
	"github.com/sideband-synth/sideband/voice/internal/wave"
)

// fullLevel is the peak of a patch at level 1: -12 dBFS.
const fullLevel = 0.251188643150958

// A tone is a layer's settings for one note, before envelopes, LFO and glide.
// Frequencies are in turns a frame.
type tone struct {
	gain, pan                float64
	carrier, modulator       float64
	indexMin, indexMax       float64
	ceiling                  float64 // the highest index that the top rate can hold
	ampSustain, indexSustain float64
	lfoSemitones, lfoAmp     float64
	lfoIndex                 float64
}

func (t *tone) hasLFO() bool { return t.lfoSemitones != 0 || t.lfoAmp != 0 || t.lfoIndex != 0 }

// peakIndex is the highest index that the tone reaches under an envelope of the given peak.
func (t *tone) peakIndex(envelopePeak float64) float64 {
	return max(t.indexMin, lerp(t.indexMin, t.indexMax, envelopePeak)) + t.lfoIndex
}

// An aim smooths a change of tone over 10 ms. It is a straight line, so that a
// stream of small changes joins up, or for a leap an S, which has no corners to be heard.
type aim struct {
	from, to   tone
	start, end int64
	leap       bool
}

// leapShare is the change of level or pan that counts as a leap.
const leapShare = 0.25

// at returns the tone on a frame. While the aim moves, it is worked out in scratch.
func (a *aim) at(frame int64, scratch *tone) *tone {
	if frame >= a.end {
		return &a.to
	}
	from, to, x := &a.from, &a.to, float64(max(frame-a.start, 0))/float64(a.end-a.start)
	if a.leap {
		x *= x * (3 - 2*x)
	}
	t := scratch
	t.gain, t.pan = lerp(from.gain, to.gain, x), lerp(from.pan, to.pan, x)
	t.carrier, t.modulator = lerp(from.carrier, to.carrier, x), lerp(from.modulator, to.modulator, x)
	t.indexMin, t.indexMax = lerp(from.indexMin, to.indexMin, x), lerp(from.indexMax, to.indexMax, x)
	t.ceiling = lerp(from.ceiling, to.ceiling, x)
	t.ampSustain, t.indexSustain = lerp(from.ampSustain, to.ampSustain, x), lerp(from.indexSustain, to.indexSustain, x)
	t.lfoSemitones, t.lfoAmp = lerp(from.lfoSemitones, to.lfoSemitones, x), lerp(from.lfoAmp, to.lfoAmp, x)
	t.lfoIndex = lerp(from.lfoIndex, to.lfoIndex, x)
	return t
}

// A setting is what the knobs make of one note, before the channel's expression.
type setting struct {
	tone
	carrierTracks, modulatorTracks bool
	lfoTurns                       float64
	waves                          *wave.Family
}

// readKnobs works out the layer's setting, and returns the pace of its envelopes.
func (l *layer) readKnobs(v *Voice) (ampTimes, indexTimes envelope.Times) {
	k, rate := l.dials.turned(&v.controllers), v.pool.rate
	keyHz := v.hz * l.pair.transpose
	if l.pair.stop != nil {
		keyHz = l.pair.stop.foldBack(keyHz)
	}
	turns := func(which knob, op operator, use uint64) float64 {
		hz := k.frequency(which, keyHz)
		if op.randomHz > 0 {
			hz = max(hz+op.randomHz*normal(hash(l.seed, use)), 0)
		}
		return hz / rate
	}
	brightness := k.scaling(index, v.key, v.velocity)
	l.setting = setting{
		tone: tone{
			gain: fullLevel * k[patchLevel] * k[layerLevel] * drawbarGain(k[drawbar]) * l.trim *
				k.scaling(amp, v.key, v.velocity),
			pan:       k[pan],
			carrier:   turns(carrier, l.pair.carrier, seedCarrier),
			modulator: turns(modulator, l.pair.modulator, seedModulator),
			indexMin:  k[indexMin] * brightness, indexMax: k[indexMax] * brightness,
			ampSustain: k.sustain(amp), indexSustain: k.sustain(index),
			lfoSemitones: k[lfoPitch] / 100, lfoAmp: k[lfoAmp], lfoIndex: k[lfoIndex],
		},
		carrierTracks: k.tracksKey(carrier), modulatorTracks: k.tracksKey(modulator),
		lfoTurns: k[lfoRate] / rate, waves: l.dials.family(&k),
	}
	if l.pair.amp.OneShot && len(l.pair.amp.Points) == 0 {
		// Nothing else would end the note, so no control or edit may make it sustain.
		l.setting.ampSustain = 0
	}
	return k.times(amp, rate), k.times(index, rate)
}

// tracked multiplies those of a carrier and a modulator that follow the key.
func (s *setting) tracked(carrier, modulator, by float64) (float64, float64) {
	if s.carrierTracks {
		carrier *= by
	}
	if s.modulatorTracks {
		modulator *= by
	}
	return carrier, modulator
}

// target returns the tone that the layer should reach, and chooses its wave.
func (l *layer) target(v *Voice, now int64) tone {
	t := l.setting.tone
	t.gain *= v.expression.Gain
	t.indexMin *= v.expression.Brightness
	t.indexMax *= v.expression.Brightness
	t.pan = min(max(t.pan+v.expression.Pan, -1), 1)
	t.carrier, t.modulator = l.setting.tracked(t.carrier, t.modulator, v.bend)

	_, settled := l.setting.tracked(0, t.modulator, semitones(v.glide.to))
	l.nextWave = l.setting.waves.At(settled * v.pool.rate)

	band := l.highestBand(&t, v, now)
	ceiling, fits := band.ceiling(t.peakIndex(1), v.pool.topTurns)
	if t.ceiling = ceiling; !fits {
		t.gain = 0
	}
	return t
}

// dormant reports whether the layer's own settings have silenced it, as a
// drawbar that is pushed in does. It then takes no notice of its channel's expression.
func (l *layer) dormant() bool { return l.setting.gain == 0 && l.mute && l.aim.end <= l.start }

// wake puts a dormant layer where the channel has got to meanwhile.
func (l *layer) wake(v *Voice, t *tone, now int64) {
	l.aim, l.start = aim{to: *t}, now
	l.from = l.pointAfter(v, 0)
	if l.pair.carrier.free {
		l.carrierTurns = l.pair.carrier.startTurns(l.from.carrier, now)
	}
	if l.pair.isWheel() {
		l.joinWheel(v, now)
	}
}

// takeAim starts the layer towards its new tone.
func (l *layer) takeAim(v *Voice, now int64) {
	wasDormant := l.dormant()
	if l.knobsStale {
		ampTimes, indexTimes := l.readKnobs(v)
		l.amp.SetTimes(ampTimes)
		l.index.SetTimes(indexTimes)
	}
	l.stale, l.knobsStale, l.rateStale = false, false, true
	if to := l.target(v, now); to != l.aim.to {
		from := *l.aim.at(now, new(tone))
		if wasDormant {
			from = to
			from.gain = 0
			l.wake(v, &from, now)
		}
		leap := math.Abs(to.gain-from.gain) > leapShare*max(to.gain, from.gain) || math.Abs(to.pan-from.pan) > leapShare
		l.aim = aim{from, to, now, now + v.pool.smoothFrames, leap && now >= l.aim.end}
	}
}
