package match

import (
	"cmp"
	"math"
	"slices"
)

// A model is a patch in the making. Methods that return one leave the original alone.
type model struct {
	key int
	// fundamentalHz is what harmonic layers are multiples of, or 0 for an inharmonic sound.
	fundamentalHz float64
	// heardHz is the pitch of a note whose partials are a string's, or else 0. The fundamental stays close to it.
	heardHz float64
	// thumped says that the note is a high tone over the knock that made it.
	thumped bool
	life    life
	vibrato vibrato
	bend    bend
	layers  []layer
}

// pitchRatio is what the vibrato and the bend multiply every frequency by.
func (m model) pitchRatio(seconds float64) float64 {
	return m.vibrato.ratio(seconds) * m.bend.ratio(seconds)
}

// A layer is one operator pair. Its levels are the recording's own.
type layer struct {
	// carrier and modulator are harmonics of the fundamental, or else in hertz.
	carrier, modulator                  float64
	harmonic                            bool
	degrees, modulatorDegrees, feedback float64
	// brightness is the index, or a wave's cutoff in octaves above its lowest.
	amp, brightness                     envelope
	releaseSeconds, indexReleaseSeconds float64
	// lastIndex is where the index goes in a straight release.
	lastIndex float64
	wave      wave
}

func (m model) frequencies(l layer) (carrierHz, modulatorHz float64) {
	if l.harmonic {
		return l.carrier * m.fundamentalHz, l.modulator * m.fundamentalHz
	}
	return l.carrier, l.modulator
}

func (m model) clone() model {
	m.layers = slices.Clone(m.layers)
	for i := range m.layers {
		l := &m.layers[i]
		l.amp.points, l.brightness.points = slices.Clone(l.amp.points), slices.Clone(l.brightness.points)
	}
	return m
}

func (m model) with(l layer) model {
	m.layers = append(slices.Clip(m.layers), l)
	return m.clone()
}

func (m model) newest() *layer { return &m.layers[len(m.layers)-1] }

// alone is the model with just one of its layers.
func (m model) alone(i int) model {
	m.layers = m.layers[i : i+1]
	return m
}

type point struct{ seconds, level float64 }

type envelope struct {
	points []point
	exp    bool
}

func (e envelope) peak() float64 {
	return slices.MaxFunc(e.points, func(a, b point) int { return cmp.Compare(a.level, b.level) }).level
}

func (e envelope) last() point { return e.points[len(e.points)-1] }

func (e envelope) without(i int) envelope {
	return envelope{slices.Delete(slices.Clone(e.points), i, i+1), e.exp}
}

func (e envelope) scaled(gain float64) envelope {
	e.points = slices.Clone(e.points)
	for i := range e.points {
		e.points[i].level *= gain
	}
	return e
}

func (e envelope) at(seconds float64) float64 {
	for i, to := range e.points[1:] {
		if from := e.points[i]; seconds < to.seconds {
			share := max(seconds-from.seconds, 0) / (to.seconds - from.seconds)
			if e.exp && from.level > 0 && to.level > 0 {
				return from.level * math.Exp(share*math.Log(to.level/from.level))
			}
			return from.level + share*(to.level-from.level)
		}
	}
	return e.last().level
}

const (
	maxIndex = 30
	// shortestLegSeconds holds after an envelope's first leg. The window cannot see
	// anything quicker, and a zigzag that it cannot see would be heard as a stutter.
	shortestLegSeconds = 0.025
)

// highestIndex is low for a high tone. Most of its sidebands lie above the band,
// where the error cannot see them, but on a lower key they would all be heard.
func (m model) highestIndex() float64 {
	const toneIndex = 1.5
	if m.thumped {
		return toneIndex
	}
	return maxIndex
}

// A number is one of a model's values that refinement may move.
type number struct {
	value *float64
	// step is a change that is small but can be measured.
	step, low, high float64
}

