package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/sideband-synth/sideband/midiin"
)

// Where Debian's openttd-openmsx and fluid-soundfont-gm put their files.
const (
	songFolder = "/usr/share/games/openttd/baseset/openmsx"
	soundFont  = "/usr/share/sounds/sf2/FluidR3_GM.sf2"
)

// openMSX renders real General MIDI songs. Each program has its default settings, at 48 kHz.
func (b *bench) openMSX() error {
	paths, _ := filepath.Glob(filepath.Join(songFolder, "*.mid"))
	if _, err := os.Stat(soundFont); err != nil || len(paths) == 0 { // FluidSynth would go on without the font
		b.skip("openmsx", "it needs "+soundFont+" and the songs in "+songFolder)
		return nil
	}
	var picked []workload
	for _, path := range paths {
		name := "openmsx-" + strings.TrimSuffix(filepath.Base(path), ".mid")
		if !b.wants(name) {
			continue
		}
		file, err := os.ReadFile(path)
		if err != nil {
			return err
		}
		song, err := midiin.ParseSong(path, file)
		if err != nil {
			return err
		}
		picked = append(picked, workload{name: name, seconds: int(song.Seconds()), song: file, fluidSynth: true})
	}
	if len(picked) == 0 {
		return nil
	}
	about := fmt.Sprintf("%d of OpenTTD's songs, against FluidSynth with FluidR3", len(picked))
	heats, err := b.raceEach(b.begin("openmsx", about, collectionRuns), picked)
	if err != nil {
		return err
	}
	rows := [][]string{{"", "length", "FluidSynth", "release", "sideband", "speed / FluidSynth", "speed / release", "peak memory"}}
	for _, h := range heats {
		rows = append(rows, []string{
			h.name, fmt.Sprint(h.seconds, " s"), timeCell(h.fluidSynth.medianSeconds()), timeCell(h.release.medianSeconds()), timeCell(h.sideband.medianSeconds()),
			timesCell(h.fluidSynth, h.sideband), timesCell(h.release, h.sideband), memoryCell(h.sideband.peakBytes),
		})
	}
	return errors.Join(
		printTable(rows),
		heats.printTotals(fluidSynthEntrant, releaseEntrant, sidebandEntrant),
		heats.printSpeeds([][2]entrant{{sidebandEntrant, fluidSynthEntrant}, {releaseEntrant, fluidSynthEntrant}, {sidebandEntrant, releaseEntrant}}...),
	)
}
