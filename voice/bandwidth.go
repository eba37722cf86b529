package voice

import (
	"math"

	"github.com/sideband-synth/sideband/voice/internal/decimate"
	"github.com/sideband-synth/sideband/voice/internal/wave"
)

const (
	// stretchLobes is how far Hann's side lobes reach before they sum to under
	// -100 dB, in multiples of the window's own frequency.
	stretchLobes = 48
	// fewestStretchLobes leave them under -90 dB. The index is limited only when not even these fit.
	fewestStretchLobes = 28
	// cauchyRarity is -ln of the level, -120 dB, at which a Cauchy formant ends.
	cauchyRarity = 13.8
	// shiftMargin keeps a note that is on the edge from going down a rate and up again.
	shiftMargin = 1.05
	// rateReviewFrames is how often an oversampled layer sees whether it can come down.
	rateReviewFrames = 1024
)

// A band is what decides how high a layer's sound reaches, at any index.
// Frequencies are in turns a frame.
type band struct {
	pair               *pair
	wave               *wave.Table
	carrier, modulator float64
}

// highestBand is the band of some settings at the top of their vibrato, and of what is left of the glide and the pitch envelope.
func (l *layer) highestBand(s *settings, v *Voice, now int64) band {
	carrier, modulator := l.tracked(s.carrier, s.modulator, semitones(max(v.glide.at(now), v.glide.to)))
	rise := s.lfoSemitones
	if l.extras != nil {
		rise += l.extras.highestSemitones(s)
	}
	ratio := semitones(rise)
	return band{l.pair, l.nextWave, carrier * ratio, modulator * ratio}
}

// top returns the frequency of the highest partial that matters.
func (b *band) top(index float64) float64 {
	carrier, sidebands := b.carrier, 0.0
	switch b.pair.mode {
	case modePM, modeFM:
		sidebands = b.wave.Reach.Sidebands(index)
	case modeAM:
		sidebands = b.wave.Harmonics * math.Ceil(min(index, 1))
	case modeRing:
		sidebands = b.wave.Harmonics
	case modeGauss:
		sidebands = wave.GaussReach.Sidebands(index * index)
	case modeCauchy:
		sidebands = math.Floor(cauchyRarity / (2 * math.Asinh(1/index)))
	case modeStretch:
		carrier *= float64(len(b.pair.harmonics))
		sidebands = stretchLobes * max(index, 1)
	}
	if b.pair.lock {
		sidebands++
	}
	return carrier + sidebands*b.modulator
}

// ceiling returns the highest index, up to the one wanted, that keeps the band
// under a limit. It returns false if none does, and the layer must be silent.
func (b *band) ceiling(wanted, limit float64) (float64, bool) {
	if b.pair.mode == modeStretch {
		return b.stretchCeiling(wanted, limit)
	}
	if b.top(wanted) <= limit {
		return wanted, true
	}
	if b.top(0) > limit {
		return 0, false
	}
	const halvings = 24
	low, high := 0.0, wanted
	for range halvings {
		if middle := (low + high) / 2; b.top(middle) <= limit {
			low = middle
		} else {
			high = middle
		}
	}
	return low, true
}

// stretchCeiling is ceiling for a window, which has a tail at any index. The layer
// plays as long as its table fits and its first partial can be heard.
func (b *band) stretchCeiling(wanted, limit float64) (float64, bool) {
	const nyquist = 0.5
	table := b.carrier * float64(len(b.pair.harmonics))
	if table >= limit/2 || b.modulator >= nyquist {
		return 0, false
	}
	return min(wanted, (limit-table)/(fewestStretchLobes*b.modulator)), true
}

// shiftFor returns log₂ of the least oversampling that holds a frequency. Its
// aliases must stay above half the output rate, where the decimator removes them.
func shiftFor(turns float64) uint {
	shift := uint(0)
	for shift < decimate.MaxShift && turns > float64(int(1)<<shift)-0.5 {
		shift++
	}
	return shift
}

// bandwidth bounds the layer's sound from now until its next ramp starts.
func (l *layer) bandwidth(v *Voice, now int64) float64 {
	s := &l.ramp.to
	index := min(s.peakIndex(l.index.Peak(s.indexSustain)), s.ceiling)
	if from := &l.ramp.from; now < l.ramp.end {
		index = max(index, min(from.peakIndex(l.index.Peak(from.indexSustain)), from.ceiling))
		s = &settings{
			carrier: max(s.carrier, from.carrier), modulator: max(s.modulator, from.modulator),
			lfoSemitones: max(s.lfoSemitones, from.lfoSemitones), lfoOctaves: max(s.lfoOctaves, from.lfoOctaves),
			extraSettings: s.highest(&from.extraSettings),
		}
	}
	b := l.highestBand(s, v, now)
	top := b.top(index)
	for _, fading := range [...]*wave.Table{l.wave, l.oldWave} {
		if fading != nil && fading != l.nextWave {
			b.wave = fading
			top = max(top, b.top(index))
		}
	}
	if l.filtered() {
		return max(top, l.filterBandwidth(s, top, v, now))
	}
	return top
}

// chooseRate moves the layer to another rate if it needs one or can do with less.
// For the length of a crossfade it then plays at both.
func (l *layer) chooseRate(v *Voice, now int64) {
	top := l.bandwidth(v, now)
	shift := shiftFor(top)
	l.rateStale, l.rateDue = false, now+rateReviewFrames
	if shift <= l.shift {
		shift = shiftFor(top * shiftMargin)
		if shift >= l.shift {
			return
		}
	} else if l.ramp.start == now {
		// The change that needs the higher rate waits until the lower has faded.
		l.ramp.start += crossfadeFrames
		l.ramp.end += crossfadeFrames
	}
	l.oldShift, l.shift, l.crossfadeEnd = l.shift, shift, now+crossfadeFrames
	if l.filtered() {
		l.extras.changeFilterRate(v.pool.mixer)
	}
}
