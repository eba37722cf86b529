package record

import (
	"errors"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/internal/base/wav"
	"github.com/sideband-synth/sideband/internal/lab/measure"
)

// playTone gives a second of 1 kHz on the left, in blocks as a session does.
func playTone(r *Recorder, rate int) {
	samples := make([]float32, 2*rate)
	for n := range rate {
		samples[2*n] = float32(0.5 * math.Sin(2*math.Pi*1000*float64(n)/float64(rate)))
	}
	for b := range slices.Chunk(samples, 2*rate/10) {
		r.Listen(rate, b)
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestATakeStaysInTuneWhenTheRateChanges(t *testing.T) {
	path := filepath.Join(t.TempDir(), "take.wav")
	r := New(Config{Report: func(string) {}})
	must(t, r.Start(Files{WAV: path}, false))
	done := r.wav.done
	for _, rate := range []int{48000, 44100, 96000} {
		playTone(r, rate)
	}
	if status := r.Status(); !status.On || math.Abs(status.Seconds-3) > 1e-9 {
		t.Errorf("the status is %+v", status)
	}
	_, _ = r.Stop() // a busy machine may try its patience
	<-done
	sound, err := wav.Read(path)
	must(t, err)
	if sound.Rate != 48000 || math.Abs(sound.Seconds()-3) > 0.005 || measure.Peak(measure.Float64(sound.Channels[1])) != 0 {
		t.Fatalf("got %.3f s at %d Hz", sound.Seconds(), sound.Rate)
	}
	for second := range 3 {
		s := measure.NewSpectrum(measure.Float64(sound.Channels[0][second*48000+2400:][:43200]), 48000)
		rest := measure.PowerDB(s.PowerExcluding(20, 20000, []measure.Partial{{Hz: 1000}}))
		if math.Abs(s.Amplitude(1000)-0.5) > 1e-4 || rest > -110 {
			t.Errorf("second %d has the tone at %v, and %.0f dB beside it", second, s.Amplitude(1000), rest)
		}
	}
}

func TestAnEarlierTakeIsKeptUntilSoundReplacesIt(t *testing.T) {
	path := filepath.Join(t.TempDir(), "take.wav")
	must(t, os.WriteFile(path, []byte("earlier"), 0o600))
	r := New(Config{Report: func(string) {}})
	if err := r.Start(Files{WAV: path}, false); !errors.Is(err, fs.ErrExist) {
		t.Errorf("got %v", err)
	}
	must(t, r.Start(Files{WAV: path}, true))
	_, err := r.Stop()
	must(t, err)
	if contents, _ := os.ReadFile(path); string(contents) != "earlier" {
		t.Errorf("the earlier take is now %q", contents)
	}
	if got := unused(path); got != strings.TrimSuffix(path, ".wav")+"-2.wav" {
		t.Errorf("the next name is %s", got)
	}
	if err := r.Start(Files{WAV: filepath.Join(path+".d", "take.wav")}, false); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("a missing folder gives %v", err)
	}
}

func TestAStalledDiskIsReportedAndNeverWaitedFor(t *testing.T) {
	var reports []string
	r := New(Config{Report: func(line string) { reports = append(reports, line) }})
	r.wav = newWAVTake("take.wav") // with no writer
	for range 2 * backlog {
		r.Listen(48000, []float32{0, 0})
	}
	if len(reports) != 2 || !strings.Contains(reports[0], "slow") || !strings.Contains(reports[1], "gap") {
		t.Errorf("got %q", reports)
	}
}

func TestAGapIsReportedWithItsPlaceButNotBeforeTheFirstSound(t *testing.T) {
	var said []string
	r := New(Config{Report: func(line string) { said = append(said, line) }})
	r.Gap(1, "there is no take")
	must(t, r.Start(Files{WAV: filepath.Join(t.TempDir(), "take.wav")}, false))
	done := r.wav.done
	r.Gap(1, "there has been no sound")
	r.Listen(8000, make([]float32, 2*8000*62+8000))
	r.Gap(8, "the cat")
	r.Gap(0.25, "the dog")
	if status := r.Status(); status.Gaps != 2 || status.GapSeconds != 8.25 {
		t.Errorf("the status is %+v", status)
	}
	_, _ = r.Stop() // a busy machine may try its patience
	<-done
	if len(said) != 2 || !strings.HasSuffix(said[0], "take.wav has a gap of 8.00 s at 1:02.5: the cat.") {
		t.Errorf("it said %q", said)
	}
}
