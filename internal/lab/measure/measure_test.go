package measure

import (
	"math"
	"testing"
)

const rate = 48000

func signal(seconds float64, at func(t float64) float64) []float64 {
	x := make([]float64, int(seconds*rate))
	for i := range x {
		x[i] = at(float64(i) / rate)
	}
	return x
}

func sine(hz, t float64) float64 { return math.Sin(2 * math.Pi * hz * t) }

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %g, want %g ± %g", what, got, want, tolerance)
	}
}

func TestLevelsOfASine(t *testing.T) {
	x := signal(1, func(t float64) float64 { return 0.5 * sine(1000, t) })
	near(t, "peak", DB(Peak(x)), -6.0206, 1e-3)
	near(t, "RMS", DB(RMS(x)), -9.0309, 1e-3)
	near(t, "FromDB", FromDB(-20), 0.1, 1e-12)
	near(t, "widened peak", Peak(Float64([]float32{0.25, -0.5})), 0.5, 0)
}

func TestBrokenSoundIsNeverQuiet(t *testing.T) {
	x := make([]float64, 4800)
	x[2400] = math.NaN()
	for what, db := range map[string]float64{
		"peak":      DB(Peak(x)),
		"RMS":       DB(RMS(x)),
		"click":     DB(PeakAbove(x, rate, 6000)),
		"power":     PowerDB(NewSpectrum(x, rate).Power(20, 18000)),
		"too short": DB(PeakAbove(x[:10], rate, 6000)),
	} {
		if !(db > 0) {
			t.Errorf("%s is %g dB", what, db)
		}
	}
}

func TestSilenceHasNoPitchOrLevel(t *testing.T) {
	for _, frames := range []int{0, 1, 1000} {
		x := make([]float64, frames)
		near(t, "pitch", Pitch(x, rate), 0, 0)
		near(t, "level", DB(RMS(x)), FloorDB, 0)
		near(t, "track", Peak(LevelTrack(x, rate)), 0, 0)
	}
}

func TestAFaintPartialShowsBesideALoudOne(t *testing.T) {
	loud, faint := Partial{1000.37, 1}, Partial{1021.9, 1e-5}
	s := NewSpectrum(signal(0.9, func(t float64) float64 {
		return sine(loud.Hz, t) + faint.Amplitude*sine(faint.Hz, t)
	}), rate)
	near(t, "loud partial", DB(s.Amplitude(loud.Hz)), 0, 0.01)
	near(t, "faint partial", DB(s.Amplitude(faint.Hz)), -100, 0.01)
	near(t, "faint peak", s.Strongest(1012, 2000).Hz, faint.Hz, 0.01)
	near(t, "total power", PowerDB(s.Power(20, 18000)), 0, 0.01)
	near(t, "other power", PowerDB(s.PowerExcluding(20, 18000, []Partial{loud})), -100, 0.01)
	if leak := PowerDB(s.PowerExcluding(0, rate/2, []Partial{loud, faint})); leak > -150 {
		t.Errorf("the window leaks %.1f dB", leak)
	}
}

func TestPitchIsExactAcrossTheKeyboard(t *testing.T) {
	for hz := 27.5; hz < 20000; hz *= 1.77 {
		x := signal(0.4, func(t float64) float64 { return sine(hz, t+0.1) + 0.5*sine(2*hz, t) })
		near(t, "error in cents", Cents(Pitch(x, rate), hz), 0, 0.01)
	}
	near(t, "octave", Cents(880, 440), 1200, 1e-9)
}

func TestTracksFollowVibratoAndTremolo(t *testing.T) {
	level := func(t float64) float64 { return 0.5 + 0.25*sine(3, t) }
	x := signal(1, func(t float64) float64 {
		return level(t) * math.Sin(2*math.Pi*440.3*t-4*math.Cos(2*math.Pi*5*t))
	})
	levels, pitches := LevelTrack(x, rate), FrequencyTrack(x, rate)
	for i := rate / 20; i < rate*19/20; i += 97 {
		at := float64(i) / rate
		near(t, "level", levels[i], level(at), 1e-4)
		near(t, "frequency", pitches[i], 440.3+20*sine(5, at), 0.05)
	}
	near(t, "top pitch", Percentile(pitches, 100), 460.3, 0.05)
	near(t, "correlation", Correlation(x, signal(1, func(float64) float64 { return 1 })), 0, 0)
	near(t, "correlation", Correlation(signal(1, level), signal(1, func(t float64) float64 { return -level(t) })), -1, 1e-9)
}

func TestAClickShowsAboveALowNote(t *testing.T) {
	x := signal(0.2, func(t float64) float64 { return sine(4700, t+0.3) })
	if db := DB(PeakAbove(x, rate, 6000)); db > -150 {
		t.Errorf("a clean note clicks at %.1f dB", db)
	}
	x[len(x)/2] += 0.001
	near(t, "click", DB(PeakAbove(x, rate, 6000)), DB(0.001*(1-5400.0/24000)), 0.01)
}

func TestDecaySlope(t *testing.T) {
	x := signal(1, func(t float64) float64 { return FromDB(-20*t) * sine(55, t) })
	near(t, "slope", DecaySlope(x, rate), -20, 0.01)
}

func TestPMPartialsAccountForAllOfTheSound(t *testing.T) {
	for _, c := range []struct{ fc, fm, index float64 }{
		{440, 440, 5}, {200, 280, 10}, {900, 600, 2.4048}, {300, 424.26, 0}, {5000, 20, 150},
	} {
		s := NewSpectrum(signal(1, func(t float64) float64 {
			return math.Sin(2*math.Pi*c.fc*t + c.index*sine(c.fm, t))
		}), rate)
		partials := PMPartials(c.fc, c.fm, c.index)
		for _, partial := range partials {
			near(t, "partial", s.Amplitude(partial.Hz), partial.Amplitude, 1e-7)
		}
		if rest := PowerDB(s.PowerExcluding(0, rate/2, partials)); rest > -145 {
			t.Errorf("%v: %.1f dB is not predicted", c, rest)
		}
	}
}
