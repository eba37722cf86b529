package library_test

import (
	"math"
	"os"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/lab/measure"
	"github.com/sideband-synth/sideband/internal/performance"
)

// A stroke is some keys struck together.
type stroke struct {
	channel, velocity int
	keys              []int
}

// loudness is that of a stroke on a factory sound, in LUFS.
func (s stroke) loudness(t *testing.T, sound string) float64 {
	t.Helper()
	const rate = 48000
	p, _, err := performance.Load(performance.Request{Patch: sound})
	if err != nil {
		t.Fatal(err)
	}
	config := p.Config()
	config.Rate, config.Voices = rate, 16
	e, err := engine.New(config)
	if err != nil {
		t.Fatal(err)
	}
	var events []engine.Event
	for _, key := range s.keys {
		events = append(events, engine.NoteOn(s.channel, key, s.velocity))
	}
	left, right := make([]float32, rate), make([]float32, rate)
	e.Render(left, right, events)
	return measure.Loudness(measure.Float64(left), measure.Float64(right))
}

// Every instrument of the bank is within 2 dB of the organ. So a setup that is too keeps
// the level of a set list, and the two sides of a split then match each other.
func TestEveryPartOfAFactorySetupIsAsLoudAsAPatch(t *testing.T) {
	withoutUserFolder(t)
	bassLine, chord, melody := []int{40, 45, 52}, []int{60, 64, 67}, []int{62, 69, 76}
	andMelody := func(first []stroke) []stroke { return append(first, oneByOne(melody, 100)...) }
	strokes := map[string][]stroke{
		"organ-trio":               andMelody(oneByOne(bassLine, 100)),
		"piano-over-bass":          andMelody(oneByOne(bassLine, 100)),
		"electric-piano-over-bass": andMelody(oneByOne(bassLine, 100)),
		"lead-over-pad":            oneByOne(melody, 100),
		"piano-and-strings":        andMelody([]stroke{{1, 100, chord}}),
		"ballad-layer":             andMelody([]stroke{{1, 100, chord}}),
		"horn-section":             andMelody(append(oneByOne(bassLine, 100), stroke{1, 100, chord})),
		"finger-and-slap":          append(oneByOne([]int{28, 33, 40}, 100), oneByOne([]int{28, 33, 40}, 110)...),
		"two-keyboards":            {{1, 100, chord}, {2, 100, chord}},
	}
	organ := map[int]float64{} // by the number of keys
	for _, keys := range [][]int{chord[:1], chord} {
		organ[len(keys)] = stroke{1, 100, keys}.loudness(t, "organ")
	}
	names, err := os.ReadFile("setups/programs.txt")
	if err != nil {
		t.Fatal(err)
	}
	for name := range strings.FieldsSeq(string(names)) {
		if len(strokes[name]) == 0 {
			t.Errorf("%s has no strokes to be measured by", name)
		}
		for _, s := range strokes[name] {
			louder := s.loudness(t, name) - organ[len(s.keys)]
			if math.Abs(louder) > 3 {
				t.Errorf("%s %v is %+.1f dB from the organ; want it within 3 dB", name, s, louder)
			}
		}
	}
}

func TestThePadLiesJustUnderTheLead(t *testing.T) {
	withoutUserFolder(t)
	pad, lead := stroke{1, 100, []int{48, 52, 55}}, stroke{1, 100, []int{69}}
	if under := lead.loudness(t, "lead-over-pad") - pad.loudness(t, "lead-over-pad"); under < 1 || under > 6 {
		t.Errorf("a chord of the pad is %.1f dB under the lead; want 1 to 6", under)
	}
}

func withoutUserFolder(t *testing.T) {
	for _, name := range []string{"HOME", "XDG_CONFIG_HOME", "AppData"} {
		t.Setenv(name, t.TempDir())
	}
}

func oneByOne(keys []int, velocity int) (strokes []stroke) {
	for _, key := range keys {
		strokes = append(strokes, stroke{1, velocity, []int{key}})
	}
	return strokes
}
