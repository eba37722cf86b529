package performance

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/performance/library"
)

func readSound(name string, settings ...string) Sound {
	return must(ReadSound(must(library.Find(name)), settings))
}

// layerOf is a setup with a zone for each patch, one to a line.
func layerOf(patches ...string) (setup string) {
	for i, name := range patches {
		setup += fmt.Sprintf("zone.z%d.patch = '%s'\n", i, name)
	}
	return setup
}

func TestASetupWithinASetupIsFlattened(t *testing.T) {
	inFolder(t, map[string]string{
		"sub/tone.toml": "index.max = 1",
		"sub/inner.toml": `[zone.low]
			patch = "tone.toml"
			keys = [20, 60]
			velocities = [1, 100]
			transpose = 7
			gain = -2
			pan = 0.75
			input = "USB Keys"
			bend = false
			set = ["index.max=2", "level=0.5"]`,
		"outer.toml": `[zone.both]
			patch = "sub/inner.toml"
			keys = [40, 90]
			velocities = [30, 127]
			channel = 3
			transpose = -12
			gain = -1
			pan = 0.5
			input = "keys"
			sustain = false
			set = ["index.max=3"]`,
	})
	sound := readSound("outer.toml", "bend_range=5")
	got := sound.Zones[0]
	if p := got.Patch; p.Number("index.max") != 3 || p.Number("level") != 0.5 || p.Number("bend_range") != 5 {
		t.Errorf("the patch is\n%s", p.TOML())
	}
	want := Zone{
		Zone: engine.Zone{
			Patch: got.Patch, Keys: [2]int{40, 60}, Velocities: [2]int{30, 100}, OnlyChannel: 3,
			Ignores: engine.Bend | engine.Sustain, Transpose: -5, GainDB: -3, Pan: 1,
		},
		Name: "both.low", InputName: "USB Keys",
		Origin: Origin{Path: filepath.Join("sub", "tone.toml"), Settings: []string{"index.max=2", "level=0.5", "index.max=3", "bend_range=5"}},
	}
	if !reflect.DeepEqual(sound.Zones, []Zone{want}) || !slices.Equal(sound.Nested, []string{filepath.Join("sub", "inner.toml")}) {
		t.Errorf("got %+v within %q\nwant %+v", sound.Zones, sound.Nested, want)
	}
	if again := must(ResolveSetup(sound.Setup, sound.Origin)); !again.Zones[0].Origin.Equal(want.Origin) || !again.Origin.Equal(sound.Origin) {
		t.Errorf("resolved again, it is %+v", again)
	}
}

