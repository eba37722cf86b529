package engine_test

import (
	"math/rand/v2"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/patch"
)

// BenchmarkBusyBuffer renders what the soak plays, without a sound card, for profiling.
func BenchmarkBusyBuffer(b *testing.B) {
	var bank []*patch.Patch
	for _, name := range []string{"electric-piano", "organ", "brass", "bell", "clarinet", "strings"} {
		bank = append(bank, factory(b, name))
	}
	e, random := start(b, engine.Config{Bank: bank, GainDB: -20}), rand.New(rand.NewPCG(1, 1))
	for channel := range 16 {
		e.Send(engine.ProgramChange(1+channel, channel%len(bank)))
	}
	var keys [256]int
	left, right := make([]float32, 128), make([]float32, 128)
	buffer := func(n int) {
		if finger := n / 3 % len(keys); n%3 == 0 {
			e.Send(engine.NoteOff(1+finger%16, keys[finger]))
			keys[finger] = 36 + random.IntN(48)
			e.Send(engine.NoteOn(1+finger%16, keys[finger], 100))
		}
		sweep := max(n/3%128, 127-n/3%128)
		for i := range 27 {
			channel := 1 + random.IntN(16)
			moves := [...]engine.Event{
				engine.ControlChange(channel, 1, 2*sweep-128), engine.ControlChange(channel, 11, sweep), engine.PitchBend(channel, 30*(sweep-96)),
			}
			e.Send(moves[random.IntN(len(moves))].At(e.Now() + int64(i/9*48)))
		}
		e.Render(left, right, nil)
	}
	n := 0
	for ; n < 3*len(keys); n++ {
		buffer(n)
	}
	for ; b.Loop(); n++ {
		buffer(n)
	}
}
