package engine

import (
	"errors"
	"fmt"
	"math"

	"github.com/sideband-synth/sideband/internal/base/midi"
)

const minKeyHz, maxKeyHz = 1e-3, 1e9

// SetTuning changes [Config].Tuning for the notes to come. It may wait, as Send does.
func (e *Engine) SetTuning(hz []float64) error {
	if err := checkTuning(hz); err != nil {
		return err
	}
	e.inbox.postChange(e.Now(), newTuning(hz))
	return nil
}

// A tuning is the frequency of each key before transposition, or 0 for a silent key.
type tuning [midi.Keys]float64

func checkTuning(hz []float64) error {
	var faults []error
	if hz != nil && len(hz) != midi.Keys {
		faults = append(faults, fmt.Errorf("the tuning has %d keys; it must have %d", len(hz), midi.Keys))
	}
	for key, hz := range hz {
		if !(hz >= 0) {
			faults = append(faults, fmt.Errorf("key %d is tuned to %v Hz; it must be 0 or more", key, hz))
		}
	}
	return errors.Join(faults...)
}

// newTuning takes frequencies that have been checked, or nil for equal temperament.
func newTuning(hz []float64) *tuning {
	t := new(tuning)
	for key := range t {
		switch {
		case hz == nil:
			t[key] = equalTemperament(key)
		case hz[key] > 0:
			t[key] = min(max(hz[key], minKeyHz), maxKeyHz)
		}
	}
	return t
}

func (t *tuning) applyTo(s *synth) { s.tuning = t }

func equalTemperament(key int) float64 { return 440 * math.Exp2(float64(key-69)/12) }

// transposition returns the ratio of frequencies that a shift of the keys makes.
func transposition(semitones float64) float64 {
	return math.Exp2(min(max(semitones, -maxTranspose), maxTranspose) / 12)
}
