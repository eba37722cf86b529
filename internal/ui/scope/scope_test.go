package scope

import (
	"math"
	"slices"
	"testing"
	"time"
)

const lowHz, highHz, bands = 20, 20000, 600

func newScope() *Scope { return &Scope{Window: 170 * time.Millisecond, FallDBPerSecond: 150} }

// tones returns a quarter of a second of sines, each at -40 dB.
func tones(rate int, hz ...float64) []float32 {
	samples := make([]float32, 2*(rate/4))
	for i := range samples {
		for _, each := range hz {
			samples[i] += float32(0.01 * math.Sin(2*math.Pi*each*float64(i/2)/float64(rate)))
		}
	}
	return samples
}

func bandOf(hz float64) int { return int(bands * math.Log(hz/lowHz) / math.Log(highHz/lowHz)) }

func TestASineReadsAsItsAmplitudeAtAnyPitchAndRate(t *testing.T) {
	for _, rate := range []int{44100, 48000, 96000} {
		for hz := 27.5; hz < highHz; hz *= 1.43 {
			s := newScope()
			s.Advance(time.Now(), rate, tones(rate, hz))
			levels := s.BandsDB(lowHz, highHz, bands)
			if peak := slices.Max(levels); math.Abs(peak+40) > 0.3 || slices.Max(levels[bandOf(hz)-1:bandOf(hz)+2]) < peak-0.3 {
				t.Errorf("at %d Hz, %.0f Hz reads %.2f dB in band %d, want band %d", rate, hz, peak, slices.Index(levels, peak), bandOf(hz))
			}
		}
	}
}

func TestTheHarmonicsOfALowNoteStandApart(t *testing.T) {
	var harmonics []float64
	for n := range 30 {
		harmonics = append(harmonics, 110*float64(n+1))
	}
	s := newScope()
	s.Advance(time.Now(), 48000, tones(48000, harmonics...))
	levels := s.BandsDB(lowHz, highHz, bands)
	for _, hz := range harmonics {
		if valley := slices.Min(levels[bandOf(hz):bandOf(hz+110)]); valley > -70 {
			t.Errorf("above %.0f Hz the spectrum falls only to %.0f dB", hz, valley)
		}
	}
}

func TestLevelsHoldBetweenPiecesOfSoundAndFallWhenTheDeviceHasGone(t *testing.T) {
	s, now := newScope(), time.Now()
	s.Advance(now, 48000, tones(48000, 1000))
	s.Advance(now.Add(longestGap/2), 48000, nil)
	if left, _ := s.LevelsDB(); math.Abs(left+40) > 0.01 {
		t.Errorf("between two pieces the level is %.2f dB", left)
	}
	for second := range 3 {
		s.BandsDB(lowHz, highHz, bands)
		s.Advance(now.Add(time.Duration(second+1)*time.Second), 48000, nil)
	}
	if left, _ := s.LevelsDB(); left > -119 || slices.Max(s.BandsDB(lowHz, highHz, bands)) > -119 {
		t.Errorf("with no device the level stays at %.0f dB, or the spectrum stays up", left)
	}
}
