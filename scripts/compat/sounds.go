package main

import (
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync"

	"github.com/sideband-synth/sideband/internal/base/wav"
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
func checkSounds(release, current version) (result, error) {
	patches, err := factoryPatches(release)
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
				c.differenceDB, c.err = c.measure(release, current)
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

// factoryPatches returns the absolute path of each patch in a version's bank.
func factoryPatches(v version) (paths []string, err error) {
	folder, err := filepath.Abs(filepath.Join(v.source, "patches"))
	if err != nil {
		return nil, err
	}
	names, err := os.ReadFile(filepath.Join(folder, "programs.txt"))
	if err != nil {
		return nil, err
	}
	for name := range strings.FieldsSeq(string(names)) {
		paths = append(paths, filepath.Join(folder, "factory", name+".toml"))
	}
	if len(paths) == 0 {
		return nil, errors.New("found no patch in " + folder)
	}
	return paths, nil
}

func (c *comparison) measure(release, current version) (differenceDB float64, err error) {
	want, err := release.render(c.patch, c.note)
	if err != nil {
		return 0, fmt.Errorf("in the release: %w", err)
	}
	got, err := current.render(c.patch, c.note)
	if err != nil {
		return 0, err
	}
	return compareSounds(want, got)
}

func (v version) render(patch string, n note) (*wav.Sound, error) {
	file, err := output(v.sideband("render", "--patch", patch, "--note", n.key, "--velocity", n.velocity, "--bits", "32", "-o", "-"))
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
