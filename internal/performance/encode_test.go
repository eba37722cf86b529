package performance

import (
	"bytes"
	"fmt"
	"math"
	"os"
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
	all := fmt.Sprintln(p.Master, p.Tuning, p.highestID())
	for _, z := range p.Zones {
		all += fmt.Sprintf("%q %s", strings.ToValidUTF8(z.Patch.Name(), "?"), z.Patch.TOML())
		z.Patch = nil
		all += fmt.Sprintf("%+v\n", z)
	}
	return all
}

func TestFormatOneIsStillRead(t *testing.T) {
	got := must(Decode("format1.json", must(os.ReadFile("testdata/format1.json"))))
	if spell(got) != spell(formatOne()) {
		t.Errorf("got\n%s\nwant\n%s", spell(got), spell(formatOne()))
	}
}

func TestEveryFieldSurvivesTheEncoding(t *testing.T) {
	want := formatOne()
	want.Master.Tempo = 97.5
	values := []any{want, want.Master}
	for _, z := range want.Zones {
		values = append(values, z.Zone, z.Origin)
	}
	isSet := map[string]bool{}
	for _, value := range values {
		for field, v := range reflect.ValueOf(value).Fields() {
			isSet[field.Name] = isSet[field.Name] || !v.IsZero()
		}
	}
	for name, set := range isSet {
		if !set {
			t.Errorf("%s must be set in this test, and encoded", name)
		}
	}
	for _, p := range []Performance{want, {}, load(t, Request{Bank: FactoryBank}), load(t, Request{Bank: GeneralMIDI, A4Hz: 432})} {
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
		"format is 3, but this Sideband reads only up to format 2; a":   `{"zones": "of a new sort", "format": 3, "more": 1}`,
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
		"there are 4097 zones; the limit is 4096":                       zoneList(4097, "", ""),
		"the patches have more layers in all than the limit of 16384":   zoneList(129, "", strings.Join(layers, ",")),
		"32 MiB": strings.Repeat(" ", maxBytes+1),
	}
}

func TestDamagedOrNewerDataIsRefusedClearly(t *testing.T) {
	for want, data := range damagedPerformances() {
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
