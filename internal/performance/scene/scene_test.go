package scene

import (
	"math"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/host/offline"
	"github.com/sideband-synth/sideband/internal/lab/measure"
)

const rate = 48000

// A recording is a rendered scene.
type recording struct{ left, right []float64 }

func load(t *testing.T, name string) *Scene {
	t.Helper()
	s, err := Load(name)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// record renders one channel of a scene, or all of them for channel 0.
func record(t *testing.T, s *Scene, channel int) recording {
	t.Helper()
	take, err := offline.New(engine.Config{Rate: rate, Parts: s.Parts, Channel: channel}, s.Events(rate), 30*rate)
	if err != nil {
		t.Fatal(err)
	}
	var r recording
	left, right := make([]float32, 4096), make([]float32, 4096)
	for n := len(left); n == len(left); {
		n = take.Fill(left, right)
		r.left = append(r.left, measure.Float64(left[:n])...)
		r.right = append(r.right, measure.Float64(right[:n])...)
	}
	return r
}

func span(x []float64, from, to float64) []float64 { return x[int(from*rate):int(to*rate)] }

func spectrum(x []float64, from, to float64) *measure.Spectrum {
	return measure.NewSpectrum(span(x, from, to), rate)
}

func levelDB(x []float64, from, to float64) float64 {
	return measure.DB(measure.RMS(span(x, from, to)))
}

func within(t *testing.T, what string, got, low, high float64) {
	t.Helper()
	if !(got >= low && got <= high) {
		t.Errorf("%s is %.4g, want %.4g to %.4g", what, got, low, high)
	}
}

func TestEverySceneIsShortAudibleAndClearOfTheLimiter(t *testing.T) {
	for _, name := range Names() {
		t.Run(name, func(t *testing.T) {
			s := load(t, name)
			r := record(t, s, 0)
			within(t, "length in seconds", s.Seconds(), 12, 25)
			within(t, "ring-out in seconds", float64(len(r.left))/rate-s.Seconds(), 0, 15)
			for _, side := range [][]float64{r.left, r.right} {
				within(t, "peak in dBFS", measure.DB(measure.Peak(side)), -20, -1.5)
				within(t, "RMS in dBFS", levelDB(side, 0, s.Seconds()), -30, -15)
			}
		})
	}
}

func TestAnUnknownSceneListsTheRealOnes(t *testing.T) {
	_, err := Load("circus")
	if err == nil || !strings.Contains(err.Error(), "organ, church, convoy, fire-engine, telephone") {
		t.Errorf("got %v", err)
	}
}

func TestAMistakeInAScoreIsReported(t *testing.T) {
	for name, write := range map[string]func(*score){
		"kazoo":     func(s *score) { s.part("kazoo") },
		"index.max": func(s *score) { s.part("ring", "index.max=-1") },
		"H4":        func(s *score) { s.part("ring").line(0, 1, "C4 H4") },
	} {
		s := newScore()
		write(s)
		if s.err == nil || !strings.Contains(s.err.Error(), name) {
			t.Errorf("%s: got %v", name, s.err)
		}
	}
}

func TestTheOrgansRotorsSpinUp(t *testing.T) {
	r := record(t, load(t, "organ"), 0)
	// The horn throws the held C6 from side to side once in each turn.
	const step = 0.01
	var sway []float64
	for at := 6.0; at < 8; at += step {
		sway = append(sway, measure.PowerDB(spectrum(r.left, at, at+2*step).Power(900, 4000)/
			spectrum(r.right, at, at+2*step).Power(900, 4000)))
	}
	within(t, "the horn's speed in rpm", 60*measure.NewSpectrum(sway, 1/step).Strongest(3, 10).Hz, 385, 415)
}

func TestTheChurchStrikesThreeInharmonicStrokesOverWind(t *testing.T) {
	const hourHz = 164.81 // E3
	r := record(t, load(t, "church"), 0)
	within(t, "the wind before the chime, in dBFS", levelDB(r.left, 0.6, 1.4), -50, -28)

	for _, at := range []float64{12.5, 15, 17.5} {
		treble := spectrum(r.left, at, at+0.3).Power(1300, 2500) / spectrum(r.left, at-0.3, at).Power(1300, 2500)
		within(t, "a stroke's rise in treble, in dB", measure.PowerDB(treble), 15, 200)
	}
	partial := spectrum(r.left, 21.5, 23.5).Strongest(2*hourHz, 3*hourHz)
	within(t, "the ratio of the hour bell's first sideband", partial.Hz/hourHz, 2.38, 2.42)
}

func TestEachOfTheConvoyPassesFromLeftToRight(t *testing.T) {
	s := load(t, "convoy")
	within(t, "the number of vehicles", float64(len(s.Parts)), 5, 5)
	for channel := range s.Parts {
		r := record(t, s, channel)
		nearest := 4 + 3*float64(channel-1)
		before, after := nearest-3, nearest+2
		within(t, "left over right, coming", levelDB(r.left, before, before+1)-levelDB(r.right, before, before+1), 6, 30)
		within(t, "right over left, going", levelDB(r.right, after, after+1)-levelDB(r.left, after, after+1), 6, 30)
		within(t, "near over far", levelDB(r.left, nearest-0.5, nearest+0.5)-levelDB(r.left, before, before+1), 9, 18)
	}
}

func TestAPassingSirenFallsByTheDopplerShift(t *testing.T) {
	const highHz, mach = 510 + 58*1.25, 22.0 / 343
	r := record(t, load(t, "convoy"), 1)
	coming := spectrum(r.left, 0.5, 2).Strongest(560, 700).Hz
	going := spectrum(r.right, 6, 7.5).Strongest(510, 700).Hz
	within(t, "cents from theory, coming", measure.Cents(coming, highHz/(1-mach)), -5, 5)
	within(t, "cents from theory, going", measure.Cents(going, highHz/(1+mach)), -5, 5)
}

func TestTheFireEngineWailsAndTheStreetAnswers(t *testing.T) {
	s := load(t, "fire-engine")
	siren := record(t, s, 1)
	within(t, "the wail's foot in Hz", spectrum(siren.left, 4.75, 4.95).Strongest(100, 4000).Hz, 580, 660)
	within(t, "the wail's top in Hz", spectrum(siren.left, 5.95, 6.15).Strongest(100, 4000).Hz, 1380, 1480)

	horn := record(t, s, 2)
	within(t, "the street a second after the horn, in dB", levelDB(horn.left, 7.8, 8.2)-levelDB(horn.left, 6, 7), -35, -6)
}

func TestTheTelephoneDialsItsNumberBetweenDialToneAndRings(t *testing.T) {
	r := record(t, load(t, "telephone"), 0)
	hear := func(what string, from, to, lowHz, highHz float64) {
		s, middle := spectrum(r.left, from, to), (lowHz+highHz)/2
		within(t, what+"'s low tone", s.Strongest(100, middle).Hz, lowHz-2, lowHz+2)
		within(t, what+"'s high tone", s.Strongest(middle, 4000).Hz, highHz-2, highHz+2)
	}
	hear("the dial tone", 0.5, 1.5, 350, 440)
	for at, hz := range map[float64][2]float64{
		2.1: {770, 1336}, 2.4: {770, 1336}, 2.7: {770, 1336},
		3.3: {941, 1336}, 3.6: {697, 1209}, 3.9: {770, 1209}, 4.2: {697, 1336},
	} {
		hear("a digit", at+0.01, at+0.15, hz[0], hz[1])
	}
	hear("the first ring", 5.5, 6.5, 440, 480)
	hear("the second ring", 11.8, 12.8, 440, 480)
	within(t, "the bell's distance from 1300 Hz", math.Abs(spectrum(r.right, 7.4, 8.4).Strongest(100, 4000).Hz-1300), 0, 2)
	hear("the message", 17.5, 17.9, 988, 1319)
}
