package main

import (
	"context"
	"math/rand/v2"
	"time"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/base/realtime"
	"github.com/sideband-synth/sideband/patches"
)

const programs = 6

var (
	onePairBank = []string{"bell", "brass", "clarinet", "bassoon", "trumpet", "bell-2"}
	layeredBank = []string{"electric-piano", "organ", "brass", "bell", "clarinet", "strings"}
)

// loadBank makes a zone for each program.
func loadBank(names []string) (bank []engine.Zone, err error) {
	for program, name := range names {
		p, err := patches.Load(name)
		if err != nil {
			return nil, err
		}
		bank = append(bank, engine.Zone{ID: engine.ZoneID(1 + program), Patch: p, Programs: []int{program}})
	}
	return bank, nil
}

// A performer keeps at the engine from its own goroutine until ctx ends.
type performer func(ctx context.Context, synth *engine.Engine, voices int)

func every(ctx context.Context, interval time.Duration, do func(count int)) {
	ticker := time.NewTicker(interval)
	defer ticker.Stop()
	for count := 0; ctx.Err() == nil; count++ {
		do(count)
		<-ticker.C
	}
}

// place gives a finger its channel, and the lowest of three keys that are no other finger's.
func place(finger int) (channel, key int) {
	return 1 + finger%midi.Channels, 36 + finger/midi.Channels%midi.Channels*3
}

// playNotes holds as many keys as there are voices, and changes each every two
// seconds. The notes that it lifts are still releasing, so each new one steals a voice.
func playNotes(ctx context.Context, synth *engine.Engine, voices int) {
	random, keys := rand.New(rand.NewPCG(1, 1)), make([]int, voices)
	strike := func(count int) {
		finger := count % voices
		channel, lowest := place(finger)
		synth.Send(engine.NoteOff(channel, keys[finger]).At(synth.Now()))
		keys[finger] = lowest + random.IntN(3)
		synth.Send(engine.NoteOn(channel, keys[finger], 60+random.IntN(60)).At(synth.Now()))
	}
	for finger := range voices {
		strike(finger)
	}
	every(ctx, 2*time.Second/time.Duration(voices), strike)
}

// holdNotes keeps half the voices on the first program. Every callback then has the same
// work, so the spread in its time is the machine's.
func holdNotes(_ context.Context, synth *engine.Engine, voices int) {
	for channel := range midi.Channels {
		synth.Send(engine.ProgramChange(1+channel, 0))
	}
	for finger := range voices / 2 {
		channel, key := place(finger)
		synth.Send(engine.NoteOn(channel, key, 90))
	}
}

func changePatches(ctx context.Context, synth *engine.Engine, _ int) {
	for channel := range midi.Channels {
		synth.Send(engine.ProgramChange(1+channel, channel%programs))
	}
	every(ctx, 100*time.Millisecond, func(count int) {
		synth.Send(engine.ProgramChange(1+count%midi.Channels, count%programs).At(synth.Now()))
	})
}

// floodControllers sends 10,000 moves a second, ten times what a MIDI cable can carry.
func floodControllers(ctx context.Context, synth *engine.Engine, _ int) {
	random := rand.New(rand.NewPCG(2, 2))
	every(ctx, time.Millisecond, func(count int) {
		sweep := max(count/8%128, 127-count/8%128) // between 64 and 127
		for range 10 {
			channel := 1 + random.IntN(midi.Channels)
			moves := [...]engine.Event{
				engine.ControlChange(channel, 1, 2*sweep-128), engine.ControlChange(channel, 11, sweep),
				engine.PitchBend(channel, 30*(sweep-96)),
			}
			synth.Send(moves[random.IntN(len(moves))].At(synth.Now()))
		}
	})
}

func collectGarbage(ctx context.Context, _ *engine.Engine, _ int) {
	var litter [16][]byte
	every(ctx, 100*time.Millisecond, func(count int) {
		litter[count%len(litter)] = make([]byte, 1<<18)
		realtime.Collect()
	})
}
