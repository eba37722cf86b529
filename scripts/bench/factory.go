package main

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"

	"github.com/sideband-synth/sideband/internal/base/midi"
)

const (
	notesPerSecond = 32
	factorySeconds = 20
	worstShown     = 8
)

// factory plays the release's text of each of its patches, in both versions.
func (b *bench) factory() error {
	paths, err := b.released.FactoryPatches()
	if err != nil {
		return err
	}
	song := struckNotes()
	var all []workload
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			return err
		}
		name := "factory-" + strings.TrimSuffix(filepath.Base(path), ".toml")
		all = append(all, workload{name: name, seconds: factorySeconds, song: song, patch: string(text), flags: []string{"--tail", "0"}})
	}
	picked := b.pick(all)
	if len(picked) == 0 {
		return nil
	}
	about := fmt.Sprintf("%d of the release's patches, %d notes struck each second for %d s", len(picked), notesPerSecond, factorySeconds)
	heats, err := b.raceEach(b.begin("factory", about, collectionRuns), picked)
	if err != nil {
		return err
	}
	rows := [][]string{{"the worst", "release", "sideband", "speed / release", "peak memory"}}
	for _, h := range heats.worstFirst(sidebandEntrant, releaseEntrant)[:min(worstShown, len(heats))] {
		rows = append(rows, []string{
			h.name, timeCell(h.release.medianSeconds()), timeCell(h.sideband.medianSeconds()), timesCell(h.release, h.sideband), memoryCell(h.sideband.peakBytes),
		})
	}
	return errors.Join(printTable(rows), heats.printTotals(releaseEntrant, sidebandEntrant), heats.printSpeeds([2]entrant{sidebandEntrant, releaseEntrant}))
}

// struckNotes is an even stream of notes of C major, from C2 to B5. Each lasts from a sixteenth
// to a half note at 120 BPM, and no key is struck while it is down.
func struckNotes() []byte {
	const lowest, octaves, sixteenth = 36, 4, ticksPerSecond / 8
	scale, sixteenths := []int{0, 2, 4, 5, 7, 9, 11}, []int{1, 1, 2, 2, 4, 8}
	random := rand.New(rand.NewPCG(1, 1))
	var messages []message
	var liftedAt [128]int
	for note := range notesPerSecond * factorySeconds {
		tick, key := note*ticksPerSecond/notesPerSecond, 0
		for key == 0 || liftedAt[key] > tick {
			key = lowest + 12*random.IntN(octaves) + scale[random.IntN(len(scale))]
		}
		liftedAt[key] = min(tick+sixteenth*sixteenths[random.IntN(len(sixteenths))], factorySeconds*ticksPerSecond)
		messages = append(messages,
			message{tick, []byte{midi.NoteOn, byte(key), byte(50 + random.IntN(70))}}, message{liftedAt[key], []byte{midi.NoteOff, byte(key), 0}})
	}
	return midiFile(messages, factorySeconds)
}
