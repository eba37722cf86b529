//go:build unix && cgo

package main

import (
	"os"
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
