package performance

import (
	"bytes"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/sideband-synth/sideband/engine"
)

// formatOne is what testdata/format1.json holds. That file never changes.
func formatOne() Performance {
	p := withZones([]Zone{
		{
			Zone:   engine.Zone{Patch: parse("gone/my bell.toml", "index.max = 3\nreverb.mix = 0.25"), Home: true, Keys: [2]int{48, 127}},
			Origin: Origin{Path: "gone/my bell.toml", Settings: []string{"index.max=3"}},
		},
		{
			Zone:   engine.Zone{Patch: parse("organ.toml", "name = 'Örgel <\"1\">'\norgan.lower = '808000000'"), Channels: []int{2, 3}, Programs: []int{0, 130}, Cabinet: 1},
			Origin: Origin{Factory: "organ"},
		},
		{Zone: engine.Zone{Patch: parse("kit.toml", "layer.kick.keys = [36, 36]"), Drums: true}},
		{Zone: engine.Zone{Patch: parse("unplaced.toml", "")}},
		{Zone: engine.Zone{Patch: parse("removed.toml", "")}},
	}).Remove(5)
	p.Master = Master{Voices: 7, GainDB: -3.5, Transpose: 2, VelocityCurve: "soft", Channel: 4, MPE: true, Seed: math.MaxUint64}
	for key := range 128 {
		p.Tuning = append(p.Tuning, float64(key)*10/3)
	}
	return p
}

// spell writes out all that a performance holds, with its patches as text.
func spell(p Performance) string {
	all := fmt.Sprintln(p.Master, p.Tuning, p.highestID(), p.Backing.GainDB, spellSong(p.Backing.Song))
	all += fmt.Sprintf("%s %+v\n", p.Profile.File.TOML(), p.Profile.Origin)
	all += fmt.Sprintf("%q %q %q\n", p.SetList.Name, p.SetList.Path, p.SetList.Settings)
	for _, e := range p.SetList.Entries {
		all += spellSong(e.Song)
		e.Song = nil
		all += fmt.Sprintf("%+v\n", e)
	}
	for _, s := range p.Setups {
		all += fmt.Sprintf("%d %d %+v %q %s", s.ID, s.Part, s.Origin, s.Nested, s.File.TOML())
	}
	for _, z := range p.Zones {
		all += fmt.Sprintf("%q %s", strings.ToValidUTF8(z.Patch.Name(), "?"), z.Patch.TOML())
		z.Patch = nil
		all += fmt.Sprintf("%+v\n", z)
	}
	return all
}

func spellSong(s *Song) string {
	if s == nil {
		return "no song"
	}
	return fmt.Sprintf("%q %x %v", s.Path, s.data, *s.played)
}

// formatThree is what testdata/format3.json holds. That file never changes.
func formatThree(t *testing.T) Performance {
	inFolder(t, map[string]string{
		"low.toml": "index.max = 2", "spin.toml": "rotary.speed = 'fast'", "a.mid": song(60), "b.mid": song(72),
		"inner.toml": "zone.spin.patch = 'spin.toml'\nzone.low.patch = 'low.toml'",
		"split.toml": `name = "Split"
			[zone.left]
			patch = "low.toml"
			keys = ["C1", "B3"]
			velocities = [10, 90]
			channel = 2
			input = "Keystation"
			transpose = -12
			gain = -3
			pan = 0.5
			sustain = false
			set = ["level=0.5"]
			[zone.right]
			patch = "inner.toml"`,
		"night.toml": `name = "Night"
			[entry.one]
			sound = "split.toml"
			note = "In F"
			backing = "a.mid"
			backing_gain = -2
			tempo = 90
			transpose = 1
			gain = -4
			[entry.two]
			sound = "low.toml"`,
		"rig.toml": "drawbar_map = 'nord'\n[control.next]\nsource = 82\ntarget = 'setlist.next'\ninput = 'pedal'",
	})
	p, _, err := Load(Request{
		Patch: "low.toml", Parts: [16]string{4: "inner.toml"}, Settings: []string{"pan=0.25"},
		SetList: "night.toml", Controller: "rig.toml", Backing: "b.mid", BackingGainDB: -6,
	})
	for _, s := range must(p, err).Songs() {
		s.Path = "/caf\xe9/" + filepath.Base(s.Path)
	}
	p.Zones[0].Origin.Path, p.Master.Tempo = "caf\xe9.toml", 97.5
	return p
}

