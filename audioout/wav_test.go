package audioout

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"testing"

	"github.com/sideband-synth/sideband/internal/base/pcm"
	"github.com/sideband-synth/sideband/internal/base/wav"
	"github.com/sideband-synth/sideband/internal/lab/measure"
)

const testRate = 48000

// samples plays itself on the left, and inverted on the right.
type samples []float32

func (s *samples) Fill(left, right []float32) int {
	n := copy(left, *s)
	for i := range n {
		right[i] = -left[i]
	}
	*s = (*s)[n:]
	return n
}

func sine(amplitude float64) samples {
	s := make(samples, testRate)
	for i := range s {
		s[i] = float32(amplitude * math.Sin(2*math.Pi*1000*float64(i)/testRate))
	}
	return s
}

func written(t *testing.T, bits int, source samples) ([]byte, *wav.Sound) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "out.wav")
	if err := (WAV{testRate, bits}).Write(t.Context(), path, &source); err != nil {
		t.Fatal(err)
	}
	file, _ := os.ReadFile(path)
	sound, err := wav.Decode(file)
	if err != nil {
		t.Fatal(err)
	}
	return file, sound
}

func TestEachDepthKeepsTheSoundWithinItsRounding(t *testing.T) {
	source := sine(0.9)
	for bits, tolerance := range map[int]float64{16: 1.5 / (1 << 15), 24: 0.5 / (1 << 23), 32: 0} {
		file, sound := written(t, bits, source)
		if sound.Rate != testRate || sound.Bits != bits || sound.Frames() != len(source) {
			t.Fatalf("%d bits: got %d Hz, %d bits, %d frames", bits, sound.Rate, sound.Bits, sound.Frames())
		}
		if riff := int(file[4]) | int(file[5])<<8 | int(file[6])<<16 | int(file[7])<<24; riff != len(file)-8 {
			t.Errorf("%d bits: the header says %d bytes follow, not %d", bits, riff, len(file)-8)
		}
		for i, want := range source {
			if l, r := sound.Channels[0][i], sound.Channels[1][i]; max(math.Abs(float64(l-want)), math.Abs(float64(r+want))) > tolerance {
				t.Fatalf("%d bits: frame %d is %g, %g; want ±%g", bits, i, l, r, want)
			}
		}
	}
}

func TestFullScaleDoesNotWrapAround(t *testing.T) {
	for _, bits := range []int{16, 24} {
		_, sound := written(t, bits, samples{1, 1, 1, 7})
		for i, left := range sound.Channels[0] {
			if right := sound.Channels[1][i]; left < 0.999 || right > -0.999 {
				t.Errorf("%d bits: frame %d is %g, %g", bits, i, left, right)
			}
		}
	}
}

func TestDitherKeepsAToneUnderOneStepUndistortedAndRepeats(t *testing.T) {
	const amplitude = 0.4 / (1 << 15)
	file, sound := written(t, 16, sine(amplitude))
	spectrum := measure.NewSpectrum(measure.Float64(sound.Channels[0]), testRate)
	if off := measure.DB(spectrum.Amplitude(1000) / amplitude); math.Abs(off) > 0.5 {
		t.Errorf("the tone is off by %.2f dB", off)
	}
	if third := measure.DB(spectrum.Amplitude(3000) / amplitude); third > -25 {
		t.Errorf("the third harmonic is at %.1f dB", third)
	}
	if again, _ := written(t, 16, sine(amplitude)); !bytes.Equal(file, again) {
		t.Error("two renders differ")
	}
}

func TestSilenceGetsNoDither(t *testing.T) {
	_, sound := written(t, 16, sine(1e-12))
	if peak := measure.Peak(measure.Float64(sound.Channels[0])); peak != 0 {
		t.Errorf("the peak is %g", peak)
	}
}

func TestACancelledWriteLeavesNoFile(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	folder, source := t.TempDir(), sine(1)
	err := WAV{testRate, 24}.Write(ctx, filepath.Join(folder, "out.wav"), &source)
	if files, _ := os.ReadDir(folder); !errors.Is(err, context.Canceled) || len(files) > 0 {
		t.Errorf("got %v and %v", err, files)
	}
}

func BenchmarkEncodeOneSecond(b *testing.B) {
	source, data := sine(0.5), make([]byte, 8*testRate)
	for _, bits := range []int{16, 24, 32} {
		b.Run(fmt.Sprint(bits), func(b *testing.B) {
			for encode := pcm.NewEncoder(bits); b.Loop(); {
				encode(data, source, source)
			}
		})
	}
}
