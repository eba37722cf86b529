package main

import (
	"cmp"
	"context"
	"slices"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/session/record"
	"github.com/sideband-synth/sideband/midiin"
)

// renderTake plays a take as play would have with these flags.
func (f *renderFlags) renderTake(ctx context.Context, song *midiin.Song) error {
	p, err := f.sound.load(f.patch, performance.FactoryBank)
	if err != nil {
		return err
	}
	config := f.sound.engineConfig(p)
	take := song.Take(cmp.Or(config.Rate, defaultRate), p.Inputs().Of)
	events := slices.Concat(take.Opening, take.Events)
	config.Backing.Starts = !slices.ContainsFunc(events, func(e engine.Event) bool { return startsBacking(e, config.Profile) })
	if config.Snapshot = usableSnapshot(take.Snapshot, p); config.Snapshot != nil {
		events = take.Events
	}
	return f.file.write(ctx, config, func(int) []engine.Event { return events })
}

// usableSnapshot returns nil unless the performance has every zone that the snapshot has moved.
// It has not if the sound was chosen in the panel, and is now named by a flag.
func usableSnapshot(encoded []byte, p performance.Performance) *engine.Snapshot {
	snapshot := new(engine.Snapshot)
	isStray := func(move engine.Move) bool {
		_, found := p.Zone(move.Zone)
		return !found
	}
	if snapshot.UnmarshalBinary(encoded) != nil || slices.ContainsFunc(snapshot.Moves, isStray) {
		return nil
	}
	return snapshot
}

// startsBacking reports whether an event works the backing song's play switch.
func startsBacking(e engine.Event, profile engine.Profile) bool {
	if action, ok := e.Action(); ok {
		return action == engine.PlayBacking
	}
	return slices.ContainsFunc(profile.Controls, func(c engine.Control) bool {
		hearsInput := c.Input == 0 || e.Inputs>>(c.Input-1)&1 != 0
		return c.Target == string(engine.PlayBacking) && hearsInput && record.Works(midi.Message{Status: e.Status, Data1: e.Data1}, c)
	})
}
