package main

import (
	"io"
	"math"
	"testing"

	"github.com/sideband-synth/sideband/internal/lab/measure"
)

// warbler plays one sine whose level swings 12 dB, and whose pitch swings 2% to either side.
type warbler struct{}

func (warbler) play(t take) ([]float64, error) {
	const rotorHz = 6
	hz, sound := keyHz(t.chords[0][0]), make([]float64, t.frames())
	for i := range sound {
		seconds := float64(i) / rate
		sin, cos := math.Sincos(2 * math.Pi * rotorHz * seconds)
		sound[i] = (1 + 0.6*cos) * math.Sin(2*math.Pi*hz*seconds+0.02*hz/rotorHz*sin)
	}
	return sound, nil
}

func TestASwingIsMeasuredAsItsFormulaSays(t *testing.T) {
	for _, key := range []int{c3, g6} {
		got := (&meter{organ: warbler{}}).swing(key)
		if math.Abs(got.db-12) > 0.3 || math.Abs(got.cents-34) > 1.5 {
			t.Errorf("key %d swings %.1f dB and ±%.1f cents, want 12 and 34", key, got.db, got.cents)
		}
	}
}

func TestEachTargetCanBeMissed(t *testing.T) {
	good := figures{
		leakage: -35, lowKey: -7, highKey: 7, clickUp: -48, upperMids: -25,
		response: []measure.Partial{{Amplitude: 1}, {Amplitude: 0.2}}, drum: swing{db: 12},
	}
	if missed := printTable(io.Discard, good, good); missed != 0 {
		t.Errorf("a good organ misses %d targets", missed)
	}
	for fault, spoil := range map[string]func(*figures){
		"too little leakage": func(f *figures) { f.leakage = -51 },
		"too much leakage":   func(f *figures) { f.leakage = -27 },
		"too little taper":   func(f *figures) { f.highKey = -2 },
		"a quiet click":      func(f *figures) { f.clickUp = -59 },
		"a loud click":       func(f *figures) { f.clickUp = -37 },
		"a flat cabinet":     func(f *figures) { f.response = f.response[:1] },
		"a shallow drum":     func(f *figures) { f.drum.db = 8 },
		"a dull drive":       func(f *figures) { f.upperMids = -33 },
		"silence":            func(f *figures) { f.leakage = math.NaN() },
	} {
		bad := good
		spoil(&bad)
		if missed := printTable(io.Discard, bad, good); missed != 1 {
			t.Errorf("%s misses %d targets, want 1", fault, missed)
		}
	}
}
