//go:build unix && cgo

package main

import (
	"os"
	"strings"
	"syscall"
	"testing"
)

func TestReloadingOutlivesAPatchThatBecomesAFIFO(t *testing.T) {
	s := newStage(t)
	s.write("other.toml", "name = 'Other'")
	p := s.play("--part 2=other.toml")
	s.must(os.Remove(s.path("sine.toml")))
	s.must(syscall.Mkfifo(s.path("sine.toml"), 0o600))
	s.write("other.toml", "carrier.ratio = 3")
	p.awaitMessage("Reloaded other.toml")

	s.must(os.Remove(s.path("sine.toml")))
	s.write("sine.toml", "carrier.ratio = 2")
	p.awaitMessage("Reloaded sine.toml")
}

func TestThePanelSavesOverItsOwnPatchButNotIntoAFIFO(t *testing.T) {
	p := newPane(t)
	p.keepOwnPatches()
	p.write(ownPatches+"mine.toml", "name = 'Mine'\n")
	p.must(syscall.Mkfifo(p.path(ownPatches+"odd.toml"), 0o600))
	p.open("mine --midi none")
	p.see("Spectrum")
	p.press("Down Down Enter 2 Enter")
	p.see("* edited")

	p.press("C-s Enter")
	p.see("Replace")
	p.press("y")
	p.see("Play it again")
	if saved := p.contentsOf(ownPatches + "mine.toml"); !strings.Contains(saved, "ratio = 2") {
		t.Errorf("the file holds %q", saved)
	}

	p.press("C-s C-u odd Enter")
	p.see("odd.toml: this is a pipe")
	p.press("C-u other Enter")
	p.see("sideband other")
	p.press("Tab")
	p.see("Organ")
}
