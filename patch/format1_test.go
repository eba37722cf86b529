package patch_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/patch"
)

func fixture(t testing.TB, name string) *patch.Patch {
	t.Helper()
	p, err := patch.Load(filepath.Join("testdata", "format1", name+".toml"))
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func read(t testing.TB, path string) string {
	t.Helper()
	b, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(b), "\r\n", "\n")
}

func parse(t testing.TB, source string) *patch.Patch {
	t.Helper()
	p, err := patch.Parse("p.toml", []byte(source))
	if err != nil {
		t.Fatalf("%v, in:\n%s", err, source)
	}
	return p
}

// A meaning is what some of a patch's keys must read as.
type meaning struct {
	numbers       map[string]float64
	texts         map[string]string
	lists         map[string][]float64
	given, absent []string
}

func (m meaning) check(t *testing.T, p *patch.Patch) {
	t.Helper()
	for key, want := range m.numbers {
		if got := p.Number(key); got != want {
			t.Errorf("Number(%s) = %v, want %v", key, got, want)
		}
	}
	for key, want := range m.texts {
		if got := p.Text(key); got != want {
			t.Errorf("Text(%s) = %q, want %q", key, got, want)
		}
	}
	for key, want := range m.lists {
		if got := p.Numbers(key); !slices.Equal(got, want) {
			t.Errorf("Numbers(%s) = %v, want %v", key, got, want)
		}
	}
	for _, key := range slices.Concat(m.given, m.absent) {
		if want := slices.Contains(m.given, key); p.Has(key) != want {
			t.Errorf("Has(%s) is not %v", key, want)
		}
	}
}

func TestFormat1BellKeepsItsMeaning(t *testing.T) {
	meaning{
		numbers: map[string]float64{
			"carrier.hz": 200, "modulator.ratio": 1.4, "modulator.phase": 0, "index.max": 10,
			"amp.sustain": 0, "index.sustain": 0, "amp.one_shot": 1, "amp.attack": 0.002,
		},
		texts: map[string]string{
			"name": "Glöckchen", "description": "Chowning's bell.\nHold a key # and wait.",
			"modulator.phase": "free", "carrier.phase": "0", "amp.one_shot": "true",
		},
		given:  []string{"carrier", "carrier.hz"},
		absent: []string{"carrier.ratio", "index.release", "amp.sustain", "rotary", "layer", "layer.tine", "", "nonsense"},
	}.check(t, fixture(t, "bell"))
}

func TestFormat1LayersInheritAndDisplace(t *testing.T) {
	p := fixture(t, "layers")
	meaning{
		numbers: map[string]float64{
			"level": 0.5, "layer.tine.level": 0.25, "layer.body.level": 1, "play": 2,
			"layer.tine.transpose": 7, "layer.body.transpose": -12,
			"layer.tine.carrier.ratio": 14, "layer.body.carrier.hz": 440,
			"layer.tine.amp.decay": 3, "layer.tine.amp.sustain": 0, "layer.tine.index.release": 0.2,
			"layer.hi hat.index.hold": 2, "Layer.Hi Hat.Mode": 3,
		},
		texts: map[string]string{
			"name": "layers", "layer.tine.choke": "1", "layer.hi hat.choke": "hats", "layer.body.choke": "",
			"layer.body.index.curve": "exp", "layer.tine.index.curve": "linear",
			"control.wheel.source": "cc1", "control.loudness.source": "cc7", "control.wheel.target": "layer.tine.index.max",
		},
		lists: map[string][]float64{
			"layer.tine.keys": {36, 90}, "layer.body.keys": {0, 127}, "layer.body.amp.loop": {2, 3},
			"layer.body.amp.points": {0, 0, 0.02, 1, 0.5, 0.3},
			"control.wheel.range":   {6, 0.5}, "control.loudness.range": {0, 16},
		},
		given: []string{"layer", "layer.body", "layer.body.carrier", "layer.body.carrier.hz", "layer.hi hat.index.points", "control.wheel"},
		absent: []string{
			"layer.tine.carrier.hz", "layer.tine.index.points", "layer.tine.index.hold", "layer.body.level",
			"layer.body.amp.attack", "layer.body.amp.decay", "layer.body.index.hold", "control.loudness.range",
		},
	}.check(t, p)
	if got := slices.Concat(p.Layers(), p.Controls()); !slices.Equal(got, []string{"tine", "body", "hi hat", "wheel", "loudness"}) {
		t.Errorf("layers and controls are %q", got)
	}
	for key, want := range map[string]bool{"carrier.ratio": true, "carrier.hz": true, "amp.decay": false, "nonsense": false} {
		if p.Overrides("layer.Tine."+key) != want {
			t.Errorf("Overrides(layer.tine.%s) is not %v", key, want)
		}
	}
}

func TestFormat1OrganKeepsItsMeaning(t *testing.T) {
	meaning{
		numbers: map[string]float64{
			"organ.bar1": 8, "organ.bar2": 6, "organ.bar4": 2.5, "organ.bar9": 4, "organ.split": 60,
			"organ.percussion": 2, "organ.scanner": 6, "rotary.on": 1, "reverb.on": 0, "control.speed.toggle": 1,
		},
		texts:  map[string]string{"organ.drawbars": "868000004", "organ.lower": "008800000", "control.speed.source": "aftertouch"},
		lists:  map[string][]float64{"control.speed.range": {1, 2}, "control.room.range": {0, 1}},
		given:  []string{"organ", "rotary", "reverb"},
		absent: []string{"organ.pedals", "echo", "drive"},
	}.check(t, fixture(t, "organ"))
}

// keys.txt records each key of format 1: its default, and values that it takes.
// A release may add keys and widen ranges, but not change these.
func TestFormat1KeysKeepTheirDefaultsAndRanges(t *testing.T) {
	empty := parse(t, "")
	for line := range strings.Lines(read(t, "testdata/format1/keys.txt")) {
		fields := strings.Split(strings.TrimSuffix(line, "\n"), "|")
		key, initial := fields[0], fields[1]
		if got := empty.Text(key); got != initial {
			t.Errorf("%s defaults to %q, and did to %q", key, got, initial)
		}
		for _, value := range fields[2:] {
			settings := []string{key + "=" + value}
			if strings.HasSuffix(key, ".curve") {
				settings = append(settings, strings.TrimSuffix(key, "curve")+"points=[[0, 1]]")
			}
			if p, err := empty.With(settings...); err != nil || p.Text(key) != value {
				t.Errorf("%s no longer takes %s: %v", key, value, err)
			}
		}
	}
}
