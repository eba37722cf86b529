package main

import "github.com/sideband-synth/sideband/engine"

const (
	rate = 48000

	// step is the grid of all times, in frames. setBfree acts on a key only at a multiple of it.
	step = 128
	// gapFrames is the silence after each chord.
	gapFrames = 40 * step
)

// A speed is the state of the cabinet. Those that turn are spelt as in a patch.
type speed string

const (
	noCabinet speed = "off"
	slow      speed = "slow"
	fast      speed = "fast"
)

// A take is some chords, played one after another on one registration, without scanner or reverb.
type take struct {
	drawbars   string
	percussion bool // the third harmonic, at normal volume
	driven     bool
	cabinet    speed
	chords     [][]int
	seconds    float64 // for which each chord is held
}

// An organ is a program that can play a take.
type organ interface {
	// play returns the left channel, from the first key down to the end of the last gap.
	play(t take) ([]float64, error)
}

// oneByOne makes a chord of each key.
func oneByOne(keys ...int) (chords [][]int) {
	for _, key := range keys {
		chords = append(chords, []int{key})
	}
	return chords
}

func frames(seconds float64) int { return int(seconds * rate) }

// span gives the frames at which a chord's keys go down and up.
func (t take) span(chord int) (down, up int) {
	hold := frames(t.seconds) / step * step
	down = chord * (hold + gapFrames)
	return down, down + hold
}

func (t take) frames() int {
	end, _ := t.span(len(t.chords))
	return end
}

// held is the part of a recording in which a chord sounds steadily.
func (t take) held(sound []float64, chord int) []float64 {
	const settleSeconds = 0.1
	down, up := t.span(chord)
	return sound[down+frames(settleSeconds) : up]
}

// events plays the chords from a frame on.
func (t take) events(start int) (events []engine.Event) {
	for i, chord := range t.chords {
		down, up := t.span(i)
		for _, key := range chord {
			events = append(events, engine.NoteOn(1, key, 100).At(int64(start+down)))
		}
		for _, key := range chord {
			events = append(events, engine.NoteOff(1, key).At(int64(start+up)))
		}
	}
	return events
}
