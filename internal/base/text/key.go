package text

import (
	"regexp"
	"strconv"
	"strings"
)

var keyName = regexp.MustCompile(`^([a-g])([#♯b♭]?)(-1|[0-9])$`)

// Key reads a note's name, such as F#3 or Bb2, as a MIDI key. C4 is 60. The
// result may lie a little outside MIDI's range.
func Key(name string) (key int, ok bool) {
	const letters = "c d ef g a b" // each stands at its semitone
	m := keyName.FindStringSubmatch(strings.ToLower(strings.TrimSpace(name)))
	if m == nil {
		return 0, false
	}
	octave, _ := strconv.Atoi(m[3]) // the pattern has checked it
	key = 12*(octave+1) + strings.Index(letters, m[1])
	switch m[2] {
	case "#", "♯":
		key++
	case "b", "♭":
		key--
	}
	return key, true
}

// KeyName is the reverse of Key, for keys from 0.
func KeyName(key int) string {
	return strings.Fields("C C# D D# E F F# G G# A A# B")[key%12] + strconv.Itoa(key/12-1)
}