// numbers lists what may move in the layers from first on, and with layer 0 what they all share.
func (m *model) numbers(first int) (numbers []number) {
	add := func(value *float64, step, low, high float64) {
		numbers = append(numbers, number{value, step, low, high})
	}
	near := func(value *float64, step, share float64) { add(value, step, *value*(1-share), *value*(1+share)) }
	if first == 0 {
		if slices.ContainsFunc(m.layers, func(l layer) bool { return l.harmonic }) {
			if m.heardHz > 0 {
				add(&m.fundamentalHz, 2e-5*m.heardHz, m.heardHz/inTuneRatio, m.heardHz*inTuneRatio)
			} else {
				near(&m.fundamentalHz, 2e-5*m.fundamentalHz, 0.01)
			}
		}
		if b := &m.bend; b.seconds > 0 {
			add(&b.cents, 0.3, b.trackedCents-bendSlackCents, b.trackedCents+bendSlackCents)
			add(&b.seconds, 0.02*b.seconds, quickestBendSeconds, slowestBendSeconds)
		}
		if m.life.released {
			near(&m.life.holdSeconds, 0.002, 0.1)
		}
		if v := &m.vibrato; v.cents > 0 {
			near(&v.hz, 0.002, 0.1)
			add(&v.cents, 0.2, 0.1, 2*widestVibratoCents)
			add(&v.degrees, 1, -720, 720)
		}
	}
	for i := first; i < len(m.layers); i++ {
		l := &m.layers[i]
		if m.life.released {
			add(&l.releaseSeconds, 0.02*l.releaseSeconds, 0.005, 20)
		}
		if l.isWave() {
			add(&l.wave.q, 0.01*l.wave.q, lowestQ, highestQ)
			numbers = append(numbers, l.amp.numbers(l.amp.peak()/5000, 1e-6, math.Inf(1))...)
			numbers = append(numbers, l.brightness.numbers(0.01, 0.002, cutoffOctaves)...)
			continue
		}
		if !l.harmonic {
			near(&l.carrier, 0.002, 0.01)
			near(&l.modulator, 0.001, 0.01)
		}
		if _, beatHz := overlap(m.frequencies(*l)); beatHz < 2*mergeHz || len(m.layers) > 1 {
			add(&l.degrees, 0.5, -720, 720)
		}
		if l.harmonic && i > 0 {
			add(&l.modulatorDegrees, 0.5, -720, 720)
		}
		if m.life.straight {
			add(&l.lastIndex, 0.02, 0, maxIndex)
		} else if m.life.released {
			add(&l.indexReleaseSeconds, 0.05*l.indexReleaseSeconds, 0.02, 100)
		}
		numbers = append(numbers, l.amp.numbers(l.amp.peak()/500, 1e-6, 8)...)
		numbers = append(numbers, l.brightness.numbers(0.005, 0.002, m.highestIndex())...)
	}
	return numbers
}

// numbers lists the levels, and the times between the first and the last. No point may crowd its neighbour.
func (e envelope) numbers(step, low, high float64) (numbers []number) {
	for i := range e.points {
		p := &e.points[i]
		if e.exp {
			numbers = append(numbers, number{&p.level, 0.004*p.level + step/100, max(low, p.level/4), high})
		} else {
			numbers = append(numbers, number{&p.level, step, low, high})
		}
		if i > 0 && i < len(e.points)-1 {
			before, after := p.seconds-e.points[i-1].seconds, e.points[i+1].seconds-p.seconds
			roomBefore, roomAfter := max(before-shortestLegSeconds, 0), max(after-shortestLegSeconds, 0)
			if i == 1 {
				roomBefore = max(before-abruptSeconds/4, 0)
			}
			numbers = append(numbers, number{&p.seconds, max(0.01*min(before, after), 2.0/rate), p.seconds - roomBefore/2, p.seconds + roomAfter/2})
		}
	}
	return numbers
}
