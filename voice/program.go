package voice

import (
	"github.com/sideband-synth/sideband/voice/internal/envelope"
	"github.com/sideband-synth/sideband/voice/internal/filter"
)

// A Program is a patch made ready for the audio thread. Only [Program.Set] and
// [Program.Suspend] change it. Goroutines may share a program on which neither
// is called; any other belongs to the audio thread.
type Program struct {
	pairs []pair
	// layered says that the pairs are the patch's layers, in the patch's order.
	layered bool
	// organ is nil in any other instrument.
	organ *organ
	// listens marks the sources that move a parameter of some pair.
	listens [numNoteSources]bool
	// suspended has a bit for each of the patch's controls that is ignored.
	suspended uint32
}

// A pair is what a layer plays: a carrier, its modulator, and what moves them.
// All but its parameters are fixed when it is compiled.
type pair struct {
	name             string
	mode             mode
	keys, velocities span
	// stop is set in the pairs of an organ.
	stop  *stop
	choke string
	// transpose is the ratio of the pair's pitch to the key's.
	transpose          float64
	carrier, modulator operator
	lock, noise        bool
	harmonics          []float64
	amp, index         envelope.Shape
	pitch, cutoff      envelope.Shape
	filter             filter.Shape
	filterOff          bool
	copies             int // in unison
	lfo                lfoSource
	parameters
}

type operator struct {
	turns, randomHz float64
	free            bool
}

type span struct{ low, high int }

func (s span) holds(n int) bool { return s.low <= n && n <= s.high }

func (p *pair) plays(note *Note) bool {
	return p.keys.holds(note.Key) && p.velocities.holds(note.Velocity) && p.stop.plays(note)
}

// maySlide reports whether two keys have the same layers, so that a note can go
// from one to the other.
func (p *Program) maySlide(from, to int) bool {
	for i := range p.pairs {
		pair := &p.pairs[i]
		if !pair.stop.maySlide() || pair.keys.holds(from) != pair.keys.holds(to) {
			return false
		}
	}
	return true
}

// Listens reports whether a source moves anything in the program.
func (p *Program) Listens(source Source) bool { return p.listens[source] }

// findSources works out listens from the pairs' controls.
func (p *Program) findSources() {
	clear(p.listens[:])
	for i := range p.pairs {
		for _, control := range p.pairs[i].controls {
			p.listens[control.Source] = true
		}
	}
	if p.organ != nil {
		for _, control := range p.organ.controls {
			p.listens[control.Source] = true
		}
	}
}

// Plays reports whether the program has any sound for a note.
func (p *Program) Plays(note *Note) bool {
	for i := range p.pairs {
		if p.pairs[i].plays(note) {
			return true
		}
	}
	return false
}
