package web

import (
	"encoding/json"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/internal/performance/library"
	"github.com/sideband-synth/sideband/internal/ui/web/protocol"
)

func TestTheOutputShowsASineAtItsLevelAndThenSettles(t *testing.T) {
	const rate, hz = 48000, 1000
	s := newSite(t, nil)
	page := s.connect()
	page.watch("meters", "spectrum")
	samples := make([]float32, rate/2)
	for i := range len(samples) / 2 {
		sine := float32(math.Sin(2 * math.Pi * hz * float64(i) / rate))
		samples[2*i], samples[2*i+1] = 0.95*sine, 0.05*sine
	}
	s.play(rate, samples)
	page.watch("meters", "spectrum")

	var meters protocol.Meters
	var spectrum protocol.Spectrum
	s.must(json.Unmarshal([]byte(page.values("meters")[1]), &meters))
	s.must(json.Unmarshal([]byte(page.values("spectrum")[1]), &spectrum))
	peak := slices.Max(spectrum.LevelsDB)
	band := int(float64(len(spectrum.LevelsDB)) * math.Log(hz/spectrum.LowHz) / math.Log(spectrum.HighHz/spectrum.LowHz))
	if meters.LeftDB != -0.5 || meters.RightDB != -26 || !meters.Limiting || peak != -6 || spectrum.LevelsDB[band] != peak {
		t.Errorf("the meters are %+v, and the spectrum has %v dB at %d Hz", meters, spectrum.LevelsDB[band], hz)
	}

	s.play(rate, make([]float32, 4*rate))
	silent := page.values("spectrum")[0]
	page.until(func(m protocol.Message) bool { return string(m.Value) == silent })
}

func TestRecordingStartsAndStopsFromThePage(t *testing.T) {
	page := newSite(t, nil).connect()
	page.watch("meters")
	for _, want := range []string{`"recording":true`, `"recording":false`} {
		page.call("toggleRecording", nil)
		if meters := page.values("meters"); !strings.Contains(meters[len(meters)-1], want) {
			t.Errorf("the meters are %s, want %s", meters, want)
		}
	}
	folder, _ := library.RecordingFolder()
	isTold := slices.ContainsFunc(page.heard, func(m protocol.Message) bool { return strings.HasPrefix(m.Notice, "Recorded "+folder) })
	if takes, _ := filepath.Glob(filepath.Join(folder, "sideband-*.mid")); len(takes) != 1 || !isTold {
		t.Errorf("the takes are %q, and the page has heard %+v", takes, page.heard)
	}
}

func TestTheFirstPageHearsWhatWasSaidBeforeItCame(t *testing.T) {
	s := newSite(t, nil)
	s.PassOn(s.session.Subscribe(0))
	s.session.Notify("Resumed.")
	s.connect().until(func(m protocol.Message) bool { return m.Notice == "Resumed." })
}
