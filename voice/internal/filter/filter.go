package filter

// spent is a state, -400 dB, that is made zero before it can turn denormal.
const spent = 1e-20

// Channels is how many signals a Filter takes, each with a state of its own.
const Channels = 2

// A Filter runs at one sample rate. Its zero value is empty, and needs a Sweep.
type Filter struct {
	shape    Shape
	from, to Tuning
	sections [2]section
}

type section struct {
	// At sample n of a sweep the coefficients are start + n·step.
	start, step, end coefficients
	pass             float64
	states           [Channels]state
}

// A state is what a section's two integrators hold between samples.
type state struct{ band, low float64 }

// Sweep has the filter move evenly from one tuning to another over its next samples.
func (f *Filter) Sweep(shape Shape, from, to Tuning, samples int64) {
	joins := from == f.to
	f.shape, f.from, f.to = shape, from, to
	for i := range shape.sections() {
		s := &f.sections[i]
		s.start = s.end
		if !joins {
			d := shape.section(i, from)
			s.start, s.pass = d.coefficients(), d.output.low
			s.end = s.start
		}
		if to != from {
			d := shape.section(i, to)
			s.end = d.coefficients()
		}
		s.step = stepBetween(&s.start, &s.end, samples)
		for c := range s.states {
			s.states[c].flush()
		}
	}
}

func stepBetween(from, to *coefficients, samples int64) coefficients {
	share := 1 / float64(samples)
	return coefficients{
		keep: (to.keep - from.keep) * share, feed: (to.feed - from.feed) * share, drift: (to.drift - from.drift) * share,
		outBand: (to.outBand - from.outBand) * share, outV: (to.outV - from.outV) * share,
	}
}

func (s *state) flush() {
	if s.band*s.band+s.low*s.low < spent*spent {
		*s = state{}
	}
}

// Rings reports whether a channel would give any sound with no input.
func (f *Filter) Rings(channel int) bool {
	return f.sections[0].states[channel] != state{} || f.sections[1].states[channel] != state{}
}

// TakeOver gives a channel the sound that another filter holds at another sample rate.
// Both must stand at the start of a sweep, where x is the input of both.
func (f *Filter) TakeOver(other *Filter, channel int, x float64) {
	for i := range f.shape.sections() {
		old, next := other.shape.section(i, other.from), f.shape.section(i, f.from)
		now := old.solve(other.sections[i].states[channel], x)
		f.sections[i].states[channel] = next.stateFor(old.lowpass.mix(now), old.bandpass.mix(now), x)
		x = old.output.mix(now)
	}
}

// Prime gives a channel the state that it would have if its input had always been x. An
// empty filter would take a sound that begins in mid-cycle as a step, and ring.
func (f *Filter) Prime(channel int, x float64) {
	for i := range f.shape.sections() {
		f.sections[i].states[channel] = state{low: x}
		x *= f.sections[i].pass
	}
}

// Process filters a channel's samples in place, the first of which is number from of the sweep.
func (f *Filter) Process(channel int, samples []float32, from int) {
	for i := range f.shape.sections() {
		s := &f.sections[i]
		if f.from == f.to {
			s.hold(&s.states[channel], samples)
		} else {
			s.sweep(&s.states[channel], samples, from)
		}
	}
}

func (s *section) hold(state *state, samples []float32) {
	band, low, c, pass := state.band, state.low, s.start, s.pass
	for i, sample := range samples {
		x := float64(sample)
		v := x - low
		samples[i] = float32(pass*x + c.outBand*band + c.outV*v)
		band, low = c.keep*band+c.feed*v, low+c.feed*band+c.drift*v
	}
	state.band, state.low = band, low
}

func (s *section) sweep(state *state, samples []float32, from int) {
	band, low, n := state.band, state.low, float64(from)
	start, step := &s.start, &s.step
	for i, sample := range samples {
		x := float64(sample)
		v, feed := x-low, start.feed+n*step.feed
		samples[i] = float32(s.pass*x + (start.outBand+n*step.outBand)*band + (start.outV+n*step.outV)*v)
		band, low = (start.keep+n*step.keep)*band+feed*v, low+feed*band+(start.drift+n*step.drift)*v
		n++
	}
	state.band, state.low = band, low
}
