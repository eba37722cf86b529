package offline

import "github.com/sideband-synth/sideband/engine"

// Chord presses keys together on channel 1 at frame 0, and lifts them later.
func Chord(keys []int, velocity int, holdFrames int64) []engine.Event {
	events := make([]engine.Event, 2*len(keys))
	for i, key := range keys {
		events[i] = engine.NoteOn(1, key, velocity)
		events[len(keys)+i] = engine.NoteOff(1, key).At(holdFrames)
	}
	return events
}
