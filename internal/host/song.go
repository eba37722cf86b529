package host

import (
	"math"
	"sort"

	"github.com/sideband-synth/sideband/engine"
)

// A songPosition is how far the song had come at the latest snapshot, at any rate.
// The events are counted, so that rounding at another rate neither repeats nor skips one.
type songPosition struct {
	events  int
	seconds float64
}

// rest returns the events of a song that are still to come, timed from the position.
func (p songPosition) rest(song []engine.Event, rate int) (rest []engine.Event) {
	start := int64(math.Round(p.seconds * float64(rate)))
	for _, event := range song[p.events:] {
		rest = append(rest, event.At(max(event.Frame-start, 0)))
	}
	return rest
}

// after returns the position once so many frames of the rest have been played.
func (p songPosition) after(rest []engine.Event, frames int64, rate int) songPosition {
	p.events += sort.Search(len(rest), func(i int) bool { return rest[i].Frame >= frames })
	p.seconds += float64(frames) / float64(rate)
	return p
}