func TestAMistakeInAReferenceNamesItsLineAndARemedy(t *testing.T) {
	const first = "[zone.a]\npatch = "
	inFolder(t, map[string]string{
		"bad.toml": "\n\nlevel = -1", "list.toml": "entry.a.sound = 'bell'", "junk.mid": "junk",
		"other.toml": "\n\n" + layerOf("x.toml"), "nine.toml": layerOf(slices.Repeat([]string{"bell"}, 9)...),
		"narrow.toml": "[zone.n]\npatch = 'bell'\nkeys = [60, 70]\nvelocities = [1, 50]\nchannel = 2\ninput = 'one'\ntranspose = 100\ngain = -60",
		"soft.toml":   layerOf("narrow.toml") + "zone.z0.gain = -60",
	})
	var inputs string
	for i := range 9 {
		inputs += fmt.Sprintf("[zone.z%d]\npatch = 'bell'\ninput = 'port %[1]d'\n", i)
	}
	for contents, wants := range map[string][]string{
		first + "'bel'":                                       {`x.toml:2: no patch is named "bel"; did you mean "bell"?`},
		first + "'gone.toml'":                                 {"x.toml:2: gone.toml: ", "relative to this file"},
		first + "'bad.toml'":                                  {"bad.toml:3: level is -1", `x.toml:2: "bad.toml" cannot be played`},
		first + "'list.toml'":                                 {"x.toml:2: list.toml is a set list, not a sound; name a patch or a setup here"},
		first + "'nine'":                                      {`x.toml:2: no patch is named "nine"; did you mean the file "nine.toml"?`},
		first + "'./nine'":                                    {`x.toml:2: nine: there is no such file; did you mean "nine.toml"?`},
		"[entry.a]\nsound = 'bell'\nbacking = 'junk'":         {`x.toml:3: junk: there is no such file; did you mean "junk.mid"?`},
		first + "'./x.toml'":                                  {"x.toml:2: the setup includes itself (x.toml > x.toml); name a patch"},
		first + "'other.toml'":                                {"other.toml:3: the setup includes itself (x.toml > other.toml > x.toml)", "x.toml:2: "},
		first + "'bell'\n\nset = ['index.max=2000']":          {"x.toml:4: ", "index.max is 2000"},
		first + "'bell'\nkeys = [0, 0]":                       {"x.toml:2: zone.a has only the key C-1"},
		first + "'narrow.toml'\nkeys = [0, 59]":               {"x.toml:2: zone.a.n is left with no keys: it has C4 to A#4, within C-1 to B3; widen"},
		first + "'narrow.toml'\nvelocities = [51, 127]":       {"x.toml:2: zone.a.n is left with no velocities"},
		first + "'narrow.toml'\nchannel = 3":                  {"x.toml:2: zone.a.n would hear nothing"},
		first + "'narrow.toml'\ninput = 'two'":                {`x.toml:2: zone.a.n has the input "one", within the input "two"`},
		first + "'narrow.toml'\ntranspose = 28":               {"x.toml:2: zone.a.n is transposed by 128"},
		first + "'soft.toml'\ngain = -1":                      {"x.toml:2: zone.a.z0.n has a gain of -121 dB"},
		layerOf("nine.toml", "nine.toml"):                     {"x.toml:2: ", "the limit of 16"},
		layerOf("bel", "bell", "orgn"):                        {"x.toml:1: ", "x.toml:3: "},
		inputs:                                                {"x.toml:26: ", "inputs than the limit of 8"},
		"[entry.a]\nsound = 'bel'":                            {"x.toml:2: no patch is named"},
		"[entry.a]\nsound = 'x.toml'":                         {"x.toml:2: x.toml is a set list"},
		"[entry.a]\nsound = 'bell'\nbacking = 'no.mid'":       {"x.toml:3: no.mid: ", "relative to this file"},
		"[entry.a]\nsound = 'bad.toml'\nbacking = 'junk.mid'": {"bad.toml:3: ", "x.toml:2: ", "x.toml:3: junk.mid: "},
	} {
		write(t, "x.toml", contents)
		_, err := Check("x.toml")
		for _, want := range wants {
			if err == nil || !strings.Contains(err.Error(), want) || errors.As(err, new(SettingError)) {
				t.Errorf("%q gives\n%v\nwant %q", contents, err, want)
			}
		}
	}
}

func TestASetupCannotIncludeItselfThroughALinkOrAFactoryName(t *testing.T) {
	inFolder(t, map[string]string{"x.toml": layerOf("here/x.toml"), "own/bell.toml": layerOf("bell")})
	if _, err := Check("bell"); err == nil || !strings.Contains(err.Error(), "to use the factory's bell in it, give your setup another name") {
		t.Errorf("got %v", err)
	}
	if err := os.Symlink(".", "here"); err != nil {
		t.Skip(err)
	}
	if _, err := Check("x.toml"); err == nil || !strings.HasPrefix(err.Error(), "x.toml:1: the setup includes itself") {
		t.Errorf("got %v", err)
	}
}

func TestATowerOfBrokenSetupsGivesAShortError(t *testing.T) {
	inFolder(t, map[string]string{"0.toml": "level = -1"})
	for n := range 30 {
		write(t, fmt.Sprint(n+1, ".toml"), layerOf(slices.Repeat([]string{fmt.Sprint(n, ".toml")}, 16)...))
	}
	if _, err := Check("30.toml"); err == nil || !strings.HasPrefix(err.Error(), "0.toml:1:") || strings.Count(err.Error(), "\n") >= maxMistakes {
		t.Errorf("got %.3000v", err)
	}
}

func cabinets(zones []Zone) (numbers []int) {
	for _, z := range zones {
		numbers = append(numbers, z.Cabinet)
	}
	return numbers
}

func TestOnlyTheZonesOfOneSetupShareItsCabinet(t *testing.T) {
	inFolder(t, map[string]string{"x.toml": layerOf("organ", "bell", "organ-rock", "organ")})
	p, _, err := Load(Request{Parts: [16]string{"x.toml", "x.toml"}})
	c := cabinets(must(p, err).Zones)
	home, a, b := c[0], c[1:5], c[5:]
	distinct := slices.Compact(slices.Sorted(slices.Values([]int{0, home, a[0], a[2], b[0], b[2]})))
	if a[0] != a[3] || b[0] != b[3] || a[1] != 0 || len(distinct) != 6 {
		t.Errorf("the cabinets are %v", c)
	}
}

