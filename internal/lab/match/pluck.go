package match

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/sideband-synth/sideband/internal/lab/measure"
)

const (
	cutoffStep      = 0.25 // octaves
	cutoffSteps     = int(cutoffOctaves/cutoffStep) + 1
	maxCutoffPoints = 5
	// cutoffJumpCost is the share of a frame's power that a move of an octave in the cutoff must win.
	cutoffJumpCost = 0.04
	// faintPartialDB, under the strongest, is where a wave's harmonics end.
	faintPartialDB = -50
)

// A pluckFit explains each harmonic of each frame as amplitude · partial · the filter's response.
type pluckFit struct {
	wave wave
	// heard is by frame and harmonic; amplitudes and octaves, the cutoff's, are by frame.
	heard               [][]float64
	amplitudes, octaves []float64
}

// harmonicLevels returns the amplitudes of the harmonics in each frame, up to the last that matters.
func (t *target) harmonicLevels(fundamentalHz float64) [][]float64 {
	count := min(int(t.topHz/fundamentalHz), maxWavePartials)
	heard, greatest := make([][]float64, len(t.probes)), make([]float64, count)
	for frame, probes := range t.probes {
		for i := range count {
			level := between(probes, float64(i+1)*fundamentalHz/binHz*probesPerBin)/lobeNorm + 1e-9
			heard[frame], greatest[i] = append(heard[frame], level), max(greatest[i], level)
		}
	}
	for faint := slices.Max(greatest) * measure.FromDB(faintPartialDB); count > 2*minWavePartials && greatest[count-1] < faint; {
		count--
	}
	for frame := range heard {
		heard[frame] = heard[frame][:count]
	}
	return heard
}

// fitPartials holds the amplitudes and the cutoffs still.
func (p *pluckFit) fitPartials() {
	for i := range p.wave.partials {
		var shared, own float64
		for frame, heard := range p.heard {
			gain := p.amplitudes[frame] * p.wave.response(i+1, p.octaves[frame])
			shared, own = shared+gain*heard[i], own+gain*gain
		}
		p.wave.partials[i] = shared / own
	}
}

// filtered returns the partials as they leave the filter.
func (p *pluckFit) filtered(octaves float64) []float64 {
	levels := slices.Clone(p.wave.partials)
	for i := range levels {
		levels[i] *= p.wave.response(i+1, octaves)
	}
	return levels
}

// fitAmplitudes holds the partials and the cutoffs still.
func (p *pluckFit) fitAmplitudes() {
	for frame, heard := range p.heard {
		levels := p.filtered(p.octaves[frame])
		p.amplitudes[frame] = floats.Dot(levels, heard) / floats.Dot(levels, levels)
	}
}

// fitCutoffs holds the partials still.
func (p *pluckFit) fitCutoffs() {
	explained, power := make([][]float64, len(p.heard)), make([]float64, len(p.heard))
	for step := range cutoffSteps {
		levels := p.filtered(float64(step) * cutoffStep)
		for frame, heard := range p.heard {
			dot := floats.Dot(levels, heard)
			explained[frame], power[frame] = append(explained[frame], dot*dot/floats.Dot(levels, levels)), floats.Dot(heard, heard)
		}
	}
	for frame, step := range follow(explained, power, cutoffJumpCost*cutoffStep) {
		p.octaves[frame] = float64(step) * cutoffStep
	}
}

// drawWave fits the partials, the cutoffs and the amplitudes in turn, from a cutoff
// that starts at some octaves and falls, and draws envelopes through the result.
func drawWave(t *target, m model, startOctaves float64) layer {
	const rounds, fallOctaves, fallSeconds = 5, 2, 0.4
	heard := t.harmonicLevels(m.fundamentalHz)
	p := &pluckFit{wave: wave{partials: make([]float64, len(heard[0])), q: math.Sqrt2 / 2, makeup: 1}, heard: heard}
	var loudness []float64
	for frame, levels := range heard {
		loudness = append(loudness, floats.Norm(levels, 2))
		p.octaves = append(p.octaves, startOctaves-fallOctaves*(1-math.Exp(-t.grid.seconds(frame)/fallSeconds)))
	}
	p.amplitudes = slices.Clone(loudness)
	settle := func() {
		for range 2 {
			p.fitPartials()
			p.fitAmplitudes()
		}
	}
	for range rounds {
		settle()
		p.fitCutoffs()
		p.fitAmplitudes()
	}
	cutoff := outline(t.curve(p.octaves), loudness, maxCutoffPoints, true)
	for frame := range p.octaves {
		p.octaves[frame] = cutoff.at(t.grid.seconds(frame))
	}
	p.fitAmplitudes()
	settle()
	// An error in the amplitude is heard as far as the filter lets it through.
	passed := floats.DivTo(make([]float64, len(heard)), loudness, p.amplitudes)
	l := layer{
		carrier: 1, modulator: 1, harmonic: true, wave: p.wave, brightness: cutoff,
		amp: drawAmp(t.curve(p.amplitudes), passed, false), releaseSeconds: m.life.releaseSeconds,
	}
	return l.withPartials(p.wave.partials)
}

// pluck returns a model with a wave as its first layer, if its note is a harmonic one that dies away.
func (f *fitter) pluck(m model, t *target) []trial {
	if len(m.layers) > 0 || m.life.sustained || m.fundamentalHz == 0 || t.topHz < minWavePartials*m.fundamentalHz {
		return nil
	}
	// The cutoff is written as at middle C, and is in its range only if the key is near the pitch.
	if m.key = f.key; m.key == AnyKey {
		m.key = nearestKey(m.fundamentalHz)
	}
	starts := []float64{2, 3.5, cutoffOctaves}
	return best(parallel(len(starts), func(i int) trial { return f.rebalance(f.try(m.with(drawWave(t, m, starts[i])))) }), 1)
}

// rebalance scales each partial of a wave by what the engine's output lacks around it.
// They are too many for refinement to move one by one.
func (f *fitter) rebalance(t trial) trial {
	l := t.model.layers[0]
	if !l.isWave() {
		return t
	}
	partials := slices.Clone(l.wave.partials)
	shared, own := make([]float64, len(partials)), make([]float64, len(partials))
	for cell, played := range magnitudes(f.spectrogram(t.model)) {
		hz := float64(cell%f.coarse.bins) * binHz
		if i := int(math.Round(hz/t.model.fundamentalHz)) - 1; i >= 0 && i < len(partials) {
			shared[i], own[i] = shared[i]+played*f.coarseRecorded[cell], own[i]+played*played
		}
	}
	for i := range partials {
		if own[i] > 0 {
			partials[i] *= min(max(shared[i]/own[i], 0.5), 2)
		}
	}
	m := t.model.clone()
	m.layers[0] = l.withPartials(partials)
	return best([]trial{t, f.try(m)}, 1)[0]
}

// withMakeup makes a wave as loud as a pair of sines with the same peak would be.
func (f *fitter) withMakeup(m model) model {
	if !m.layers[0].isWave() {
		return m
	}
	m = m.clone()
	l, alone := &m.layers[0], m.alone(0)
	if peak := measure.Peak(f.play(alone.write(exact), alone)); peak > 0 {
		l.wave.makeup = min(l.amp.peak()/peak, maxMakeup)
	}
	return m
}
