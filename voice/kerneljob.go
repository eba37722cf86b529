package voice

import (
	"math"

	"github.com/sideband-synth/sideband/voice/internal/kernel"
	"github.com/sideband-synth/sideband/voice/internal/wave"
)

// A kernelJob is a layer's segment as the kernels take it, at one sample rate.
type kernelJob struct {
	kernel.Job
	// mid and side pan the sound, unless the layer is simple.
	mid, side kernel.Ramp
	// drift is the phase, in turns, that true FM owes to its moving index so far.
	drift float64
	// The formant and stretch modes make jobs of their own from these.
	amp, modulator line
	modulatorTurns float64
}

// A line is a value at the two ends of a segment.
type line struct{ from, to float64 }

func (a line) times(b line) line { return line{a.from * b.from, a.to * b.to} }

var one = line{1, 1}

// inaudible is a level, -240 dB, that is made zero before it can turn denormal.
const inaudible = 1e-12

// prepare turns the segment into kernel jobs.
func (l *layer) prepare(kernels *kernel.Set) {
	crossfading := l.start < l.crossfadeEnd
	// A filter runs on through a silence, unless the layer's own level is 0.
	l.mute = l.from.amp < inaudible && l.to.amp < inaudible && (!l.filtered() || l.base.gain == 0)
	l.sine = l.wave.Pure && l.oldWave == nil
	l.simple = l.from.side == 0 && l.to.side == 0 && !crossfading && !l.filtered() && !l.inUnison()
	l.shortcut = l.findShortcut(kernels)
	l.job.drift = 0
	if l.extras != nil {
		l.prepareExtras()
	}
	if l.mute {
		return
	}
	l.fill(&l.job, l.shift)
	if crossfading {
		l.fill(&l.oldJob, l.oldShift)
	}
}

// findShortcut returns the kernel that can make the whole segment by itself, or nil.
func (l *layer) findShortcut(kernels *kernel.Set) kernel.Func {
	from, to := &l.from, &l.to
	// While its index stands still, true FM is phase modulation by the wave's integral.
	pm := l.mode == modePM || l.mode == modeFM && from.index == to.index
	switch {
	case l.mode.sineAtIndexZero() && from.index < inaudible && to.index < inaudible:
		return kernels.Tone
	case !pm || !l.sine:
		return nil
	case from.carrier == to.carrier && from.modulator == to.modulator && from.detune == to.detune:
		return kernels.PM
	default:
		return kernels.Glide
	}
}

// fill writes the job that plays the segment at 2^shift times the output rate.
func (l *layer) fill(job *kernelJob, shift uint) {
	from, to := &l.from, &l.to
	job.drift = 0
	amp := line{from.amp, to.amp}
	job.amp = amp
	if !l.simple {
		gain := one
		if l.filtered() {
			// The amplifier comes after the filter, so that no ringing outlasts the note.
			job.amp, gain = one, amp
		}
		job.mid, job.side = l.lineRamp(gain.times(line{from.mid, to.mid}), shift), l.lineRamp(gain.times(line{from.side, to.side}), shift)
	}
	job.Amp = l.lineRamp(job.amp, shift)
	l.fillOscillators(job, &l.phases, one, shift)
	switch l.mode {
	case modePM, modeFM:
		job.Index = l.kernelRamp(from.index/(2*math.Pi), to.index/(2*math.Pi), shift)
	case modeAM:
		job.Index = l.kernelRamp(from.index, to.index, shift)
		job.Bias = 1
	case modeRing:
		job.Index = unity
	case modeGauss, modeCauchy:
		job.Index = l.kernelRamp(from.index, to.index, shift)
	case modeStretch:
		job.Index = l.kernelRamp(max(from.index, 1), max(to.index, 1), shift)
	}
}

// fillOscillators starts a job's carrier and modulator at some phases, with their frequencies multiplied by a ratio.
func (l *layer) fillOscillators(job *kernelJob, at *phases, ratio line, shift uint) {
	carrier := ratio.times(line{l.from.carrier, l.to.carrier})
	job.modulator, job.modulatorTurns = ratio.times(line{l.from.modulator, l.to.modulator}), at.modulatorTurns
	if l.pair.noise {
		job.modulator = line{l.noiseTurns(), l.noiseTurns()}
	}
	job.Carrier = l.osc(at.carrierTurns, carrier.from, carrier.to, shift)
	job.Modulator = l.osc(at.modulatorTurns, job.modulator.from, job.modulator.to, shift)
	if l.mode == modeFM && l.sine {
		job.Modulator.Phase -= kernel.Quarter // ∫sin = -cos
	}
}

func (l *layer) lineRamp(a line, shift uint) kernel.Ramp { return l.kernelRamp(a.from, a.to, shift) }

var unity = kernel.Ramp{Start: 1}

// kernelRamp returns the straight line between two values over the segment.
func (l *layer) kernelRamp(from, to float64, shift uint) kernel.Ramp {
	if math.Abs(from) < inaudible {
		from = 0
	}
	if math.Abs(to-from) < inaudible {
		to = from
	}
	return kernel.Ramp{Start: float32(from), Step: float32((to - from) / float64(l.frames<<shift))}
}

// osc returns the oscillator that starts at a phase and moves evenly from one
// frequency to another. The step makes up for the rounding of the chirp.
func (l *layer) osc(turns, from, to float64, shift uint) kernel.Osc {
	const turn = 1 << 32
	unit, samples := float64(int64(turn)>>shift), float64(l.frames<<shift)
	var chirp float64
	if from != to {
		chirp = math.Round((to - from) * unit / (2 * samples))
	}
	step := (from+to)/2*unit - chirp*samples
	return kernel.Osc{
		Phase: uint32(int64(turns * turn)), Step: uint32(int64(math.Floor(step + 0.5))), Chirp: uint32(int64(chirp)),
	}
}

// noiseTurns is the speed through the noise table, whose one turn is many cycles
// of the modulator. Rounding would be heard there, so it is a whole step at the
// layer's rate.
func (l *layer) noiseTurns() float64 {
	unit := float64(int64(1<<32) >> l.shift)
	return math.Ceil(l.from.modulator/wave.NoiseCycles*unit) / unit
}

// harmonic returns the carrier's frequency in multiples of the modulator's.
func (p *controlPoint) harmonic() float64 {
	const highest = 1 << 14 // reached only when the modulator all but stands still
	if p.carrier >= highest*p.modulator {
		return highest
	}
	return p.carrier / p.modulator
}
