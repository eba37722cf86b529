package analysis

import (
	"math"

	"github.com/sideband-synth/sideband/internal/lab/measure"
	"github.com/sideband-synth/sideband/voice"
)

const (
	// sliceCycles of a modulator, or of the partials' spacing, part them well, if they fit in longestSliceSeconds.
	sliceCycles, longestSliceSeconds = 16, 4
	// settledSemitones is the most that a pitch may have left to move, for its partials to be sharp peaks.
	settledSemitones = 0.25
	// A slice waits for the pitch to settle only if the layer has by then faded no more than this.
	fadedDB = -30
)

// wantedSliceSeconds is long enough to part the note's partials, and even a slow modulator's sidebands.
func (r *Report) wantedSliceSeconds() float64 {
	seconds := max(sliceSeconds, r.cyclesSeconds(sliceCycles))
	for _, l := range r.layers {
		if hz := l.at(r.holdSeconds).ModulatorHz; l.modulated() && l.Wave != nil && hz > 0 {
			seconds = max(seconds, min(sliceCycles/hz, longestSliceSeconds))
		}
	}
	return seconds
}

// fullestLayer returns the layer that is first both loud and bright, and the time.
func (r *Report) fullestLayer() (leader *layer, seconds float64) {
	const nearly = 0.95
	leader, most := &r.layers[0], 0.0
	for i := range r.layers {
		l := &r.layers[i]
		for _, p := range l.Points {
			if fullness := l.fullness(p); nearly*fullness > most && !l.isClick() {
				most, seconds, leader = fullness, p.Seconds, l
			}
		}
	}
	return leader, seconds
}

// chooseSlice sets the slice where the note is fullest. It gives up some of a long one's length, if the prediction would take too long.
func (r *Report) chooseSlice(dry []float64, mostSteps float64) {
	leader, at := r.fullestLayer()
	shortest := max(sliceSeconds, r.cyclesSeconds(partingCycles))
	for seconds := r.wantedSliceSeconds(); ; seconds = max(seconds/2, shortest) {
		r.slice = r.sliceFrom(dry, leader, at, seconds)
		if _, leftOut := r.predictable(mostSteps); leftOut == 0 || seconds == shortest {
			return
		}
	}
}

// sliceFrom is a stretch after the attack that starts at a time, or once a layer's pitch has settled.
// It ends by key-up if it can.
func (r *Report) sliceFrom(dry []float64, leader *layer, at, seconds float64) slice {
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
