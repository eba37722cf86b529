package player

import (
	"errors"
	"reflect"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/sideband-synth/sideband/audioout"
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
	p, err := newPerformer(setup{Events: []engine.Event{engine.NoteOn(1, 60, 100).At(500)}}, audioout.Info{Rate: 48000})
	if err != nil {
		t.Fatal(err)
	}
	left, right := make([]float32, 128), make([]float32, 128)
	if n := testing.AllocsPerRun(20, func() { p.Fill(left, right) }); n > 0 {
		t.Errorf("%g allocations a callback", n)
	}
}

func TestAStallCountsButNotASlowStartOrUnevenCallbacks(t *testing.T) {
	m := stallMeter{rate: 1000, latency: 30 * time.Millisecond}
	now := time.Now()
	for _, waitMs := range []int{0, 3000, 100, 100, 0, 200, 100, 2100, 100} {
		now = now.Add(time.Duration(waitMs) * time.Millisecond)
		m.note(now, 100)
	}
	if got := time.Duration(m.total.Load()); got != 2*time.Second {
		t.Errorf("got %v, want 2 s", got)
	}
}

func TestACrashIsExplainedByItsFirstLine(t *testing.T) {
	for said, want := range map[string]string{
		"ALSA lib noise\npanic: index out of range [16]\n\ngoroutine 1:\npanic: again\n": "(panic: index out of range [16]); --verbose",
		"x: pa.c:9: f: Assertion `n' failed.\nSIGABRT: abort\n":                          "Assertion `n' failed.)",
		"SIGSEGV: \x1b[2J" + strings.Repeat("x", 9999) + "\n":                            "(SIGSEGV: \uFFFD[2Jxxx",
		"": "(exit status 2); --verbose",
	} {
		var log crashLog
		for _, b := range []byte(said) {
			_, _ = log.Write([]byte{b})
		}
		if got := log.explain(errors.New("exit status 2")).Error(); !strings.Contains(got, want) || len(got) > 300 {
			t.Errorf("got %q, want %q in it", got, want)
		}
	}
}
