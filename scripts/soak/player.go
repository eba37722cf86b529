package main

import (
	"context"
	"io"
	"math"
	"math/rand/v2"
	"time"

	"github.com/sideband-synth/sideband/internal/base/midi"
)

// The player's time, at 120 BPM.
const (
	tickTime       = 25 * time.Millisecond
	sixteenthTicks = 5
	beatTicks      = 4 * sixteenthTicks
	barTicks       = 4 * beatTicks
)

// playKeyboard plays as a busy player does, until ctx ends: a bass note and a chord of five on each beat,
// a run of sixteenths above them, the pedal changed at each bar, and both wheels always moving.
func playKeyboard(ctx context.Context, keyboard io.Writer) {
	scale := []int{0, 2, 4, 5, 7, 9, 11}
	keyOf := func(degree int) byte { return byte(36 + 12*(degree/len(scale)) + scale[degree%len(scale)]) }
	random := rand.New(rand.NewPCG(3, 3))
	var left, right []byte // the keys that each hand holds
	root := 0
	every(ctx, tickTime, func(tick int) {
		var out []byte
		move := func(hand *[]byte, degrees ...int) {
			for _, key := range *hand {
				out = append(out, midi.NoteOff, key, 0)
			}
			*hand = nil
			for _, degree := range degrees {
				*hand = append(*hand, keyOf(degree))
				out = append(out, midi.NoteOn, keyOf(degree), byte(60+random.IntN(60)))
			}
		}
		switch tick % barTicks {
		case 0:
			root = random.IntN(len(scale))
			out = append(out, midi.Control, midi.CCSustain, 0)
		case sixteenthTicks:
			out = append(out, midi.Control, midi.CCSustain, 127)
		}
		if tick%beatTicks == 0 {
			move(&left, root, root+7, root+9, root+11, root+13, root+15)
		}
		if tick%sixteenthTicks == 0 {
			move(&right, 22+random.IntN(10))
		}
		bars := float64(tick) / barTicks
		out = append(out,
			midi.Control, midi.CCWheel, byte(64+63*math.Sin(2*math.Pi*bars/3)),
			midi.Bend, 0, byte(64+16*math.Sin(2*math.Pi*bars)))
		_, _ = keyboard.Write(out) // the soak notices by itself a program that has ended
	})
}
