package player

import (
	"reflect"
	"runtime"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/patch"
)

func TestAudioCrossesTheRingInOrderAndAFullRingOnlyCountsItsLoss(t *testing.T) {
	const block, total = 1000, 400_000
	r := new(ring)
	go func() {
		left, right := make([]float32, block), make([]float32, block)
		for frame := 0; frame < total; frame += block {
			for i := range left {
				left[i], right[i] = float32(frame+i), -float32(frame+i)
			}
			r.write(left, right)
		}
	}()
	for r.missed.Load() == 0 { // a reader that has stalled
		runtime.Gosched()
	}
	var got []float32
	for int64(len(got)/2)+r.missed.Load() < total {
		got = r.read(got)
	}
	for i := 2; i < len(got); i += 2 {
		if got[i] <= got[i-2] || got[i+1] != -got[i] {
			t.Fatalf("frame %d is %v after %v", i/2, got[i:i+2], got[i-2:i])
		}
	}
}

func TestTheChildGetsEveryPartOfTheConfig(t *testing.T) {
	a, _ := patch.Parse("folder/first.toml", nil)
	b, _ := patch.Parse("second.toml", []byte("index.max = 3"))
	sent := engine.Config{
		Rate: 1, Live: true, Patch: a, Drums: b, Parts: map[int]*patch.Patch{3: b}, Bank: []*patch.Patch{b, a},
		Voices: 7, GainDB: -3, Transpose: 2, VelocityCurve: "soft", Channel: 4, MPE: true, Tuning: []float64{1}, Seed: 9,
	}
	for field, value := range reflect.ValueOf(sent).Fields() {
		if value.IsZero() {
			t.Errorf("engine.Config.%s must be set here, and carried by setup", field.Name)
		}
	}
	got, err := new(shelf).unpackConfig(new(shelf).packConfig(sent))
	if err != nil {
		t.Fatal(err)
	}
	if got.Patch.Name() != "first" || got.Drums.Number("index.max") != 3 {
		t.Errorf("the patches arrived as\n%s\n%s", got.Patch.TOML(), got.Drums.TOML())
	}
	if got.Bank[1] != got.Patch || got.Bank[0] != got.Drums || got.Parts[3] != got.Drums {
		t.Error("one patch became two, so an edit would miss one")
	}
	got.Rate, got.Live, got.Patch, got.Drums, got.Parts, got.Bank = sent.Rate, true, a, b, sent.Parts, sent.Bank
	if !reflect.DeepEqual(got, sent) {
		t.Errorf("got %+v, want %+v", got, sent)
	}
}

func TestTheCallbackAllocatesNothing(t *testing.T) {
	p, err := newPerformer(setup{Events: []engine.Event{engine.NoteOn(1, 60, 100).At(500)}}, 48000)
	if err != nil {
		t.Fatal(err)
	}
	left, right := make([]float32, 128), make([]float32, 128)
	if n := testing.AllocsPerRun(20, func() { p.Fill(left, right) }); n > 0 {
		t.Errorf("%g allocations a callback", n)
	}
}