func TestFormatThreeIsStillRead(t *testing.T) {
	got := must(Decode("format3.json", must(os.ReadFile("testdata/format3.json"))))
	if want := formatThree(t); spell(got) != spell(want) {
		t.Errorf("got\n%s\nwant\n%s", spell(got), spell(want))
	}
}

func TestASongThatTheReaderHasIsLeftOutAndEqualPatchesAreOne(t *testing.T) {
	p := formatThree(t)
	whole := must(p.Encode())
	known := must(Decode("pipe", whole))
	if n := bytes.Count(whole, []byte(`"same_patch_as"`)); n != 2 || known.Zones[0].Patch != known.Zones[len(p.Zones)-1].Patch {
		t.Errorf("%d zones share another's patch:\n%s", n, whole)
	}
	update := must(p.EncodeAfter(p))
	got := must(DecodeAfter("pipe", update, known))
	if bytes.Contains(update, []byte(`"midi"`)) || spell(got) != spell(p) {
		t.Errorf("got\n%s\nfrom\n%s", spell(got), update)
	}
	if !reflect.DeepEqual(got.Config(), known.Config()) || !slices.Equal(got.Songs(), known.Songs()) {
		t.Error("the engine would be given other patches or songs")
	}
}

func TestFormatOneIsStillRead(t *testing.T) {
	got := must(Decode("format1.json", must(os.ReadFile("testdata/format1.json"))))
	if spell(got) != spell(formatOne()) {
		t.Errorf("got\n%s\nwant\n%s", spell(got), spell(formatOne()))
	}
}

func TestEveryFieldSurvivesTheEncoding(t *testing.T) {
	one, three := formatOne(), formatThree(t)
	values := []any{one, one.Master, three, three.Master, three.SetList, three.SetList.Entries[0], three.Profile, three.Backing}
	for _, z := range slices.Concat(one.Zones, three.Zones) {
		values = append(values, z, z.Zone, z.Origin)
	}
	for _, setup := range three.Setups {
		values = append(values, setup)
	}
	isSet := map[string]bool{"engine.Zone.Input": true, "engine.Zone.Strip": true} // which Config works out
	for _, value := range values {
		for field, v := range reflect.ValueOf(value).Fields() {
			name := fmt.Sprintf("%T.%s", value, field.Name)
			isSet[name] = isSet[name] || !v.IsZero()
		}
	}
	for name, set := range isSet {
		if !set {
			t.Errorf("%s must be set in this test, and encoded", name)
		}
	}
	for _, p := range []Performance{one, three, {}, load(t, Request{Bank: FactoryBank}), load(t, Request{Bank: GeneralMIDI, A4Hz: 432})} {
		if got := must(Decode("p.json", must(p.Encode()))); spell(got) != spell(p) {
			t.Errorf("got\n%.2000s\nwant\n%.2000s", spell(got), spell(p))
		}
	}
}

func TestAKeyTunedPastEveryNumberIsStillEncoded(t *testing.T) {
	p := formatOne()
	p.Tuning[127] = math.Inf(1)
	if got := must(Decode("p.json", must(p.Encode()))); got.Tuning[127] != math.MaxFloat64 {
		t.Errorf("got %v", got.Tuning[127])
	}
}

