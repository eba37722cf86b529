package engine_test

import (
	"math/rand/v2"
	"testing"
	"time"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/patch"
)

// BenchmarkBusyBuffer renders what the soak plays, without a sound card, for profiling.
// Between two callbacks other programs have the processor, so it is timed on cold caches too.
func BenchmarkBusyBuffer(b *testing.B) {
	b.Run("warm", func(b *testing.B) { busyBuffers(b, nil) })
	b.Run("cold", func(b *testing.B) { busyBuffers(b, make([]byte, 4<<20)) })
}

// busyBuffers writes over some litter before each buffer, and leaves that out of the time.
func busyBuffers(b *testing.B, litter []byte) {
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
	buffer := func(n int) time.Duration {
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
		for i := 0; i < len(litter); i += 64 {
			litter[i]++
		}
		began := time.Now()
		e.Render(left, right, nil)
		return time.Since(began)
	}
	n := 0
	for ; n < 3*len(keys); n++ {
		buffer(n)
	}
	var total time.Duration
	for ; b.Loop(); n++ {
		total += buffer(n)
	}
	b.ReportMetric(float64(total)/float64(b.N), "ns/op")
}

// BenchmarkChangeOfIndex moves the index of ten held notes in every buffer, in each of the three ways.
func BenchmarkChangeOfIndex(b *testing.B) {
	p := with(b, factory(b, "brass"), control("knob", "20", "index.max", "[0, 8]")...)
	index, err := engine.Lookup(p, "index.max")
	if err != nil {
		b.Fatal(err)
	}
	for _, way := range []string{"controller", "parameter", "edit"} {
		b.Run(way, func(b *testing.B) {
			k, playing := start(b, engine.Config{Patch: p}), p
			for key := range 10 {
				k.Send(on(0, 50+key))
			}
			left, right := make([]float32, 128), make([]float32, 128)
			b.ReportAllocs()
			for n := 0; b.Loop(); n++ {
				value := 8 * float64(n%128) / 127
				switch way {
				case "controller":
					k.Send(cc(0, 20, n%128))
				case "parameter":
					k.Send(engine.SetParameter(0, index, value))
				default:
					edited := with(b, playing, "index.max="+number(value))
					k.Edit(playing, edited)
					playing = edited
				}
				k.Render(left, right, nil)
			}
		})
	}
}
