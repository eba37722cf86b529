package performance

import (
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/performance/library"
	"github.com/sideband-synth/sideband/patch"
	"github.com/sideband-synth/sideband/patches"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func parse(file, toml string) *patch.Patch { return must(patch.Parse(file, []byte(toml))) }

// ownFolder gives a test an empty folder of the user's patches.
func ownFolder(t testing.TB) string {
	t.Helper()
	for _, name := range []string{"XDG_CONFIG_HOME", "HOME", "AppData"} {
		t.Setenv(name, t.TempDir())
	}
	folder := must(library.UserFolder())
	if err := os.MkdirAll(folder, 0o700); err != nil {
		t.Fatal(err)
	}
	return folder
}

// inFolder has a test work in a new folder of files. Those under own/ and controllers/ go to the user's folders.
func inFolder(t testing.TB, files map[string]string) {
	t.Helper()
	ownFolder(t)
	t.Chdir(t.TempDir())
	for name, contents := range files {
		write(t, name, contents)
	}
}

func write(t testing.TB, path, contents string) {
	t.Helper()
	if name, ok := strings.CutPrefix(path, "own/"); ok {
		path = filepath.Join(must(library.UserFolder()), name)
	} else if name, ok := strings.CutPrefix(path, "controllers/"); ok {
		path = must(library.ControllerPath(name))
	}
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, []byte(contents), 0o600)); err != nil {
		t.Fatal(err)
	}
}

// song is a MIDI file of one note that lasts half a second.
func song(key byte) string {
	return "MThd\x00\x00\x00\x06\x00\x00\x00\x01\x00\x32MTrk\x00\x00\x00\x0c" + string([]byte{0, 0x90, key, 100, 50, 0x80, key, 0, 0, 0xFF, 0x2F, 0})
}

func load(t *testing.T, request Request) Performance {
	t.Helper()
	ownFolder(t)
	p, warnings, err := Load(request)
	if err != nil || len(warnings) > 0 {
		t.Fatal(err, warnings)
	}
	if err := p.Validate(); err != nil {
		t.Fatal(err)
	}
	return p
}

func TestAChangeLeavesTheOldValueAsItWas(t *testing.T) {
	sine := parse("sine.toml", "")
	build := func() Performance {
		return withZones([]Zone{{Zone: engine.Zone{Patch: sine, Home: true}}, {Zone: engine.Zone{Patch: sine}}, {Zone: engine.Zone{Patch: sine}}})
	}
	p := build()
	first, _ := p.Add(Zone{Origin: Origin{Path: "first"}})
	_, _ = p.Add(Zone{Origin: Origin{Path: "second"}})
	replaced := p.Replace(Zone{Zone: engine.Zone{ID: 2, Drums: true}})
	moved, removed, placed := p.WithHome(3), p.Remove(1), p.Placed()
	if !reflect.DeepEqual(p, build()) || first.Zones[3].Origin.Path != "first" {
		t.Errorf("an earlier value changed: %+v and %+v", p, first)
	}
	if !replaced.Zones[1].Drums || moved.Zones[0].Home || !moved.Zones[2].Home || removed.Zones[0].ID != 2 || len(placed.Zones) != 1 {
		t.Errorf("got %+v, %+v, %+v and %+v", replaced, moved, removed, placed)
	}
	if zones := moved.Config().Zones; len(zones) != 1 || zones[0].ID != 3 {
		t.Errorf("the engine is given %+v; want only the zone that has a place", zones)
	}
}

func TestAnIDIsNeverUsedTwiceEvenAfterARecall(t *testing.T) {
	z := Zone{Zone: engine.Zone{Patch: parse("sine.toml", "")}}
	p, first := Performance{}.Add(z)
	p = must(Decode("recall.json", must(p.Remove(first).Encode())))
	if _, second := p.Add(z); second == first {
		t.Errorf("both zones got the ID %d", first)
	}
}

func TestEachPartIsAZoneButAnOrgansManualsAreOne(t *testing.T) {
	names := [16]string{"bell", "organ-console", "organ-console", "bell", 8: "organ", "organ"}
	want := [][]int{{1}, {2, 3}, {4}, {9}, {10}}
	parts, read := map[int]*patch.Patch{}, map[string]*patch.Patch{}
	for i, name := range names {
		if name != "" {
			if read[name] == nil {
				read[name] = must(patches.Load(name))
			}
			parts[i+1] = read[name]
		}
	}
	for _, zones := range [][]Zone{load(t, Request{Parts: names}).Zones[1:], FromParts(parts).Zones} {
		if !slices.EqualFunc(zones, want, func(z Zone, channels []int) bool { return slices.Equal(z.Channels, channels) }) {
			t.Errorf("got %+v, want zones on %v", zones, want)
		}
	}
}

func TestSettingsChangeTheNamedPatchOrElseEveryPatchButTheDrumsAndTheFactoryBank(t *testing.T) {
	for name, test := range map[string]struct {
		request Request
		changed int
	}{
		"a named patch": {Request{Patch: "bell", Bank: FactoryBank}, 1},
		"no name":       {Request{Bank: FactoryBank}, 2},
		"a song":        {Request{Bank: GeneralMIDI}, 129},
	} {
		test.request.Settings, test.request.Parts[1] = []string{"bend_range=17"}, "brass"
		changed := 0
		for _, z := range load(t, test.request).Zones {
			if z.Patch.Number("bend_range") == 17 {
				changed++
			} else if z.Home || z.Setup == 0 && z.Origin.Settings != nil {
				t.Errorf("%s: %s was not changed", name, z.Patch.Name())
			}
		}
		if changed != test.changed {
			t.Errorf("%s: %d zones changed, want %d", name, changed, test.changed)
		}
	}
}

func TestABadSettingIsToldFromABadFileAndAnEmptyFileIsWarnedOf(t *testing.T) {
	folder := ownFolder(t)
	for name, toml := range map[string]string{"bell.toml": "", "broken.toml": "level = -1"} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(toml), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	_, warnings, err := Load(Request{Patch: "bell", Settings: []string{"level=-1"}})
	if !errors.As(err, new(SettingError)) || len(warnings) != 1 || !strings.Contains(warnings[0], "to get the factory's bell back") {
		t.Errorf("a bad setting gave %v and %q", err, warnings)
	}
	_, _, err = Load(Request{Patch: "broken", Settings: []string{"pan=0"}})
	if err == nil || errors.As(err, new(SettingError)) || !strings.Contains(err.Error(), "broken.toml:1:") {
		t.Errorf("a bad file gave %v", err)
	}
}

func TestPartsThatStartWithTheSameRotarySpeakerHaveOneCabinet(t *testing.T) {
	p, _, err := Load(Request{Patch: "bell", Parts: [16]string{"organ", "organ-rock", "organ"}})
	var cabinets []int
	for _, z := range must(p, err).Zones {
		cabinets = append(cabinets, z.Cabinet)
	}
	if want := []int{0, 1, 2, 1}; !slices.Equal(cabinets, want) {
		t.Errorf("the cabinets are %v; want %v", cabinets, want)
	}
}

// withZones adds zones one by one, as they are.
func withZones(zones []Zone) (p Performance) {
	for _, z := range zones {
		z.ID = p.nextID()
		p.Zones = append(p.Zones, z)
	}
	return p
}
