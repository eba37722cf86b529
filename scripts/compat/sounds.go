package main

import (
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"runtime"
	"sync"

	"github.com/sideband-synth/sideband/internal/base/wav"
	"github.com/sideband-synth/sideband/scripts/internal/release"
)

// maxDifferenceDB bounds the energy of the difference between two renders, relative to that of the release's.
const maxDifferenceDB = -60

type note struct{ key, velocity string }

// notes are low, middle and high, and all within the drum kit.
var notes = []note{{"C2", "127"}, {"C4", "100"}, {"G5", "50"}}

// A comparison is one note of one of the release's patch files, rendered by both versions.
type comparison struct {
	patch string
	note  note

	differenceDB float64
	err          error
}

// checkSounds gives both versions the release's text of each factory patch.
func checkSounds(released, current release.Version) (result, error) {
	patches, err := released.FactoryPatches()
	if err != nil {
		return result{}, err
	}
	var comparisons []*comparison
	var running sync.WaitGroup
	slots := make(chan struct{}, runtime.GOMAXPROCS(0))
	for _, patch := range patches {
		for _, n := range notes {
			c := &comparison{patch: patch, note: n}
			comparisons = append(comparisons, c)
			slots <- struct{}{}
			running.Go(func() {
				c.differenceDB, c.err = c.measure(released, current)
				<-slots
			})
		}
	}
	running.Wait()

	var found result
	worstDB := math.Inf(-1)
	for _, c := range comparisons {
		worstDB = max(worstDB, c.differenceDB)
		if c.err != nil {
			found.breaks = append(found.breaks, fmt.Sprintf("%s at %s: %v", filepath.Base(c.patch), c.note.key, c.err))
		}
	}
	found.checked = fmt.Sprintf("the sound of %d patches at %d keys", len(patches), len(notes))
	if len(found.breaks) == 0 && !math.IsInf(worstDB, -1) {
		found.checked += fmt.Sprintf("; the largest difference is %.0f dB", worstDB)
	}
	return found, nil
}

func (c *comparison) measure(released, current release.Version) (differenceDB float64, err error) {
	want, err := render(released, c.patch, c.note)
	if err != nil {
		return 0, fmt.Errorf("in the release: %w", err)
	}
	got, err := render(current, c.patch, c.note)
	if err != nil {
		return 0, err
	}
	return compareSounds(want, got)
}

func render(v release.Version, patch string, n note) (*wav.Sound, error) {
	file, err := release.Output(v.Sideband("render", "--patch", patch, "--note", n.key, "--velocity", n.velocity, "--bits", "32", "-o", "-"))
	if err != nil {
		return nil, err
	}
	return wav.Decode(file)
}

// compareSounds returns an error unless got sounds as want does. The shorter
// of the two counts as silent after its end.
func compareSounds(want, got *wav.Sound) (differenceDB float64, err error) {
	if got.Rate != want.Rate || len(got.Channels) != len(want.Channels) {
		return 0, fmt.Errorf("%d channels at %d Hz, where the release has %d at %d", len(got.Channels), got.Rate, len(want.Channels), want.Rate)
	}
	var signal, difference float64
	for c := range want.Channels {
		for i := range max(want.Frames(), got.Frames()) {
			wanted := sampleAt(want.Channels[c], i)
			off := sampleAt(got.Channels[c], i) - wanted
			signal += wanted * wanted
			difference += off * off
		}
	}
	if signal == 0 {
		return 0, errors.New("the release is silent, so there is nothing to compare")
	}
	differenceDB = 10 * math.Log10(difference/signal)
	if differenceDB >= maxDifferenceDB {
		err = fmt.Errorf("the difference is %.1f dB, and must be under %d", differenceDB, maxDifferenceDB)
	}
	return differenceDB, err
}

func sampleAt(channel []float32, frame int) float64 {
	if frame >= len(channel) {
		return 0
	}
	return float64(channel[frame])
}
