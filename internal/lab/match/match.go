// Package match turns a recording of one note into a patch.
//
// It finds the note's span, pitch and partials; searches pairs of carrier and
// modulator frequencies, fitting the index frame by frame to the Bessel spectrum;
// draws envelopes of a few points through the best fits; and then refines every
// number against the spectrogram of the engine's own output. Each further layer is
// sought in what the earlier ones leave unexplained. For a harmonic note that dies
// away, a table of harmonics through a closing filter competes with the pairs.
package match

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/sideband-synth/sideband/internal/base/text"
	"github.com/sideband-synth/sideband/internal/base/wav"
)

const (
	// MaxLayers is the most layers that a match may have.
	MaxLayers = 4
	// AnyKey asks for the key to be found.
	AnyKey = -1
	// PoorFit is the error above which a patch no longer passes for its recording.
	PoorFit = 0.4

	// pureFit is an error so small that the recording must be two-operator FM itself.
	pureFit = 0.15
	// worthALayer is the least fall in error that pays for another layer.
	worthALayer = 0.003

	// chordRemedy is of use only on the command line.
	chordRemedy = "; if it is one, name it with --note"
)

// Options steer a match.
type Options struct {
	// Name is the patch's, and Source the recording's for the comment.
	Name, Source string
	Key, Layers  int
	// Progress, if set, is told how far the work is, from 0 to 1.
	Progress func(float64)
}

// A Result is a patch, and what was learnt on the way to it.
type Result struct {
	TOML []byte
	// Key is the one that reproduces the recording, when held for HoldSeconds.
	Key                       int
	PitchHz                   float64
	OnsetSeconds, HoldSeconds float64
	// Life and Layers describe the note's course and each layer, in a line each.
	Life   string
	Layers []string
	// Error is the norm of the difference between the two magnitude spectrograms,
	// after the best gain, over the norm of the recording's.
	Error float64
	// ErrorOverRumble leaves out what lies under RumbleHz, if the recording rumbles. Otherwise it is Error.
	ErrorOverRumble float64

	model            model
	recorded, played []float64
}

// Match fits a patch to a sound. An error names what is wrong with the sound, or is ctx's.
func Match(ctx context.Context, sound *wav.Sound, options Options) (*Result, error) {
	note, err := findNote(sound)
	if err != nil {
		return nil, err
	}
	m, peaks, err := analyse(note, options.Key)
	if err != nil {
		return nil, err
	}
	f := newFitter(ctx, note, options)
	if m.thumped {
		f.ignoreUnder(thumpUnder * m.heardHz)
	}
	m = f.addLayer(m, peaks)
	if err := f.failure(); err != nil {
		return nil, err
	}
	pure := f.finalError(m) < pureFit && !m.layers[0].isWave()
	if keys := m.chord(peaks); keys != "" && !pure && options.Key == AnyKey {
		return nil, fmt.Errorf("it is a chord (%s), and a match needs a single note%s", keys, chordRemedy)
	}
	pitchHz := m.pitch(peaks, pure)
	if m.key = options.Key; m.key == AnyKey {
		m.key = m.keyFor(pitchHz)
	} else if math.Abs(cents(pitchHz, keyHz(m.key))) > widestDetuneCents {
		pitchHz = keyHz(m.key)
	}
	for len(m.layers) < options.Layers {
		richer := f.addLayer(m, peaks)
		if f.finalError(richer) > f.finalError(m)-worthALayer {
			break
		}
		m = richer
	}
	result := &Result{
		Key: m.key, PitchHz: pitchHz, OnsetSeconds: note.onsetSeconds, HoldSeconds: m.life.holdSeconds,
		Life: m.life.String(), model: m, recorded: note.recorded,
		played: f.play(m.write(rounded), m),
	}
	result.Error, result.ErrorOverRumble = f.compare(note.recorded, result.played), f.compare(note.samples, result.played)
	for _, l := range m.layers {
		result.Layers = append(result.Layers, m.describe(l))
	}
	result.TOML = append(heading(result, options), m.write(rounded)...)
	return result, f.failure()
}

func heading(r *Result, options Options) []byte {
	return fmt.Appendf(nil, "# Play key %d (%s), held for %.2f s, to hear the recording.\n# Matched to %s, with a spectral error of %.2f.\nname = %q\n",
		r.Key, text.KeyName(r.Key), r.HoldSeconds, text.Printable(options.Source), r.Error, text.Printable(options.Name))
}

// A trial is a model and its error.
type trial struct {
	model model
	error float64
}

// handicap is the error by which trials are ranked. A layer off the harmonic
// series must earn its place, since it will beat or clang on every key. So must a
// wave, which costs more to play than a pair of sines and has no index to edit.
func (t trial) handicap() float64 {
	switch {
	case t.model.newest().isWave():
		return t.error + 0.02
	case t.model.fundamentalHz > 0 && !t.isHarmonic():
		return 1.1*t.error + 0.01
	default:
		return t.error
	}
}

func (t trial) isHarmonic() bool { return t.model.newest().harmonic }

func best(trials []trial, count int) []trial {
	slices.SortStableFunc(trials, func(a, b trial) int { return cmp.Compare(a.handicap(), b.handicap()) })
	return trials[:min(count, len(trials))]
}

// shortlist is best, but keeps a place for a harmonic trial.
func shortlist(trials []trial, count int) []trial {
	kept := best(trials, count)
	if i := slices.IndexFunc(trials, trial.isHarmonic); i >= count {
		kept[count-1] = trials[i]
	}
	return kept
}

// choose picks the winner. A string, or a blown note, gets a harmonic first layer: another can
// come closer by beating in time with it or by imitating its thump, but only by being out of tune.
func choose(trials []trial) trial {
	winner := best(trials, 1)[0]
	if m := winner.model; (m.life.sustained || m.heardHz > 0) && len(m.layers) == 1 && winner.error > pureFit {
		return trials[max(slices.IndexFunc(trials, trial.isHarmonic), 0)]
	}
	return winner
}

// addLayer returns m with one more layer. Many candidates get a glance, a few get
// a short refinement, and the best of those a long one.
func (f *fitter) addLayer(m model, peaks peakList) model {
	const glanced, shortlisted, shortRounds, longRounds = 16, 4, 3, 14
	unexplained, others := f.unexplained(m), f.spectrogram(m)
	f.advance(0.1)
	pairs := search(unexplained, m, peaks, glanced)
	f.advance(0.15)
	trials := parallel(len(pairs), func(i int) trial { return f.bestPhase(m, drawLayer(pairs[i], unexplained, m), others) })
	trials = append(trials, f.pluck(m, unexplained)...)
	f.advance(0.1)
	trials = shortlist(trials, shortlisted)
	if trials[0].model.newest().isWave() {
		trials = trials[:min(len(trials), 2)] // a pair that starts behind a wave seldom catches up
	}
	for i := range trials {
		trials[i] = f.refine(f.tuneBeats(trials[i], others), len(m.layers), shortRounds)
		f.advance(0.3 / float64(len(trials)))
	}
	winner := f.rebalance(f.tuneBeats(choose(trials), others))
	if w := &winner.model; len(m.layers) == 0 && w.heardHz > 0 && !w.thumped && !w.life.sustained {
		w.bend = cmp.Or(w.bend, slightBend)
	}
	winner = f.rebalance(f.refine(winner, 0, longRounds))
	f.advance(0.25)
	winner = f.refine(f.simplify(winner), 0, shortRounds)
	f.advance(0.1)
	return f.withMakeup(winner.model)
}
