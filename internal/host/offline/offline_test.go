package offline

import (
	"slices"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/lab/measure"
	"github.com/sideband-synth/sideband/patch"
)

const rate = 48000

func render(t *testing.T, source string, events []engine.Event, tailFrames int64, block int) (sound []float32) {
	t.Helper()
	p, err := patch.Parse("test.toml", []byte(source))
	if err != nil {
		t.Fatal(err)
	}
	take, err := New(engine.Config{Rate: rate, Patch: p}, events, tailFrames)
	if err != nil {
		t.Fatal(err)
	}
	left, right := make([]float32, block), make([]float32, block)
	for n := block; n == block; sound = append(sound, left[:n]...) {
		n = take.Fill(left, right)
	}
	return sound
}

func peakDB(sound []float32) float64 { return measure.DB(measure.Peak(measure.Float64(sound))) }

func TestATakeEndsInSilenceWhateverTheBlockSize(t *testing.T) {
	chord := Chord([]int{60, 67}, 100, 5000)
	want := render(t, "", chord, 10*rate, 8192)
	if level := peakDB(want[len(want)-32:]); len(want) > rate || level > -90 {
		t.Errorf("it ends after %d frames at %.1f dB", len(want), level)
	}
	for _, block := range []int{1, 100, 256} {
		if got := render(t, "", chord, 10*rate, block); !slices.Equal(got, want) {
			t.Errorf("blocks of %d give other sound: %d frames against %d", block, len(got), len(want))
		}
	}
}

func TestALongRingFadesOutAtTheTail(t *testing.T) {
	sound := render(t, "amp.release = 10", Chord([]int{69}, 127, 1000), 4000, 300)
	if len(sound) != 5000 || peakDB(sound[3500:4000]) < -25 || peakDB(sound[4990:]) > -80 {
		t.Errorf("%d frames, ending at %.1f dB", len(sound), peakDB(sound[len(sound)-10:]))
	}
}

func TestANoteSoundsOnItsOwnFrame(t *testing.T) {
	events := []engine.Event{engine.NoteOn(1, 69, 127).At(1000), engine.Release(0).At(2000)}
	sound := render(t, "carrier.phase = 90\namp.attack = 0", events, rate, 512)
	if onset := slices.IndexFunc(sound, func(x float32) bool { return x > 0.02 }); onset < 998 || onset > 1016 {
		t.Errorf("the note for frame 1000 starts at %d", onset)
	}
}

func TestATakeLastsToTheEndOfTheBackingSongAndOfOneMorePassOfALoop(t *testing.T) {
	song := engine.NewSong([]engine.Event{engine.NoteOn(1, 60, 100), engine.NoteOff(1, 60).At(rate)}, rate)
	for seconds, events := range map[float64][]engine.Event{
		1: nil, 3: {engine.Act(engine.LoopBacking), engine.NoteOff(1, 60).At(5 * rate / 2)},
	} {
		take, err := New(engine.Config{Rate: rate, Backing: engine.Backing{Song: song, Starts: true}}, events, 10*rate)
		if err != nil {
			t.Fatal(err)
		}
		got := float64(take.Fill(make([]float32, 20*rate), make([]float32, 20*rate))) / rate
		if got < seconds || got > seconds+0.9 {
			t.Errorf("the take lasts %.2f s, and its song ends at %v s", got, seconds)
		}
	}
}