func TestAPatchThatTheReaderHasIsLeftOut(t *testing.T) {
	before := formatOne()
	edited := before.Zones[0]
	edited.Patch = must(edited.Patch.With("echo.mix=0.5"))
	after := before.Replace(edited)
	data := must(after.EncodeAfter(before))
	if n := bytes.Count(data, []byte(`"toml"`)); n != 1 {
		t.Errorf("%d patches were written:\n%s", n, data)
	}
	got := must(DecodeAfter("pipe", data, before))
	if spell(got) != spell(after) || got.Zones[1].Patch != before.Zones[1].Patch {
		t.Errorf("got\n%s\nwant\n%s", spell(got), spell(after))
	}
	if _, err := Decode("pipe", data); err == nil || err.Error() != "pipe: zone 2: it has no patch" {
		t.Errorf("a reader without the patches got %v", err)
	}
}

// zoneList is a performance of so many zones, whose fields are the same but for their IDs.
func zoneList(count int, fields, toml string) string {
	var zones []string
	for id := range count {
		zones = append(zones, fmt.Sprintf(`{"id": %d, %s "patch": {"name": "p", "toml": [%s]}}`, id+1, fields, toml))
	}
	return `{"format": 1, "zones": [` + strings.Join(zones, ",") + "]}"
}

func damagedPerformances() map[string]string {
	var layers []string
	for n := range 128 {
		layers = append(layers, fmt.Sprintf(`"layer.l%d.keys = [%[1]d, %[1]d]"`, n))
	}
	master := func(fields string) string { return `{"format": 1, "master": {` + fields + "}}" }
	return map[string]string{
		"p.json:1: the performance is damaged: unexpected end":          "",
		"p.json:3: the performance is damaged: unexpected end":          "{\n\"format\": 1,\n\"zones\": [",
		"p.json:2: the performance is damaged: invalid character":       "{\"format\": 1}\nmore",
		"p.json:2: the performance is damaged: master.voices cannot be": master("\n\"voices\": \"many\""),
		"p.json: this is not a performance: it is no JSON object":       "[1]",
		"p.json: this is not a performance: it gives no format":         "{}",
		"format is 4, but this Sideband reads only up to format 3; a":   `{"zones": "of a new sort", "format": 4, "more": 1}`,
		`the performance is damaged: unknown field "zonez\x1b"`:         `{"format": 1, "zonez\u001b": []}`,
		"the number of voices is 8193; it must be between 1 and 8192":   master(`"voices": 8193`),
		"the gain in dB is 121":                                         master(`"gain_db": 121`),
		"the transposition is -128":                                     master(`"transpose": -128`),
		"the channel is 17":                                             master(`"channel": 17`),
		`the velocity curve is "firm"`:                                  master(`"velocity_curve": "firm"`),
		"the tuning has 0 keys":                                         `{"format": 1, "tuning": []}`,
		"key 127 is tuned to -1 Hz":                                     `{"format": 1, "tuning": [` + strings.Repeat("1,", 127) + "-1]}",
		"zone 0: its ID must not be 0":                                  zoneList(1, `"id": 0,`, ""),
		"two zones have the ID 7":                                       zoneList(2, `"id": 7,`, ""),
		"a zone's ID is 4294967295":                                     zoneList(1, `"id": 4294967295,`, ""),
		"zone 1: its channel is 0":                                      zoneList(1, `"channels": [0],`, ""),
		"zone 1: its program is -1":                                     zoneList(1, `"programs": [-1],`, ""),
		"zone 1: its highest key is 59; it must be between 60 and 127":  zoneList(1, `"keys": [60, 59],`, ""),
		"zone 1: keys must be the lowest and the highest":               zoneList(1, `"keys": [60],`, ""),
		"zone 1: p.toml:2: level is -1":                                 zoneList(1, "", `"", "level = -1", "pan = 9"`),
		"channel 3 has more zones than the limit of 16":                 zoneList(17, `"channels": [3],`, ""),
		"there are 8193 zones; the limit is 8192":                       zoneList(8193, "", ""),
		"the patches have more layers in all than the limit of 65536":   zoneList(513, "", strings.Join(layers, ",")),
		"zone 1: velocities must be the softest and the hardest":        zoneList(1, `"velocities": [1],`, ""),
		"zone 1: its pan is 2":                                          zoneList(1, `"pan": 2,`, ""),
		"zone 1: there is no setup 4":                                   zoneList(1, `"setup": 4,`, ""),
		"zone 1: the set list has no entry 0":                           zoneList(1, `"entries": [0],`, ""),
		"zone 1: it has no patch":                                       `{"format": 3, "zones": [{"id": 1, "same_patch_as": 1}]}`,
		"a name or a path cannot be 7":                                  zoneList(1, `"origin": {"path": 7},`, ""),
		"a setup's ID is 0":                                             `{"format": 3, "setups": [{"id": 0}]}`,
		"setup 1: s.toml:1:":                                            `{"format": 3, "setups": [{"id": 1, "origin": {"path": "s.toml"}, "toml": ["zone.a.gain = 'x'"]}]}`,
		"c.toml:1:":                                                     `{"format": 3, "profile": {"origin": {"path": "c.toml"}, "toml": ["drawbar_map = 'x'"]}}`,
		"there is no song 2":                                            `{"format": 3, "backing": {"song": 2}}`,
		"the song a.mid is missing or damaged":                          `{"format": 3, "songs": [{"path": "a.mid", "sha256": "00", "midi": "AAAA"}]}`,
		"more setups, entries or songs than there can be":               `{"format": 3, "set_list": {"entries": [` + strings.Repeat("{},", 256) + "{}]}}",
	}
}

