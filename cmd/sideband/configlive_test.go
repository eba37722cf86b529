//go:build unix && cgo

package main

import "testing"

func TestTheConfigFileIsHeardAndFlagsWinOverIt(t *testing.T) {
	s := newStage(t)
	s.writeConfig("device = 'jack'\noutputs = [3, 4]\nchannel = 2\nmidi = ['no such keyboard']")
	p := s.start("sine.toml --midi ./keys")
	p.awaitMessage("config.toml gives --device, --outputs, --channel\n")
	p.awaitMessage("Playing")
	s.send(0x90, 60, 100, 0x91, 69, 100)
	s.expectTones([]int{3, 4}, 440)
}
