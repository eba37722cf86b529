package panel

import (
	"strings"
	"time"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/midi"
)

const (
	// These are positions, as layout.go defines them.
	noteKeys, octaveKeys, velocityKeys = "awsedftgyhujk", "zx", "cv"

	octave   = 12
	middleC  = 60
	highestC = 108

	startVelocity, velocityStep = 100, 20

	// Where the terminal reports no releases, a note must outlast the wait for
	// the first key repeat, which is up to 660 ms, and then the gaps between repeats.
	firstHold  = 700 * time.Millisecond
	repeatHold = 250 * time.Millisecond
)

// A keyboard turns the positions of keys into notes.
type keyboard struct {
	send         func(engine.Event)
	channel      int
	lowest       int // what the first of noteKeys plays
	velocity     int
	realReleases bool
	held         map[rune]heldNote
	last         rune // only the key pressed last can repeat
}

type heldNote struct {
	key   int
	until time.Time // zero if a release will come
}

func newKeyboard(channel int, send func(engine.Event)) keyboard {
	return keyboard{send: send, channel: channel, lowest: middleC, velocity: startVelocity, held: map[rune]heldNote{}}
}

func isNoteKey(position rune) bool { return strings.ContainsRune(noteKeys, position) }

func isPlayingKey(position rune) bool {
	return strings.ContainsRune(noteKeys+octaveKeys+velocityKeys, position)
}

// press reports whether the key is one of the keyboard's.
func (k *keyboard) press(position rune, repeat bool, now time.Time) bool {
	switch position {
	case 'z':
		k.lowest = max(k.lowest-octave, 0)
	case 'x':
		k.lowest = min(k.lowest+octave, highestC)
	case 'c':
		k.velocity = max((k.velocity-1)/velocityStep, 1) * velocityStep
	case 'v':
		k.velocity = min(k.velocity+velocityStep, midi.MaxData)
	default:
		if !isNoteKey(position) {
			return false
		}
		if !repeat || !k.realReleases {
			k.strike(position, now)
		}
		return true
	}
	k.last = 0
	return true
}

func (k *keyboard) strike(position rune, now time.Time) {
	note, down := k.held[position]
	hold := repeatHold
	if !down || position != k.last {
		k.release(position)
		note, hold = heldNote{key: k.lowest + strings.IndexRune(noteKeys, position)}, firstHold
		k.send(engine.NoteOn(k.channel, note.key, k.velocity))
	}
	if until := now.Add(hold); !k.realReleases && until.After(note.until) {
		note.until = until
	}
	k.held[position], k.last = note, position
}

func (k *keyboard) release(position rune) {
	if note, down := k.held[position]; down {
		delete(k.held, position)
		k.send(engine.NoteOff(k.channel, note.key))
	}
}

func (k *keyboard) releaseAll() {
	for position := range k.held {
		k.release(position)
	}
}

func (k *keyboard) expire(now time.Time) {
	for position, note := range k.held {
		if !note.until.IsZero() && now.After(note.until) {
			k.release(position)
		}
	}
}

// positionOf returns the position that plays a key, or "".
func (k *keyboard) positionOf(key int) string {
	if i := key - k.lowest; i >= 0 && i < len(noteKeys) {
		return noteKeys[i : i+1]
	}
	return ""
}
