//go:build unix && cgo

package main

import (
	"path/filepath"
	"strings"
	"testing"
)

const twoEntries = `name = "Friday"
[entry.opener]
sound = "sine.toml"
[entry.ballad]
sound = "split.toml"
backing = "ballad.mid"
note = "In F"
`

func (s stage) writeTwoEntries() {
	s.write("split.toml", splitSetup)
	s.write("friday.toml", twoEntries)
	s.writeSong("ballad.mid", 0, 0x90, 57, 100, 0xAE, 0x70, 0x80, 57, 0) // a minute
}

func TestASetListIsPlayedFromTheStageView(t *testing.T) {
	p := newPane(t)
	p.writeTwoEntries()
	p.open("play --setlist friday.toml --midi ./keys")
	p.see("1 of 2  opener")
	p.press("5 Down Down Enter")
	p.see("Move the knob or switch that should work setlist.previous")
	p.send(0xB0, 82, 127, 82, 0)
	p.see("cc82 is now the switch")

	p.press("4 NPage")
	p.see("2 of 2  ballad")
	p.send(0x90, 57, 90)
	p.expectTones(stereo, 110)
	p.press("p 8 -")
	p.see("playing 0:01/1:00 -1 dB looped")
	p.press("0")
	p.see("paused")
	p.expectTones(stereo)
	p.press("7")
	p.see("stopped 0:00")
	p.send(0xB0, 82, 127)
	p.see("1 of 2  opener")
	p.press("1 C-Right")
	p.see("Set 2 of 2 ballad")

	p.press("C-t")
	p.see("Saved the last")
	if takes, _ := filepath.Glob(p.path("sideband*.mid")); len(takes) != 1 {
		t.Errorf("the takes are %q", takes)
	}
	p.press("q")
	p.expectRestored()
}

func TestASplitIsMadeInThePanelByPlayingItsPoint(t *testing.T) {
	p := newPane(t)
	p.open("sine.toml --midi ./keys")
	p.see("Spectrum")
	p.press("3 n ./sine.toml Enter Enter")
	p.see("or play it over MIDI")
	p.send(0x90, 60, 100)
	p.see("MIDI): C4")
	p.send(0x80, 60, 0)
	p.press("Enter = transpose=12 Enter PPage Down Enter B3 Enter")
	p.see("highest key B3")
	p.send(0x90, 57, 100, 69, 100)
	p.expectTones(stereo, 220, 880)
	p.see("› sine: Sine") // though the last note went to the other zone
	p.press("C-s duo Enter")
	p.see("sideband duo")
	p.press("q")
	p.expectRestored()
}

func TestPlainLinesIntroduceWhatHasBeenResumedOnceEach(t *testing.T) {
	s := newStage(t)
	s.writeTwoEntries()
	const command = "play --setlist friday.toml --controller nord --device jack --midi ./keys --resume"
	p := s.start(command)
	p.awaitMessage("Controller: nord\nSet list: Friday\nEntry:  1 of 2, opener\nPatch:  Sine\nPlaying")
	s.send(0xC0, 1)
	p.awaitMessage("Entry:  2 of 2")
	p.stopAndExpect()

	p = s.start(command)
	p.awaitMessage("Entry:  2 of 2, ballad (In F)\nSetup:  split (bass: Sine, lead: Sine, bright: Sine)\nBacking: ballad.mid\nPlaying")
	p.stopAndExpect()
	if said := p.stderr.String(); strings.Count(said, "Entry:") != 1 || strings.Count(said, "Setup:") != 1 {
		t.Errorf("it said:\n%s", said)
	}
}
