package patch_test

import (
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/patch"
)

// A DAW stores automation by ID, so testdata/ids.txt only ever gains lines.
func TestEveryParameterKeepsItsID(t *testing.T) {
	data, err := os.ReadFile("testdata/ids.txt")
	if err != nil {
		t.Fatal(err)
	}
	keys := map[uint32]string{}
	for line := range strings.Lines(string(data)) {
		var id uint32
		var key string
		if _, err := fmt.Sscan(line, &id, &key); err != nil || id == 0 || keys[id] != "" {
			t.Fatalf("%q does not give a key an ID of its own", line)
		}
		keys[id] = key
	}
	declared := map[string]uint32{}
	for _, p := range patch.Params() {
		declared[p.Key] = p.ID
		switch owner := keys[p.ID]; owner {
		case p.Key:
		case "":
			t.Errorf("if %s is new, add this line to testdata/ids.txt:\n%d %[1]s", p.Key, p.ID)
		default:
			t.Errorf("%s has the ID %d, which belongs to %s", p.Key, p.ID, owner)
		}
	}
	for id, key := range keys {
		if declared[key] != id {
			t.Errorf("%s had the ID %d, and now has %d", key, id, declared[key])
		}
	}
}

func lookUp(t *testing.T, key string) patch.Param {
	t.Helper()
	p, ok := patch.Lookup(key)
	if !ok {
		t.Fatalf("there is no key %s", key)
	}
	return p
}

func TestStepsLandOnRoundValues(t *testing.T) {
	for _, c := range []struct {
		key   string
		from  float64
		steps int
		want  float64
	}{
		{"modulator.ratio", 0, 3, 0.3}, {"modulator.ratio", 14.03, -1, 14},
		{"amp.attack", 0, 1, 0.002}, {"amp.decay", 15, 1, 16}, {"amp.decay", 20, 1, 22}, {"amp.decay", 50, -1, 48},
		{"echo.feedback", 0.9, 10, 0.95}, {"carrier.detune", 1, -3, -2}, {"organ.bar3", 4.5, 1, 5}, {"transpose", 24, 1, 25},
		{"echo.on", 1, 1, 0}, {"echo.on", 0, -10, 1}, {"rotary.speed", 0, -1, 2}, {"mode", 5, 10, 0},
		{"lfo.beats", 0.25, -3, 0.125}, {"echo.beats", 0.5, 1, 0.666667}, {"echo.beats", 0.666667, 1, 0.75}, {"filter.poles", 2, 1, 4}, {"filter.poles", 4, -1, 2},
		{"level", 0.33, 0, 0.33}, {"name", 0, 1, 0},
	} {
		if got := lookUp(t, c.key).Stepped(c.from, c.steps); got != c.want {
			t.Errorf("%d steps take %s from %g to %g, want %g", c.steps, c.key, c.from, got, c.want)
		}
	}
}

func TestEveryNumberCanBeSteppedAndShown(t *testing.T) {
	for _, p := range patch.Params() {
		if p.Group == "" || p.Label == "" {
			t.Errorf("%s has the group %q and the label %q", p.Key, p.Group, p.Label)
		}
		if p.Kind != patch.KindNumber {
			continue
		}
		walk := func(value, end float64, direction int) []float64 {
			marks := []float64{value}
			for value != end && len(marks) < 3000 {
				value = p.Stepped(value, direction)
				marks = append(marks, value)
			}
			return marks
		}
		up, down := walk(p.Min, p.Max, 1), walk(p.Max, p.Min, -1)
		slices.Reverse(down)
		if !slices.Equal(up, down) || len(up) < 9 {
			t.Errorf("%s goes up by %v and down by %v", p.Key, up, down)
		}
		if low, high := p.Position(p.Min), p.Position(p.Max); low != 0 || high != 1 {
			t.Errorf("the gauge of %s runs from %g to %g", p.Key, low, high)
		}
	}
}

func TestWideRangesAreTaperedAndLearnedKnobsCoverTheirPlayablePart(t *testing.T) {
	for _, c := range []struct {
		key                        string
		value, position, low, high float64
	}{
		{"pan", 0, 0.5, -1, 1},
		{"drive.level", 1, 0.25, 0, 4},
		{"carrier.detune", 0, 0.5, -100, 100},
		{"index.max", 10, 0.5, 0, 20},
		{"amp.attack", 0.1, 0.08, 0, 2},
		{"rotary.crossover", 800, 0.51, 200, 1600},
	} {
		p := lookUp(t, c.key)
		if got := p.Position(c.value); math.Abs(got-c.position) > 0.005 {
			t.Errorf("%s = %g stands at %g, want %g", c.key, c.value, got, c.position)
		}
		if low, high := p.KnobRange(c.value); low != c.low || high != c.high {
			t.Errorf("a knob for %s = %g runs from %g to %g, want %g to %g", c.key, c.value, low, high, c.low, c.high)
		}
	}
}

func TestAViewGetsNamesAndStartingValues(t *testing.T) {
	for key, want := range map[string]string{
		"organ.bar2":           "Organ: drawbar 5 1/3' from 0",
		"organ.scanner":        "Organ: organ.scanner from 0",
		"rotary.width":         "Rotary speaker: rotary.width from 1",
		"carrier.hz":           "Carrier: carrier.hz from 440",
		"layer.tine.amp.decay": "Amplitude: amp.decay from 1",
		"amp.release":          "Amplitude: amp.release from 0.05",
		"index.release":        "Index: index.release from 1",
	} {
		p := lookUp(t, key)
		if got := fmt.Sprint(p.Group, ": ", p.Label, " from ", p.Start()); got != want {
			t.Errorf("%s is %q, want %q", key, got, want)
		}
	}
}
