package host

import (
	"math"
	"slices"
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

// A packedSong is the rest of a song in a form that gob can carry. That leaves out all
// of an event but its time and its MIDI, so the tempo map travels beside the events.
type packedSong struct {
	Events []engine.Event
	Tempos map[int]float64 // by position in Events
	// BPM and Beat say where the song stands. BPM is 0 until it has given a tempo.
	BPM, Beat float64
}

// pack takes a song that starts on beat 0, as a new engine does.
func (p songPosition) pack(song []engine.Event, rate int) packedSong {
	packed := packedSong{Events: p.rest(song, rate), Tempos: map[int]float64{}}
	var counted float64 // seconds
	countUntil := func(seconds float64) {
		packed.Beat += (seconds - counted) * packed.BPM / 60
		counted = seconds
	}
	for i, event := range song {
		switch bpm, isTempo := event.SongTempo(); {
		case !isTempo:
		case i < p.events:
			countUntil(float64(event.Frame) / float64(rate))
			packed.BPM = bpm
		default:
			packed.Tempos[i-p.events] = bpm
		}
	}
	countUntil(p.seconds)
	return packed
}

func (s packedSong) unpack() []engine.Event {
	for i, bpm := range s.Tempos {
		s.Events[i] = engine.SongTempo(bpm).At(s.Events[i].Frame)
	}
	if s.BPM == 0 {
		return s.Events
	}
	return slices.Insert(s.Events, 0, engine.SongBeat(s.Beat), engine.SongTempo(s.BPM))
}
