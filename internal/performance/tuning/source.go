package tuning

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/base/text"
)

// The range of A4, for flags and views.
const (
	MinA4Hz = 20
	MaxA4Hz = 4000
)

// A Source is what a tuning is made from, as Load takes it.
type Source struct {
	Scale, Keymap string
	A4Hz          float64
}

// Load is the function Load, for files that may have been read before. It never waits for a pipe.
func (s Source) Load() ([]float64, error) {
	for _, path := range []string{s.Scale, s.Keymap} {
		if text.IsSpecial(path) {
			return nil, fmt.Errorf("%s: %w", text.Printable(path), text.ErrNotRegular)
		}
	}
	return Load(s.Scale, s.Keymap, s.A4Hz)
}

// Describe returns the scale's own description and how many notes it has, or nothing if it cannot be read.
func (s Source) Describe() (description string, notes int) {
	if s.Scale == "" || text.IsSpecial(s.Scale) {
		return "", 0
	}
	degrees, description, err := readScale(s.Scale)
	if err != nil {
		return "", 0
	}
	return description, len(degrees)
}

// Pitch returns the A4Hz that would change nothing, given the frequencies that the source has made.
func (s Source) Pitch(hz []float64) float64 {
	if s.A4Hz == 0 && s.Scale != "" && s.Keymap == "" && hz != nil {
		return hz[keyA4] // such a scale is pinned at middle C
	}
	return cmp.Or(s.A4Hz, standardA4)
}

// AtPitch returns the source with another A4, and its frequencies, without reading a file.
func (s Source) AtPitch(hz []float64, a4Hz float64) (Source, []float64) {
	ratio := a4Hz / s.Pitch(hz)
	hz = orEqual(hz)
	for key := range hz {
		hz[key] *= ratio
	}
	s.A4Hz = a4Hz
	return s, hz
}

// Offsets returns the frequency of each key, and by how many cents it lies above equal
// temperament at the same pitch. Both are 0 for a silent key.
func (s Source) Offsets(hz []float64) (frequencies, cents []float64) {
	shift := s.Pitch(hz) / standardA4
	frequencies, cents = orEqual(hz), make([]float64, midi.Keys)
	for key, hz := range frequencies {
		if hz > 0 {
			cents[key] = octave * math.Log2(hz/(standardHz(key)*shift))
		}
	}
	return frequencies, cents
}

// orEqual returns a copy of a tuning, in which nil is equal temperament.
func orEqual(hz []float64) []float64 {
	if hz != nil {
		return slices.Clone(hz)
	}
	return frequencies(equalTemperament(), linearKeymap(keyA4, standardA4))
}
