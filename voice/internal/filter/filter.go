package filter

import "github.com/sideband-synth/sideband/internal/base/kernel"

// Channels is how many signals a Filter takes, each with a state of its own.
const Channels = 2

// A Filter runs at one sample rate, in a [Queue]. Its zero value is empty, and needs a Sweep.
// While it has samples in a queue, Sweep is the only method that may be called, and it may not be copied.
type Filter struct {
	shape Shape
	// from is the tuning at the start of the sweep, and moving says that it does not stay there.
	from     Tuning
	moving   bool
	sections [2]section
	// last is each channel's latest task in the queue, or nil.
	last [Channels]*task
}

type section struct {
	curves [kernel.NumCoefficients]kernel.Curve
	states [Channels]state
}

// A state is what a section's two integrators hold between samples.
type state struct{ band, low float32 }

// Sweep has the filter follow a cutoff and a q over its next samples. The q moves in a straight line.
func (f *Filter) Sweep(shape Shape, cutoff, q kernel.Arc, samples int64) {
	from, moving := Tuning{cutoff.From, q.From}, !cutoff.Still() || !q.Still()
	if from == f.from && !moving && !f.moving {
		return
	}
	f.shape, f.from, f.moving = shape, from, moving
	const inset = 1.0 / 3
	start := shape.coefficients(from)
	early, late, end := start, start, start
	if moving {
		end = shape.coefficients(Tuning{cutoff.To, q.To})
	}
	if cutoff.Bowed() {
		early = shape.coefficients(Tuning{cutoff.At(inset), q.At(inset)})
		late = shape.coefficients(Tuning{cutoff.At(1 - inset), q.At(1 - inset)})
	}
	perSample := 1 / float64(samples)
	for i := range shape.sections() {
		for k := range kernel.NumCoefficients {
			arc := kernel.Line(start[i][k], end[i][k])
			if cutoff.Bowed() {
				arc = kernel.Through(start[i][k], early[i][k], late[i][k], end[i][k])
			}
			f.sections[i].curves[k].Set(arc, perSample)
		}
	}
}

// Queued reports whether the filter has samples in a queue.
func (f *Filter) Queued() bool { return f.last != [Channels]*task{} }

// TakeOver gives a channel the sound that another filter holds at another sample rate.
// Both must stand at the start of a sweep, where x is the input of both.
func (f *Filter) TakeOver(other *Filter, channel int, x float64) {
	old, next := other.shape.designs(other.from), f.shape.designs(f.from)
	for i := range f.shape.sections() {
		now := old[i].solve(other.sections[i].states[channel], x)
		f.sections[i].states[channel] = next[i].stateFor(old[i].lowpass.mix(now), old[i].bandpass.mix(now), x)
		x = old[i].output.mix(now)
	}
}

// Prime gives a channel the state that it would have if its input had always been x. An
// empty filter would take a sound that begins in mid-cycle as a step, and ring.
func (f *Filter) Prime(channel int, x float64) {
	designs := f.shape.designs(f.from)
	for i := range f.shape.sections() {
		f.sections[i].states[channel] = state{low: float32(x)}
		x *= designs[i].output.low
	}
}
