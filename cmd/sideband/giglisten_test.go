//go:build unix && cgo

package main

import (
	"fmt"
	"math"
	"os"
	"slices"
	"testing"
	"time"

	"github.com/sideband-synth/sideband/internal/base/wav"
	"github.com/sideband-synth/sideband/internal/lab/measure"
)

const (
	gigRate = 48000

	steadyFrames = gigRate / 5  // a sound has settled once it has lasted this long
	windowFrames = gigRate / 10 // which tells tones apart that are 70 Hz apart
	hopFrames    = gigRate / 100

	audibleDB = -50
	nothingDB = -75
	clickDB   = -70 // above 6 kHz; a note that is cut gives about -30 dB
)

// A gig is a run that is played and recorded. It goes on only when the recording has the sound that it
// waits for, and measures time in the recording's frames, so a busy machine makes it slower and no less exact.
type gig struct {
	*process
	keyboard *os.File
	take     string
	heard    int // frames of the take that have been judged
}

func (s stage) startGig(take, flags string) *gig {
	s.t.Helper()
	p := s.start("play --device jack --midi ./keys --record " + take + " " + flags)
	p.awaitMessage("Playing")
	keyboard, err := os.OpenFile(s.path("keys"), os.O_RDWR, 0)
	s.must(err)
	s.t.Cleanup(func() { _ = keyboard.Close() })
	return &gig{process: p, keyboard: keyboard, take: s.path(take)}
}

// A passage is the recording from one steady sound, through all that was played, to the next.
type passage struct {
	t     *testing.T
	sound []float64
}

// hear waits until these tones are steady, and there is nothing else.
func (g *gig) hear(tonesHz ...float64) passage {
	g.t.Helper()
	return g.listen(func(sound []float64) string {
		spectrum := measure.NewSpectrum(sound, gigRate)
		var tones []measure.Partial
		for _, hz := range tonesHz {
			levels := passage{g.t, sound}.levels(hz)
			if low, high := slices.Min(levels), slices.Max(levels); low < audibleDB || high-low > 0.01 {
				return fmt.Sprintf("%.1f Hz is between %.2f and %.2f dB", hz, low, high)
			}
			tones = append(tones, measure.Partial{Hz: hz})
		}
		if rest := measure.PowerDB(spectrum.PowerExcluding(20, 20000, tones)); rest > nothingDB {
			return fmt.Sprintf("there is other sound than %.1f Hz, at %.1f dB", tonesHz, rest)
		}
		return ""
	})
}

func (g *gig) hearAmongOthers(hz float64) passage {
	g.t.Helper()
	return g.listen(func(sound []float64) string {
		if level := slices.Min(passage{g.t, sound}.levels(hz)); level < audibleDB {
			return fmt.Sprintf("%.1f Hz is at %.1f dB", hz, level)
		}
		return ""
	})
}

// listen waits until the newest stretch of the take has no fault.
func (g *gig) listen(faultOf func(sound []float64) string) passage {
	g.t.Helper()
	fault := "the take does not grow"
	for deadline := time.Now().Add(patience); time.Now().Before(deadline); time.Sleep(50 * time.Millisecond) {
		take, err := wav.Read(g.take)
		if err != nil || take.Seconds()*gigRate < float64(g.heard+steadyFrames) {
			continue
		}
		sound := take.Mono()
		if fault = faultOf(sound[len(sound)-steadyFrames:]); fault == "" {
			from := max(g.heard-steadyFrames, 0)
			g.heard = len(sound)
			return passage{g.t, sound[from:]}
		}
	}
	g.t.Fatalf("%s:\n%s", fault, &g.stderr)
	return passage{}
}

// levels follows a tone, in dB at each hop.
func (p passage) levels(hz float64) (track []float64) {
	for start := 0; start+windowFrames <= len(p.sound); start += hopFrames {
		track = append(track, measure.DB(measure.NewSpectrum(p.sound[start:start+windowFrames], gigRate).Amplitude(hz)))
	}
	return track
}

// end is the spectrum of the steady sound that the passage comes to.
func (p passage) end() *measure.Spectrum {
	return measure.NewSpectrum(p.sound[len(p.sound)-steadyFrames:], gigRate)
}

func (p passage) keepsLevel(tonesHz ...float64) {
	p.t.Helper()
	for _, hz := range tonesHz {
		if levels := p.levels(hz); slices.Max(levels)-slices.Min(levels) > 0.3 {
			p.t.Errorf("%.1f Hz should hold its level, but goes through %.1f dB", hz, levels)
		}
	}
}

func (p passage) hasNoClick() {
	p.t.Helper()
	if click := measure.DB(measure.PeakAbove(p.sound, gigRate, 6000)); click > clickDB {
		p.t.Errorf("there is a click of %.1f dB", click)
	}
}

func (p passage) ringsOn(tonesHz ...float64) {
	p.t.Helper()
	p.keepsLevel(tonesHz...)
	p.hasNoClick()
}

// releases checks that a tone dies away as its patch says, by the time that it takes from 10 to 40 dB down.
func (p passage) releases(hz float64) {
	p.t.Helper()
	levels := p.levels(hz)
	hopWhenDown := func(db float64) int {
		return slices.IndexFunc(levels, func(level float64) bool { return level < levels[0]-db })
	}
	seconds := float64(hopWhenDown(40)-hopWhenDown(10)) * hopFrames / gigRate
	if math.Abs(seconds-releaseSeconds/2) > 0.025 {
		p.t.Errorf("%.1f Hz falls 30 dB in %.2f s, and not in %.2f s", hz, seconds, releaseSeconds/2)
	}
	p.hasNoClick()
}