func TestASetupIsChosenAndDroppedWhole(t *testing.T) {
	inFolder(t, map[string]string{"x.toml": layerOf("bell", "brass")})
	p, bell := Performance{}.AddSound(readSound("bell"))
	p, ids := p.WithHome(bell[0]).AddSound(readSound("x.toml"))
	if placed := p.Placed(); len(placed.Zones) != 1 || len(placed.Setups) != 0 || len(p.Remove(ids[0]).Setups) != 1 {
		t.Errorf("placed, it is %+v", placed)
	}
	if zones := p.WithHome(ids[1]).Config().Zones; len(zones) != 2 || zones[0].ID != ids[0] {
		t.Errorf("home is %+v", zones)
	}
}

func TestAReplacedSetupKeepsItsPlacesAndTheEditsOfItsUnchangedZones(t *testing.T) {
	inFolder(t, map[string]string{"x.toml": layerOf("bell", "brass", "clav") + "zone.z2.channel = 9"})
	p, _, err := Load(Request{Parts: [16]string{1: "x.toml"}})
	setup := must(p, err).Setups[0]
	edited := p.ZonesOf(setup.ID)[0]
	edited.Patch = must(edited.Patch.With("level=0.1"))
	p = p.Replace(edited)
	was := spell(p)

	file := must(setup.File.With("zone.z0.gain=-6", "zone.z1.patch=organ", "zone.z2.channel=", "zone.new.patch=bell", "zone.new.channel=5"))
	after := p.ReplaceSetup(setup.ID, must(ResolveSetup(file, setup.Origin)))
	var got []string
	for _, z := range after.ZonesOf(setup.ID) {
		got = append(got, fmt.Sprint(z.Name, " ", z.ID, z.Channels, z.GainDB, z.Patch == edited.Patch))
	}
	want := []string{"z0 2 [2] -6 true", "z1 5 [2] 0 false", "z2 4 [2] 0 false", "new 6 [5] 0 false"}
	if now, _ := after.Setup(setup.ID); !slices.Equal(got, want) || !now.File.Equal(file) || after.Validate() != nil {
		t.Errorf("got %q, want %q", got, want)
	}
	if spell(p) != was {
		t.Error("the earlier value changed")
	}
}

func TestAProfileIsTheUsersThenBuiltInThenAFile(t *testing.T) {
	const rig = "[control.next]\nsource = 82\ntarget = 'setlist.next'\ninput = 'Pedal'"
	inFolder(t, map[string]string{"rig": rig, "split.toml": layerOf("bell") + "zone.z0.input = 'KEYS'"})
	if p := must(ReadProfile("Nord")); p.Origin.Factory != "nord" || p.File.DrawbarMap != "nord" {
		t.Errorf("got %+v", p)
	}
	if p := must(ReadProfile("none")); !reflect.DeepEqual(p, Profile{}) {
		t.Errorf("none is %+v", p)
	}
	write(t, "controllers/nord", rig)
	if p := must(ReadProfile("Nord")); p.Origin.Path != must(library.ControllerPath("nord")) || len(p.File.Controls) != 1 {
		t.Errorf("got %+v", p)
	}
	for name, want := range map[string]string{
		"nrod": `did you mean "nord"?`, "split.toml": "split.toml is a setup, not a", "no.toml": "no.toml: ",
		"split": `did you mean the file "split.toml"?`, "./split": `did you mean "split.toml"?`,
	} {
		if _, err := ReadProfile(name); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives %v", name, err)
		}
	}
	p, _, err := Load(Request{Patch: "split.toml", Controller: "rig"})
	config := must(p, err).Config()
	pedal, keys := uint8(1)<<(config.Profile.Controls[0].Input-1), uint8(1)<<(config.Zones[0].Input-1)
	for port, want := range map[string]uint8{"USB PEDAL 1": pedal, "Keystation": keys, "keys and pedals": 3, "other": 0, "": 255} {
		if got := p.Inputs().Of(port); got != want {
			t.Errorf("%q has the inputs %b, want %b", port, got, want)
		}
	}
}

func TestAMistakeInAPatchOfOnlyControlsIsGivenItsLine(t *testing.T) {
	inFolder(t, map[string]string{"knob.toml": "[control.a]\nsource = 74\ntarget = 'index.mx'"})
	if _, err := ReadSound(must(library.Find("knob.toml")), nil); err == nil || !strings.Contains(err.Error(), "knob.toml:3: control.a.target") {
		t.Errorf("the error is %v", err)
	}
}
