package voice

import (
	"math"

	"github.com/sideband-synth/sideband/internal/base/kernel"
	"github.com/sideband-synth/sideband/voice/internal/decimate"
	"github.com/sideband-synth/sideband/voice/internal/filter"
)

const (
	maxSamples = MaxFrames << decimate.MaxShift
	// maxFiltered is how many sounds may wait for their filters.
	maxFiltered = 128
)

// A mixer runs the kernels that make a layer's sound, and places it on a bus.
type mixer struct {
	// The arrays are working space. They come first, so that each starts on a cache line.
	mid, side, oneCopy, modulation, oldModulation [maxSamples]float32
	scratch                                       kernel.Job
	copyJob                                       kernelJob
	placing                                       sound
	gain                                          kernel.Curve

	kernels *kernel.Set
	// filtered holds the sounds whose samples are in filters, in the order in which they go to their buses.
	filters  *filter.Queue
	filtered []sound
}

func newMixer(kernels *kernel.Set) *mixer {
	return &mixer{kernels: kernels, filters: filter.NewQueue(kernels), filtered: make([]sound, 0, maxFiltered)}
}

// A stretch is some frames of a layer, from position frames into its segment, at offset frames into a bus.
type stretch struct {
	bus                      *Bus
	offset, position, frames int
}

// A sound is a stretch at one rate, on its way to its bus.
type sound struct {
	stretch
	shift uint
	// side is nil if it is silent, and fade unless the layer's rate is changing.
	mid, side, fade []float32
	// These turn the sound to its pan.
	toMid, toSide kernel.Curve
}

// add renders a stretch. That of a filtered layer reaches its bus by the next flush.
func (m *mixer) add(l *layer, s stretch) {
	if !l.direct {
		m.stage(l, &l.job, s)
		if l.start < l.crossfadeEnd {
			m.stage(l, &l.oldJob, s)
		}
		return
	}
	job := &l.job
	mid, side := s.bus.mid.Input(job.shift, s.offset, s.frames), []float32(nil)
	if job.wide {
		side = s.bus.side.Input(job.shift, s.offset, s.frames)
	}
	m.play(mid, side, l, job, s.position<<job.shift)
}

// play adds a job's samples, starting with number from, to mid and side.
func (m *mixer) play(mid, side []float32, l *layer, job *kernelJob, from int) {
	if l.inUnison() {
		m.addCopies(mid, side, l, job, from)
	} else {
		m.synthesise(mid, side, l, job, from)
	}
}

// stage renders one job by itself, so that it can be filtered, faded and panned.
func (m *mixer) stage(l *layer, job *kernelJob, s stretch) {
	samples, from := s.frames<<job.shift, s.position<<job.shift
	out := &m.placing
	if l.filtered() {
		if len(m.filtered) == cap(m.filtered) || !m.filters.Holds(samples) {
			m.flush()
		}
		m.filtered = m.filtered[:len(m.filtered)+1]
		out = &m.filtered[len(m.filtered)-1]
	}
	*out = sound{stretch: s, shift: job.shift, toMid: job.toMid, toSide: job.toSide}
	if l.start < l.crossfadeEnd {
		done := int(l.start-l.crossfadeEnd+crossfadeFrames)<<job.shift + from
		out.fade = crossfades[l.rateOf(job)][job.shift][done:]
	}
	if l.filtered() {
		m.addFiltered(out, l, job)
		return
	}
	out.mid = m.mid[:samples]
	if job.wide {
		out.side = m.side[:samples]
	}
	clear(out.mid)
	clear(out.side)
	m.play(out.mid, out.side, l, job, from)
	m.place(out)
}

// flush runs the filters, and places their sounds.
func (m *mixer) flush() {
	m.filters.Run()
	for i := range m.filtered {
		m.place(&m.filtered[i])
	}
	clear(m.filtered)
	m.filtered = m.filtered[:0]
	m.filters.Clear()
}

var noCeiling = [1]float32{math.MaxFloat32}

// place fades and pans a sound onto its bus.
func (m *mixer) place(s *sound) {
	if s.fade != nil {
		m.kernels.Multiply(s.mid, s.mid, s.fade, &noCeiling)
		m.kernels.Multiply(s.side, s.side, s.fade, &noCeiling)
	}
	mix := func(bus *decimate.Cascade, src []float32, gain *kernel.Curve) {
		if src != nil && *gain != (kernel.Curve{}) {
			m.kernels.Mix(bus.Input(s.shift, s.offset, s.frames), src, gain, s.position<<s.shift)
		}
	}
	mix(&s.bus.mid, s.mid, &s.toMid)
	mix(&s.bus.side, s.mid, &s.toSide)
	// A sound that is already wide is turned as a whole.
	mix(&s.bus.side, s.side, &s.toMid)
	for i, term := range s.toSide {
		m.gain[i] = -term
	}
	mix(&s.bus.mid, s.side, &m.gain)
}

// While its rate changes, a layer has a job for each of two.
const (
	newRate = iota
	oldRate
	numRates
)

func (l *layer) rateOf(job *kernelJob) int {
	if job == &l.oldJob {
		return oldRate
	}
	return newRate
}

// crossfades holds the gains that fade in the new rate and fade out the old, by shift.
var crossfades = func() (gains [numRates][decimate.MaxShift + 1][]float32) {
	for shift := range gains[newRate] {
		samples := crossfadeFrames << shift
		for i := range samples {
			share := smoothStep(float64(i) / float64(samples))
			gains[newRate][shift] = append(gains[newRate][shift], float32(share))
			gains[oldRate][shift] = append(gains[oldRate][shift], float32(1-share))
		}
	}
	return gains
}()
