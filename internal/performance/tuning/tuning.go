// Package tuning reads Scala's scales (.scl) and keyboard mappings (.kbm), and
// works out the frequency of every key as Scala does.
package tuning

import (
	"cmp"
	"math"

	"github.com/sideband-synth/sideband/internal/base/midi"
)

const (
	keyA4      = 69
	keyMiddleC = 60
	standardA4 = 440
	octave     = 1200 // cents
)

// Load returns the frequency of each of the 128 keys, or 0 for one that the
// mapping leaves out. Either path may be empty, and a4Hz may be 0. The scale may be a built-in one's name.
//
// Without a mapping the scale starts on middle C, which keeps its usual pitch
// unless a4Hz pins A4 instead. With one, a4Hz moves everything by its ratio to 440 Hz.
func Load(scalePath, keymapPath string, a4Hz float64) ([]float64, error) {
	s, m := equalTemperament(), linearKeymap(keyMiddleC, standardHz(keyMiddleC))
	var err error
	if scalePath != "" {
		if s, _, err = readScale(scalePath); err != nil {
			return nil, err
		}
	}
	shift := cmp.Or(a4Hz, standardA4) / standardA4
	if keymapPath != "" {
		if m, err = read(keymapPath, parseKeymap); err != nil {
			return nil, err
		}
	} else if a4Hz != 0 {
		m = linearKeymap(keyA4, standardA4)
	}
	hz := frequencies(s, m)
	for key := range hz {
		hz[key] *= shift
	}
	return hz, nil
}

func standardHz(key int) float64 { return standardA4 * math.Exp2(float64(key-keyA4)/12) }

func frequencies(s scale, m keymap) []float64 {
	hz, referenceCents := make([]float64, midi.Keys), m.referenceCents(s)
	for key := range hz {
		if cents, mapped := m.cents(s, key); key < m.first || key > m.last {
			hz[key] = standardHz(key) // the mapping says not to retune it
		} else if mapped {
			hz[key] = m.referenceHz * math.Exp2((cents-referenceCents)/octave)
		}
	}
	return hz
}

// wrap divides with the remainder never negative.
func wrap(n, size int) (repeats, remainder int) {
	remainder = (n%size + size) % size
	return (n - remainder) / size, remainder
}
