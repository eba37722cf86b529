package analysis

import (
	"math"

	"github.com/sideband-synth/sideband/internal/lab/measure"
	"github.com/sideband-synth/sideband/voice"
)

const (
	// sliceCycles of a modulator part its sidebands well, if they fit in longestSliceSeconds.
	sliceCycles, longestSliceSeconds = 16, 4
	// settledSemitones is the most that a pitch may have left to move, for its partials to be sharp peaks.
	settledSemitones = 0.25
	// A slice waits for the pitch to settle only if the layer has by then faded no more than this.
	fadedDB = -30
)

// fullest is the stretch after the attack where a layer is first both loud and
// bright, and its pitch has settled. It ends by key-up if it can.
func (r *Report) fullest(dry []float64) slice {
	const nearly = 0.95
	seconds, most, at := sliceSeconds, 0.0, 0.0
	leader := &r.layers[0]
	for i := range r.layers {
		l := &r.layers[i]
		if hz := l.at(r.holdSeconds).ModulatorHz; l.modulated() && l.Wave != nil && hz > 0 {
			seconds = max(seconds, min(sliceCycles/hz, longestSliceSeconds))
		}
		for _, p := range l.Points {
			if fullness := l.fullness(p); nearly*fullness > most && !l.isClick() {
				most, at, leader = fullness, p.Seconds, l
			}
		}
	}
	lastStart := r.holdSeconds - seconds
	settled := leader.settledSeconds(at, r.holdSeconds)
	if settled <= lastStart && leader.at(settled).Amp >= leader.at(at).Amp*measure.FromDB(fadedDB) {
		at = settled
	}
	s := afterAttack(dry, int(seconds*noteRate))
	frames := s.end - s.start
	start := max(s.start, int(min(at, lastStart)*noteRate))
	if at <= lastStart {
		// Beats or a resonance can put the sound's own peak too late.
		start = min(start, int(lastStart*noteRate))
	}
	start = min(start, len(dry)-frames)
	return slice{start, start + frames}
}

// fullness grows with a layer's level, its index, and the share of its band that the filter passes.
func (l *layer) fullness(p voice.TracePoint) float64 {
	const probes = 16
	fullness := p.Amp * (1 + p.Index) * math.Sqrt(float64(max(len(l.Copies), 1)))
	if l.filter == nil {
		return fullness
	}
	var reachHz, passed float64
	if l.modulated() {
		reachHz = (1 + p.Index) * p.ModulatorHz
	}
	for n := range probes {
		hz := p.CarrierHz + reachHz*(2*(float64(n)+0.5)/probes-1)
		passed += min(l.filter.gain(math.Abs(hz), p), 1) / probes
	}
	return fullness * passed
}

// settledSeconds is the first time, from a start on, after which the pitch envelope stays put until an end.
func (l *layer) settledSeconds(start, end float64) float64 {
	rest := l.at(end).PitchSemitones
	for i := l.pointBefore(end); i >= l.pointBefore(start); i-- {
		if math.Abs(l.Points[i].PitchSemitones-rest) > settledSemitones {
			return l.Points[i+1].Seconds
		}
	}
	return start
}
