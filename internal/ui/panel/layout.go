package panel

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"unicode"

	tea "charm.land/bubbletea/v2"
)

// A key's position is the character that it has on a US keyboard, and its label
// is the one that it has on the player's. usLetters are the positions of letters.
const usLetters = "qwertyuiop" + "asdfghjkl" + "zxcvbnm"

// A layout gives the label of each of usLetters.
type layout struct {
	name   string
	labels []rune
}

var (
	latinLayouts = []layout{
		{"qwerty", []rune(usLetters)},
		{"qwertz", []rune("qwertzuiop" + "asdfghjkl" + "yxcvbnm")},
		{"azerty", []rune("azertyuiop" + "qsdfghjkl" + "wxcvbn,")},
		{"dvorak", []rune("',.pyfgcrl" + "aoeuidhtn" + ";qjkxbm")},
		{"colemak", []rune("qwfpgjluy;" + "arstdhnei" + "zxcvbkm")},
	}
	// russian needs no flag, since no other layout has its letters.
	russian = layout{"russian", []rune("йцукенгшщз" + "фывапролд" + "ячсмить")}
)

// Layouts returns the names that [Config].Layout takes. The first is the default.
func Layouts() (names []string) {
	for _, l := range latinLayouts {
		names = append(names, l.name)
	}
	return names
}

func (l layout) label(position rune) rune { return l.labels[strings.IndexRune(usLetters, position)] }

// position is 0 for a label that is on none of usLetters.
func (l layout) position(label rune) rune {
	if i := slices.Index(l.labels, label); i >= 0 {
		return rune(usLetters[i])
	}
	return 0
}

// A keymap finds the positions of keys, and learns their labels as they are
// pressed, because no terminal tells its layout beforehand.
type keymap struct {
	chosen layout        // by the player
	shown  layout        // the best guess so far
	seen   map[rune]rune // labels, by position
	// reported is set once the terminal has given a position. Terminals leave out
	// one that equals the label, and some that accept the request never give any.
	reported bool
}

func newKeymap(name string) keymap {
	chosen := latinLayouts[max(slices.Index(Layouts(), name), 0)]
	return keymap{chosen: chosen, shown: chosen, seen: map[rune]rune{}}
}

// locate returns the position of a key among usLetters, or 0.
func (k *keymap) locate(key tea.Key) rune {
	label := unicode.ToLower(key.Code)
	if !unicode.IsPrint(label) {
		return 0
	}
	position := cmp.Or(k.chosen.position(label), russian.position(label))
	if key.BaseCode != 0 && key.BaseCode != key.Code {
		position, k.reported = key.BaseCode, true
	} else if k.reported && label <= unicode.MaxASCII {
		position = label
	}
	if !strings.ContainsRune(usLetters, position) {
		return 0
	}
	return position
}

// learn shows the known layout that agrees best with the keys seen, and those keys as they are.
func (k *keymap) learn(position, label rune) {
	label = unicode.ToLower(label)
	known := slices.Concat([]layout{k.chosen}, latinLayouts, []layout{russian})
	isKnown := func(label rune) bool {
		return slices.ContainsFunc(known, func(l layout) bool { return l.label(position) == label })
	}
	// The player has switched layouts. An unknown label may only be what AltGr or a dead key made.
	if before := k.seen[position]; before != label && isKnown(before) && isKnown(label) {
		clear(k.seen)
	}
	maps.DeleteFunc(k.seen, func(_, other rune) bool { return other == label })
	k.seen[position] = label
	best := slices.MaxFunc(known, func(a, b layout) int { return k.agreement(a) - k.agreement(b) })
	k.shown = layout{labels: slices.Clone(best.labels)}
	for position, label := range k.seen {
		k.shown.labels[strings.IndexRune(usLetters, position)] = label
	}
}

func (k *keymap) agreement(l layout) (keys int) {
	for position, label := range k.seen {
		if l.label(position) == label {
			keys++
		}
	}
	return keys
}

// labels spells the keys at some positions, each in one cell, with blanks between.
func (k *keymap) labels(positions string) string {
	var labels []string
	for _, position := range positions {
		labels = append(labels, fit(clean(string(k.shown.label(position))), 1))
	}
	return strings.Join(labels, " ")
}

// commandKey returns what to press for the command that has a letter: the
// letter, or its position in another alphabet, or spare if that key plays.
func (k *keymap) commandKey(letter rune, spare string) string {
	switch {
	case isNonLatin(k.shown.label(letter)):
		return k.labels(string(letter))
	case isPlayingKey(k.shown.position(letter)):
		return spare
	}
	return string(letter)
}

func isNonLatin(r rune) bool { return unicode.IsLetter(r) && !unicode.Is(unicode.Latin, r) }

// keyName names a key for the commands. They go by label, so that ctrl+c is on
// the key marked C, and by position only where the alphabet is not Latin.
func keyName(key tea.Key, position rune) string {
	key.BaseCode = 0
	if position != 0 && isNonLatin(key.Code) {
		key.Code, key.Text = position, ""
		key.Mod &^= tea.ModShift
	}
	return strings.ToLower(key.String())
}
