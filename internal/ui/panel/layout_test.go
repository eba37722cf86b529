package panel

import (
	"strings"
	"testing"
	"time"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/x/ansi"

	"github.com/sideband-synth/sideband/engine"
)

// pianos are the keys from C to C, then the two for the octave and the two for velocity.
var pianos = map[string]string{
	"qwerty": "awsedftgyhujkzxcv", "qwertz": "awsedftgzhujkyxcv", "azerty": "qzsedftgyhujkwxcv",
	"dvorak": "a,o.euyifdght;qjk", "colemak": "awrfstgdjhlnezxcv", "russian": "фцыувАепнрголячсм",
}

// reported is a key as the kitty protocol gives it, which leaves out a position that equals the label.
func reported(label, position rune) tea.Key {
	key := tea.Key{Code: label, Text: string(label)}
	if label != position {
		key.BaseCode = position
	}
	return key
}

func (b *bench) expectPiano(labels []rune, tap func(i int)) {
	b.t.Helper()
	for i := range len(noteKeys) {
		tap(i)
		b.wait(time.Second)
		b.expectSent(engine.NoteOn(1, 60+i, 100), engine.NoteOff(1, 60+i))
	}
	for _, i := range []int{13, 13, 14, 15, 15, 16} {
		tap(i)
	}
	l := strings.Split(strings.ToLower(string(labels)), "")
	b.expect(l[13]+" "+l[14]+" octave C3", l[15]+" "+l[16]+" velocity 80", "│ "+l[0]+" │ "+l[2]+" │ "+l[4]+" │", "▐"+l[1]+"▌")
	b.press("?")
	b.expect(strings.Join(l[:13], " "), l[0]+"…"+l[12]+" play")
	if b.hasQuit {
		b.t.Error("playing quit")
	}
}

func TestLettersPlayByPositionOnTheChosenLayout(t *testing.T) {
	for name, piano := range pianos {
		t.Run(name, func(t *testing.T) {
			b, labels := newBench(t, "bell"), []rune(piano)
			b.m.keymap = newKeymap(name)
			b.expectPiano(labels, func(i int) { b.press(string(labels[i])) })
		})
	}
}

func TestLettersPlayByTheirReportedPositionWithNoFlag(t *testing.T) {
	positions := []rune(pianos["qwerty"])
	for _, piano := range []string{pianos["azerty"], pianos["dvorak"], "aéupie,èc^tvsàyx.", "αςσεδφτγυηθξκζχψω"} {
		b, labels := newBench(t, "bell"), []rune(piano)
		b.update(tea.KeyboardEnhancementsMsg{Flags: ansi.KittyAllFlags})
		b.expectPiano(labels, func(i int) {
			b.update(tea.KeyPressMsg(reported(labels[i], positions[i])))
			b.update(tea.KeyReleaseMsg(reported(labels[i], positions[i])))
		})
	}
}

func TestOneKeyPutsTheLegendRightAndNeverQuits(t *testing.T) {
	b := newBench(t, "bell")
	b.update(tea.KeyPressMsg(reported('a', 'q'))) // a French player follows the first legend
	b.expect("│ q │ s │", "w x octave", "ctrl+c quit")
	b.expectSent()
	for _, label := range "e€e" { // kitty gives what AltGr makes as the key's label
		b.update(tea.KeyPressMsg(reported(label, 'e')))
	}
	b.expect("│ q │ s │", "▐e▌")
	b.update(tea.KeyPressMsg(reported('q', 'q'))) // the player switches to a US layout
	b.expect("│ a │ s │", "q quit")
	if !b.hasQuit {
		t.Error("q did not quit on a US layout")
	}
}

func TestCommandsAreWhereTheLegendSays(t *testing.T) {
	b := newBench(t, "bell")
	b.m.keymap = newKeymap("colemak")
	b.press("?")
	b.expect("ctrl+n  =")
	b.press("esc ctrl+n")
	b.expect("Name of the new layer")

	b = newBench(t, "bell")
	b.press("ф right")
	b.expect("ь learn", "й quit")
	b.press("ь")
	b.expect("Move the knob")
	b.press("esc / фы")
	b.expect("/фы")
	b.press("esc й")
	b.expect("н quit", "т stay")
	if b.press("н"); !b.hasQuit {
		t.Error("the answer did not quit")
	}
}

func TestCtrlCQuitsOnEveryLayout(t *testing.T) {
	for name, key := range map[string]tea.Key{
		"Russian": {Code: 'с', BaseCode: 'c'}, "Russian, with no position": {Code: 'с'},
		"Greek": {Code: 'ψ', BaseCode: 'c'}, "Dvorak": {Code: 'c', BaseCode: 'i'},
	} {
		b := newBench(t, "bell")
		key.Mod = tea.ModCtrl | tea.ModNumLock
		if b.update(tea.KeyPressMsg(key)); !b.hasQuit {
			t.Errorf("%s: it did not quit", name)
		}
	}
}

func TestShiftAloneIsNoKey(t *testing.T) {
	b := newBench(t, "bell")
	b.press("?")
	b.update(tea.KeyPressMsg{Code: tea.KeyLeftShift, Mod: tea.ModShift})
	b.expect("Help")
}
