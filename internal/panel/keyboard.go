package panel

import (
	"strings"
	"time"
	"unicode"

	"github.com/sideband-synth/sideband/engine"
)

const (
	// keyboardSource is neither a song's nor a MIDI input's.
	keyboardSource = 1

	noteLetters = "awsedftgyhujk"
	octave      = 12
	middleC     = 60
	highestC    = 108

	startVelocity, velocityStep, topVelocity = 100, 20, 127

	// Where the terminal reports no releases, a note must outlast the wait for
	// the first key repeat, which is up to 660 ms, and then the gaps between repeats.
	firstHold  = 700 * time.Millisecond
	repeatHold = 250 * time.Millisecond
)

// A keyboard turns letters into notes.
type keyboard struct {
	send         func(engine.Event)
	channel      int
	lowest       int // the key that "a" plays
	velocity     int
	realReleases bool
	held         map[rune]heldNote
	last         rune // only the letter pressed last can repeat
}

type heldNote struct {
	key   int
	until time.Time // zero if a release will come
}

func newKeyboard(channel int, send func(engine.Event)) keyboard {
	return keyboard{send: send, channel: channel, lowest: middleC, velocity: startVelocity, held: map[rune]heldNote{}}
}

func isNoteLetter(name string) bool { return len(name) == 1 && strings.Contains(noteLetters, name) }

// press reports whether the key is one of the keyboard's.
func (k *keyboard) press(name string, repeat bool, now time.Time) bool {
	switch name {
	case "z":
		k.lowest = max(k.lowest-octave, 0)
	case "x":
		k.lowest = min(k.lowest+octave, highestC)
	case "c":
		k.velocity = max((k.velocity-1)/velocityStep, 1) * velocityStep
	case "v":
		k.velocity = min(k.velocity+velocityStep, topVelocity)
	default:
		if !isNoteLetter(name) {
			return false
		}
		if !repeat || !k.realReleases {
			k.strike(rune(name[0]), now)
		}
		return true
	}
	k.last = 0
	return true
}

func (k *keyboard) strike(letter rune, now time.Time) {
	note, down := k.held[letter]
	hold := repeatHold
	if !down || letter != k.last {
		k.release(letter)
		note, hold = heldNote{key: k.lowest + strings.IndexRune(noteLetters, letter)}, firstHold
		k.send(engine.NoteOn(k.channel, note.key, k.velocity))
	}
	if until := now.Add(hold); !k.realReleases && until.After(note.until) {
		note.until = until
	}
	k.held[letter], k.last = note, letter
}

func (k *keyboard) release(letter rune) {
	letter = unicode.ToLower(letter)
	if note, down := k.held[letter]; down {
		delete(k.held, letter)
		k.send(engine.NoteOff(k.channel, note.key))
	}
}

func (k *keyboard) releaseAll() {
	for letter := range k.held {
		k.release(letter)
	}
}

func (k *keyboard) expire(now time.Time) {
	for letter, note := range k.held {
		if !note.until.IsZero() && now.After(note.until) {
			k.release(letter)
		}
	}
}

// letterOf returns the letter that plays a key, or "".
func (k *keyboard) letterOf(key int) string {
	if i := key - k.lowest; i >= 0 && i < len(noteLetters) {
		return noteLetters[i : i+1]
	}
	return ""
}
