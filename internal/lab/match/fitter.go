package match

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sync"

	"gonum.org/v1/gonum/cmplxs"
	"gonum.org/v1/gonum/floats"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/lab/measure"
	"github.com/sideband-synth/sideband/patch"
)

const (
	// fullLevelDB is the peak of a patch at level 1, velocity 127 and full volume.
	fullLevelDB = -12
)

// A fitter plays models through the engine and compares them with the note.
// Its methods may run on several goroutines at once.
type fitter struct {
	ctx          context.Context
	note         *note
	key          int // as given, or AnyKey
	fine, coarse grid
	// recorded is the note's spectrogram on each grid.
	fineRecorded, coarseRecorded []float64

	progress   func(float64)
	done, goal float64 // in layers

	mu  sync.Mutex
	err error
}

func newFitter(ctx context.Context, n *note, options Options) *fitter {
	f := &fitter{
		ctx: ctx, note: n, key: options.Key, fine: newGrid(windowFrames, fineHop, n.topHz), coarse: newGrid(windowFrames, coarseHop, n.topHz),
		progress: options.Progress, goal: float64(max(options.Layers, 1)),
	}
	f.fineRecorded, f.coarseRecorded = magnitudes(f.fine.transform(n.samples)), magnitudes(f.coarse.transform(n.samples))
	return f
}

// ignoreUnder takes a thump out of what is to be matched. Left in, it would draw
// a pair to a harsh index, for the sake of the sideband that falls at 0 Hz.
func (f *fitter) ignoreUnder(hz float64) {
	for frame := range slices.Chunk(f.fineRecorded, f.fine.bins) {
		clear(frame[:int(hz/binHz)])
	}
	for frame := range slices.Chunk(f.coarseRecorded, f.coarse.bins) {
		clear(frame[:int(hz/binHz)])
	}
}

// compare is the error of one sound against another.
func (f *fitter) compare(recorded, played []float64) float64 {
	return misfit(magnitudes(f.fine.transform(recorded)), magnitudes(f.fine.transform(played)))
}

func (f *fitter) advance(layers float64) {
	if f.done += layers; f.progress != nil {
		f.progress(min(f.done/f.goal, 1))
	}
}

// failure returns the first fault, after which play gives only silence.
func (f *fitter) failure() error {
	f.mu.Lock()
	defer f.mu.Unlock()
	return cmp.Or(f.err, f.ctx.Err())
}

// play renders a model's patch for as long as the note lasts, at the note's level.
func (f *fitter) play(toml []byte, m model) []float64 {
	frames := len(f.note.samples)
	p, err := patch.Parse("match.toml", toml)
	var synth *engine.Engine
	if err = cmp.Or(f.failure(), err); err == nil {
		synth, err = engine.New(engine.Config{Rate: rate, Voices: 1, Patch: p})
	}
	if err != nil {
		f.mu.Lock()
		defer f.mu.Unlock()
		f.err = cmp.Or(f.err, err)
		return make([]float64, frames)
	}
	left, right := make([]float32, frames+engine.Latency), make([]float32, frames+engine.Latency)
	synth.Render(left, right, []engine.Event{
		engine.ControlChange(1, midi.CCVolume, 127), engine.NoteOn(1, m.key, 127),
		engine.NoteOff(1, m.key).At(int64(math.Round(m.life.holdSeconds * rate))),
	})
	samples := measure.Float64(left[engine.Latency:])
	floats.Scale(m.level()/measure.FromDB(fullLevelDB), samples)
	return samples
}

// finalError is that of the patch as it will be written.
func (f *fitter) finalError(m model) float64 {
	return misfit(f.fineRecorded, magnitudes(f.fine.transform(f.play(m.write(rounded), m))))
}

// spectrogram is a model's, on the coarse grid. Those of its layers add up to it.
func (f *fitter) spectrogram(m model) []complex128 {
	if len(m.layers) == 0 {
		return make([]complex128, len(f.coarseRecorded))
	}
	return f.coarse.transform(f.play(m.write(exact), m))
}

func (f *fitter) try(m model) trial {
	return trial{m, misfit(f.coarseRecorded, magnitudes(f.spectrogram(m)))}
}

// tryNewest is try, given the spectrogram of all the layers but the newest.
func (f *fitter) tryNewest(m model, others []complex128) trial {
	sum := f.spectrogram(m.alone(len(m.layers) - 1))
	cmplxs.Add(sum, others)
	return trial{m, misfit(f.coarseRecorded, magnitudes(sum))}
}

// unexplained is what the note has and a model lacks.
func (f *fitter) unexplained(m model) *target {
	levels := append([]float64{}, f.fineRecorded...)
	if len(m.layers) > 0 {
		for i, played := range magnitudes(f.fine.transform(f.play(m.write(exact), m))) {
			levels[i] = max(levels[i]-played, 0)
		}
	}
	t := newTarget(f.fine, levels, m, f.note.topHz)
	t.allowedOutside = 2*f.note.outsideShare + 0.01
	return t
}
