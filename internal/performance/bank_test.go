package performance

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/internal/performance/library"
	"github.com/sideband-synth/sideband/patches"
)

func zonesAt(p Performance, bank, program int) []Zone {
	return slices.DeleteFunc(slices.Clone(p.Zones), func(z Zone) bool { return !slices.Contains(z.Programs, 128*bank+program) })
}

// namesAt spells the patches of a program.
func namesAt(p Performance, bank, program int) string {
	var names []string
	for _, z := range zonesAt(p, bank, program) {
		names = append(names, z.Patch.Name())
	}
	return strings.Join(names, "+")
}

func TestEveryFactorySoundIsOneProgram(t *testing.T) {
	for _, settings := range [][]string{nil, {"level=0.123"}} {
		p := load(t, Request{Patch: "BELL", Bank: FactoryBank, Settings: settings})
		for n, name := range patches.Names() {
			if zones := zonesAt(p, n/128*2, n%128); len(zones) != 1 || !zones[0].Origin.Equal(Origin{Factory: name}) {
				t.Errorf("with %v, %s is %+v", settings, name, zones)
			}
		}
		for n, setup := range p.Setups {
			if zones := zonesAt(p, 3, n); len(zones) != len(setup.File.Zones) || zones[0].Setup != setup.ID {
				t.Errorf("%s is %+v", setup.Origin.Factory, zones)
			}
		}
		if isProgram := len(p.Zones[0].Programs) > 0; isProgram != (settings == nil) || len(p.Setups) < 8 || !p.HasBank() {
			t.Errorf("with %v, home is %+v, among %d setups", settings, p.Zones[0], len(p.Setups))
		}
	}
}

func TestThePlayersOwnSoundsHaveProgramsAndNoFileStopsTheStart(t *testing.T) {
	inFolder(t, map[string]string{
		"own/ORGAN.toml": "name = 'mine'", "own/organ-jazz.toml": "level = -1", "own/organ-gospel.toml": "entry.a.sound = 'bell'",
		"own/a.toml": "pan = 0", "own/B.toml": "level = -2", "own/c-list.toml": "entry.a.sound = 'bell'", "own/c-rig.toml": "drawbar_map = 'nord'",
		"own/d.toml": "", "own/E.toml": layerOf("a", "organ"), "own/f.toml": layerOf("b"),
	})
	for n := range 125 {
		write(t, fmt.Sprintf("own/z%03d.toml", n), "pan = 0")
	}
	p, warnings, err := Load(Request{Bank: FactoryBank})
	must(p, err)
	for number, want := range map[[2]int]string{
		{0, 0}: "mine", {0, 1}: must(patches.Load("organ-jazz")).Name(), {0, 2}: must(patches.Load("organ-gospel")).Name(),
		{1, 0}: "a", {1, 1}: "", {1, 2}: "d", {1, 3}: "a+mine", {1, 4}: "", {1, 127}: "z122", {4, 0}: "z123",
	} {
		if got := namesAt(p, number[0], number[1]); got != want {
			t.Errorf("%v is %q, want %q", number, got, want)
		}
	}
	wants := []string{"organ-jazz.toml:1: level is -1", "B.toml:1: level is -2", "d.toml is empty"}
	if !slices.EqualFunc(warnings, wants, strings.Contains) {
		t.Errorf("the warnings are %q", warnings)
	}
}

func TestABankReadAgainKeepsItsZonesAndRenumbersThem(t *testing.T) {
	inFolder(t, map[string]string{"own/b.toml": "pan = 0", "own/c.toml": layerOf("b", "bell"), "own/d.toml": "pan = 0", "own/e.toml": "pan = 0"})
	before, _, err := Load(Request{Patch: "e", Bank: FactoryBank, Parts: [16]string{"b"}})
	must(before, err)
	write(t, "own/a.toml", "pan = 0")
	write(t, "own/b.toml", "level = -1")
	for _, name := range []string{"d.toml", "e.toml"} {
		must(0, os.Remove(filepath.Join(must(library.UserFolder()), name)))
	}
	after := before.WithBank(ReadBank(library.List(), nil))
	same := func(a, b Zone) bool { return a.ID == b.ID && a.Patch == b.Patch && len(a.Channels) == 0 }
	for program := range 2 {
		if was, now := zonesAt(before, 1, program), zonesAt(after, 1, program+1); len(was) != program+1 || !slices.EqualFunc(was, now, same) {
			t.Errorf("program %d was %+v, and the next is %+v", program, was, now)
		}
	}
	if home := after.Zones[0]; namesAt(after, 1, 0) != "a" || len(after.Zones) != len(before.Zones) || !home.Home || home.Programs != nil {
		t.Errorf("got %d zones from %d, with %+v at home", len(after.Zones), len(before.Zones), home)
	}
	if song := load(t, Request{Bank: GeneralMIDI}); song.HasBank() || spell(song.WithBank(ReadBank(library.List(), nil))) != spell(song) {
		t.Error("General MIDI took the bank")
	}
}

func TestABankThatOverflowsIsCutShortWithAWarning(t *testing.T) {
	inFolder(t, nil)
	for n := range 9 {
		write(t, fmt.Sprintf("own/input%d.toml", n), layerOf("bell")+fmt.Sprintf("zone.z0.input = 'port %d'", n))
	}
	for n := range maxBankZones / 16 {
		write(t, fmt.Sprintf("own/wide%03d.toml", n), layerOf(slices.Repeat([]string{"bell"}, 16)...))
	}
	p, warnings, err := Load(Request{Bank: FactoryBank})
	must(must(p, err).Encode())
	if !slices.EqualFunc(warnings, []string{"the banks are full", "input8, program 8 of bank 1, is left out"}, strings.Contains) {
		t.Errorf("the warnings are %q", warnings)
	}
}

func TestABrokenPatchWithAFactoryNameLeavesTheFactorysSetupsTheirPrograms(t *testing.T) {
	inFolder(t, map[string]string{"own/organ-jazz.toml": "level = -1"})
	p, warnings, err := Load(Request{Bank: FactoryBank})
	if got := namesAt(must(p, err), 3, 0); got != "Upright bass+Jazz organ" || len(warnings) != 1 {
		t.Errorf("the organ trio is %q, with the warnings %q", got, warnings)
	}
}
