// Package scene holds the short pieces that `sideband demo` plays. Each is a
// function that writes a score.
package scene

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/patch"
)

var scenes = []struct {
	name, description string
	write             func(*score)
}{
	{"organ", "chords and a line on the organ, with the rotors changing speed", organ},
	{"church", "bells chime three o'clock across a windy valley", church},
	{"convoy", "five sirens pass from left to right", convoy},
	{"fire-engine", "a siren comes down a street, echoing between the houses", fireEngine},
	{"telephone", "a dial tone, a number, rings at both ends, and a message", telephone},
}

// A Scene is patches on channels, and what they play.
type Scene struct {
	Description string
	Parts       map[int]*patch.Patch
	cues        []cue
}

// Names lists the scenes, the default first.
func Names() []string {
	var names []string
	for _, s := range scenes {
		names = append(names, s.name)
	}
	return names
}

// Load writes out the named scene.
func Load(name string) (*Scene, error) {
	for _, s := range scenes {
		if s.name == name {
			written := newScore()
			s.write(written)
			slices.SortStableFunc(written.cues, func(a, b cue) int { return cmp.Compare(a.seconds, b.seconds) })
			return &Scene{s.description, written.parts, written.cues}, written.err
		}
	}
	return nil, fmt.Errorf("there is no scene named %q; the scenes are %s", name, strings.Join(Names(), ", "))
}

// Seconds is the time of the scene's last event.
func (s *Scene) Seconds() float64 { return s.cues[len(s.cues)-1].seconds }

// Events returns the scene in order. The last event lifts every key and pedal.
func (s *Scene) Events(rate int) []engine.Event {
	frame := func(seconds float64) int64 { return int64(math.Round(seconds * float64(rate))) }
	events := make([]engine.Event, 0, len(s.cues)+1)
	for _, c := range s.cues {
		events = append(events, c.event.At(frame(c.seconds)))
	}
	return append(events, engine.Release(0).At(frame(s.Seconds())))
}
