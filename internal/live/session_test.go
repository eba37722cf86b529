//go:build unix && cgo

package live

import (
	"context"
	"math"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/sideband-synth/sideband/audioout"
	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/lab/measure"
	"github.com/sideband-synth/sideband/internal/player"
	"github.com/sideband-synth/sideband/internal/testkit/jacktest"
	"github.com/sideband-synth/sideband/patch"
)

// TestMain lets the test binary be its own audio process.
func TestMain(m *testing.M) {
	if len(os.Args) == 2 && os.Args[1] == player.Subcommand {
		_ = player.Serve(context.Background())
		return
	}
	m.Run()
}

func sineAtRatio(t *testing.T, ratio string) *patch.Patch {
	t.Helper()
	p, err := patch.Parse("sine.toml", []byte("carrier.ratio = "+ratio))
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestPatchesAndEditsAreHeardAndOutlastTheServer(t *testing.T) {
	server := jacktest.New(t)
	server.Start(48000)
	for _, setting := range server.Env() {
		name, value, _ := strings.Cut(setting, "=")
		t.Setenv(name, value)
	}
	pitches := make(chan float64, 1)
	s, err := Start(t.Context(), Config{
		Output: audioout.Config{Device: "jack"}, MIDI: []string{"none"},
		Listen: func(rate int, samples []float32) {
			left := make([]float64, len(samples)/2)
			for i := range left {
				left[i] = float64(samples[2*i])
			}
			select {
			case pitches <- measure.Pitch(left, float64(rate)):
			default:
			}
		},
	})
	if err != nil {
		t.Fatal(err)
	}
	defer s.Close()
	expectA4At := func(hz float64, p *patch.Patch) {
		t.Helper()
		s.Send(engine.NoteOn(1, 69, 100))
		defer s.Send(engine.NoteOff(1, 69))
		for deadline := time.After(30 * time.Second); ; {
			select {
			case got := <-pitches:
				if status := s.Status(); math.Abs(got-hz) < 1 && status.Patch == p && status.Keys[69] {
					return
				}
			case <-deadline:
				t.Fatalf("never heard %g Hz; the status is %+v", hz, s.Status())
			}
		}
	}

	chosen, edited := sineAtRatio(t, "2"), sineAtRatio(t, "3")
	s.SetPatch(chosen)
	expectA4At(880, chosen)
	s.Edit(chosen, edited)
	expectA4At(1320, edited)

	server.Stop()
	server.Start(44100)
	for deadline := time.Now().Add(30 * time.Second); s.Status().Output.Rate != 44100; time.Sleep(10 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatal("the sound did not return")
		}
	}
	expectA4At(1320, edited)
}