func TestDamagedOrNewerDataIsRefusedClearly(t *testing.T) {
	damaged := damagedPerformances()
	damaged["96 MiB"] = strings.Repeat(" ", maxBytes+1)
	for want, data := range damaged {
		if _, err := Decode("p.json", []byte(data)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestWhatCouldNotBeReadIsNotWritten(t *testing.T) {
	sine := Zone{Zone: engine.Zone{Patch: parse("sine.toml", "")}}
	crowded := withZones(slices.Repeat([]Zone{sine}, maxZones+1))
	for _, p := range []Performance{crowded, {Master: Master{GainDB: math.NaN()}}, withZones([]Zone{{}})} {
		if _, err := p.Encode(); err == nil {
			t.Errorf("%.200s was encoded", fmt.Sprint(p))
		}
	}
}

// FuzzDecode checks that whatever is read can be played, and written again.
func FuzzDecode(f *testing.F) {
	f.Add(must(os.ReadFile("testdata/format1.json")))
	f.Add(must(os.ReadFile("testdata/format3.json")))
	f.Add([]byte(zoneList(2, `"home": true, "channels": [1, 2], "programs": [3], "drums": true, "keys": [1, 2],`, `"level = 2"`)))
	for _, data := range damagedPerformances() {
		if len(data) < 1000 {
			f.Add([]byte(data))
		}
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		p, err := Decode("p.json", data)
		if err != nil {
			if said := err.Error(); !strings.HasPrefix(said, "p.json:") || strings.ContainsFunc(said, unicode.IsControl) || len(said) > 2000 {
				t.Fatalf("the error is %q", said)
			}
			return
		}
		encoded := must(p.Encode())
		if again := must(Decode("again.json", encoded)); !slices.Equal(again.Tuning, p.Tuning) || again.Master != p.Master || len(again.Zones) != len(p.Zones) {
			t.Fatalf("got\n%s\nwant\n%s", spell(again), spell(p))
		}
		config := p.Config()
		config.Rate, config.Voices = 8000, min(max(config.Voices, 1), 2) // to be quick
		if _, err := engine.New(config); err != nil {
			t.Fatalf("the engine refuses it: %v\n%s", err, encoded)
		}
	})
}
