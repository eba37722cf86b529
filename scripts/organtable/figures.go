package main

import (
	"math"
	"slices"

	"github.com/sideband-synth/sideband/internal/lab/measure"
)

// Keys, and registrations of one drawbar.
const (
	c2, c3, g3, c4, g6, c7 = 36, 48, 55, 60, 91, 96

	sixteenFoot, eightFoot, twoFoot = "800000000", "008000000", "000008000"
)

// figures are what is measured of one organ. Levels are in dB.
type figures struct {
	leakage            float64
	lowKey, highKey    float64 // the 8' at C2 and C7, against C4
	clickDown, clickUp float64
	releaseMs          float64
	percussionDrop     float64
	response           []measure.Partial // the cabinet's gain at each frequency
	horn, drum         swing
	upperMids, treble  float64 // the driven fifth's share of power from 2 to 4 kHz, and from 4 to 8 kHz
}

// A swing is how a fast rotor moves one partial.
type swing struct {
	db, cents float64   // from trough to peak, and to either side
	level     []float64 // at each frame
}

// A meter measures an organ. After an error it hears silence, and keeps the error.
type meter struct {
	organ organ
	err   error
}

func (m *meter) play(t take) []float64 {
	if m.err == nil {
		var sound []float64
		if sound, m.err = m.organ.play(t); m.err == nil {
			return sound
		}
	}
	return make([]float64, t.frames())
}

func measureOrgan(o organ) (f figures, err error) {
	m := &meter{organ: o}
	f.leakage = m.leakage()
	f.lowKey, f.highKey = m.taper()
	f.clickDown, f.clickUp, f.releaseMs = m.keying()
	f.percussionDrop = m.percussionDrop()
	f.response = m.response()
	f.horn, f.drum = m.swing(g6), m.swing(c3)
	f.upperMids, f.treble = m.drivenFifth()
	return f, m.err
}

func keyHz(key int) float64 { return 440 * math.Exp2(float64(key-69)/12) }

// spectra gives the spectrum of each chord of a take.
func (m *meter) spectra(t take) (spectra []*measure.Spectrum) {
	sound := m.play(t)
	for i := range t.chords {
		spectra = append(spectra, measure.NewSpectrum(t.held(sound, i), rate))
	}
	return spectra
}

// wheelDB is the level of the wheel that has a key's pitch.
func wheelDB(s *measure.Spectrum, key int) float64 {
	return measure.DB(s.Strongest(0.97*keyHz(key), 1.03*keyHz(key)).Amplitude)
}

var plainNote = take{drawbars: "888000000", cabinet: noCabinet, chords: oneByOne(c4), seconds: 1.1}

func (m *meter) leakage() float64 {
	s := m.spectra(plainNote)[0]
	drawn := []measure.Partial{{Hz: keyHz(c4 - 12)}, {Hz: keyHz(c4)}, {Hz: keyHz(c4 + 7)}}
	return measure.PowerDB(s.PowerExcluding(20, 20000, drawn) / s.Power(20, 20000))
}

func (m *meter) taper() (low, high float64) {
	s := m.spectra(take{drawbars: eightFoot, cabinet: noCabinet, chords: oneByOne(c2, c4, c7), seconds: 0.6})
	middle := wheelDB(s[1], c4)
	return wheelDB(s[0], c2) - middle, wheelDB(s[2], c7) - middle
}

// keying measures the clicks and the release. They depend on chance and on the wheels'
// phases, so it takes the mean power and the median time of many strokes.
func (m *meter) keying() (downDB, upDB, releaseMs float64) {
	const strokes, clickHz, clickSeconds, goneDB = 32, 2000, 0.02, -40
	t := plainNote
	t.chords, t.seconds = slices.Repeat(t.chords, strokes), 0.2
	sound := m.play(t)
	clicks := above(sound, clickHz)
	var downs, ups, releases []float64
	for i := range strokes {
		down, up := t.span(i)
		downs = append(downs, clicks[down:][:frames(clickSeconds)]...)
		ups = append(ups, clicks[up:][:frames(clickSeconds)]...)

		floor, last := measure.FromDB(goneDB)*measure.Peak(t.held(sound, i)), gapFrames-1
		for last > 0 && math.Abs(sound[up+last]) < floor {
			last--
		}
		releases = append(releases, 1000*float64(last)/rate)
	}
	held := measure.RMS(t.held(sound, 0))
	return measure.DB(measure.RMS(downs) / held), measure.DB(measure.RMS(ups) / held), measure.Percentile(releases, 50)
}

// percussionDrop listens to the 16', which lies far from the percussion's pitch.
func (m *meter) percussionDrop() float64 {
	struck := plainNote
	struck.percussion = true
	return wheelDB(m.spectra(struck)[0], c4-12) - wheelDB(m.spectra(plainNote)[0], c4-12)
}

// response compares every third wheel from 65 Hz to 5.9 kHz with and without the cabinet.
// The rotors are fast, so that a short note has the mean of several turns.
func (m *meter) response() (gains []measure.Partial) {
	for _, bar := range []struct {
		drawbars             string
		semitones, low, high int
	}{{sixteenFoot, -12, 48, 81}, {twoFoot, 24, 48, 90}} {
		t := take{drawbars: bar.drawbars, cabinet: noCabinet, seconds: 1.13}
		for key := bar.low; key <= bar.high; key += 3 {
			t.chords = append(t.chords, []int{key})
		}
		dry := m.play(t)
		t.cabinet = fast
		wet := m.play(t)
		for i, chord := range t.chords {
			hz := keyHz(chord[0] + bar.semitones)
			gain := measure.RMS(around(t.held(wet, i), hz)) / measure.RMS(around(t.held(dry, i), hz))
			gains = append(gains, measure.Partial{Hz: hz, Amplitude: gain})
		}
	}
	return gains
}

func (f figures) responseRange() float64 {
	lowest, highest := math.Inf(1), 0.0
	for _, gain := range f.response {
		lowest, highest = min(lowest, gain.Amplitude), max(highest, gain.Amplitude)
	}
	return measure.DB(highest / lowest)
}

// swing leaves out the extremes of each track, since the pitch leaps in a deep dip of the level.
func (m *meter) swing(key int) swing {
	t := take{drawbars: eightFoot, cabinet: fast, chords: oneByOne(key), seconds: 3}
	partial := t.held(around(m.play(t), keyHz(key)), 0)
	level, pitch := measure.LevelTrack(partial, rate), measure.FrequencyTrack(partial, rate)
	return swing{
		db:    measure.DB(measure.Percentile(level, 98) / measure.Percentile(level, 2)),
		cents: measure.Cents(measure.Percentile(pitch, 92), measure.Percentile(pitch, 8)) / 2,
		level: level,
	}
}

var drivenFifth = take{drawbars: "888800000", driven: true, cabinet: slow, chords: [][]int{{c3, g3}}, seconds: 6}

func (m *meter) drivenFifth() (upperMids, treble float64) {
	s := m.spectra(drivenFifth)[0]
	all := s.Power(20, 20000)
	return measure.PowerDB(s.Power(2000, 4000) / all), measure.PowerDB(s.Power(4000, 8000) / all)
}
