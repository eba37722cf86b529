//go:build unix && cgo

package main

import (
	"math"
	"testing"

	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/lab/measure"
)

// The controllers of the gig's keyboard.
const (
	sustainPedal = 64
	fourFoot     = 19 // drawbars, on a Nord
	twoFoot      = 21
	nextSwitch   = 82
	songSwitch   = 83
	volumeKnob   = 85
)

const releaseSeconds = 0.4

// writeGig writes a night's files. Each patch is one pure tone to a key, so the recording tells which has played.
func (u *user) writeGig() {
	const envelope = "[amp]\nattack = 0.05\nrelease = 0.4\n"
	u.write("unison.toml", envelope)
	u.write("octave.toml", envelope+"[carrier]\nratio = 2")
	u.write("twelfth.toml", envelope+"[carrier]\nratio = 3")
	u.write("tonewheels.toml", envelope+"[organ]\ndrawbars = '00 8000 000'\nclick = 0")
	u.write("split.toml", `
		[zone.left]
		patch = "unison.toml"
		keys = ["C-1", "B3"]
		[zone.right]
		patch = "octave.toml"
		keys = ["C4", "G9"]`)
	u.write("layer.toml", `
		[zone.body]
		patch = "unison.toml"
		[zone.shine]
		patch = "twelfth.toml"`)
	u.write("night.toml", `
		[entry.opener]
		sound = "tonewheels.toml"
		[entry.blues]
		sound = "split.toml"
		[entry.ballad]
		sound = "layer.toml"
		[entry.closer]
		sound = "tonewheels.toml"
		backing = "band.mid"`)
	u.write("keyboard.toml", `
		drawbar_map = "nord"
		[control.next]
		source = 82
		target = "setlist.next"
		[control.song]
		source = 83
		target = "backing.play"
		[control.volume]
		source = 85
		target = "gain"`)
	u.writeSong("band.mid", // on the player's own channel, with all that could upset the organ
		0, 0xC0, 1, // from the player, that would be the split
		0, 0xC0, 73, // the flute
		0, 0xB0, 7, 70,
		0, 0xB0, twoFoot, 0,
		0, 0x80, 57, 0,
		0, 0x90, 86, 100,
		0xDD, 0x60, 0x80, 86, 0) // two minutes later
}

func hzOf(key float64) float64 { return 440 * math.Exp2((key-69)/12) }

func TestAWholeGigIsPlayedAndResumedAfterAKill(t *testing.T) {
	s := newStage(t)
	s.writeGig()
	var (
		organ8, organ4, organ2 = hzOf(57), 2 * hzOf(57), 4 * hzOf(57)
		left, right            = hzOf(48), 2 * hzOf(64)
		body, shine            = hzOf(65), 3 * hzOf(65)
		flute                  = hzOf(86)
	)
	g := s.startGig("first.wav", "--setlist night.toml --controller keyboard.toml")

	t.Log("The organ opens, and a drawbar is pulled.")
	g.press(57).hear(organ8)
	g.move(fourFoot, 127).hear(organ8, organ4)

	t.Log("Its note is held into the split.")
	g.tap(nextSwitch).press(48, 64).hear(organ8, organ4, left, right).ringsOn(organ8, organ4)
	g.lift(57).hear(left, right).releases(organ8)

	t.Log("One note is held into the layer by its key, and one by the pedal.")
	g.move(sustainPedal, 127).lift(48)
	g.tap(nextSwitch).press(65).hear(left, right, body, shine).ringsOn(left, right)
	g.move(sustainPedal, 0).hear(right, body, shine).releases(left)
	g.lift(64).hear(body, shine).releases(right)

	t.Log("The layer is held into the last entry, where the drawbars still work and the song waits.")
	g.tap(nextSwitch).move(fourFoot, 0).press(57).hear(body, shine, organ8).ringsOn(body, shine)
	g.lift(65).hear(organ8).releases(shine)
	before := g.move(sustainPedal, 127).move(volumeKnob, 110).move(twoFoot, 100).hear(organ8, organ2).end()

	t.Log("The song starts, and leaves the organ alone.")
	g.tap(songSwitch).hearAmongOthers(flute).keepsLevel(organ8, organ2)
	g.press(45).hearAmongOthers(4 * hzOf(45))

	t.Log("The power fails with a key and the pedal down.")
	g.awaitKeptMove("organ.bar6=6")
	g.kill()

	g = s.startGig("second.wav", "--resume")
	g.awaitMessage("closer, entry 4 of 4")
	g.hear()
	after := g.press(57, 60).lift(60).hear(organ8, organ2).end()
	for _, hz := range []float64{organ8, organ2} {
		if was, is := measure.DB(before.Amplitude(hz)), measure.DB(after.Amplitude(hz)); math.Abs(is-was) > 0.05 {
			t.Errorf("%.0f Hz was at %.2f dB, and after --resume it is at %.2f dB", hz, was, is)
		}
	}
	g.tap(songSwitch).hearAmongOthers(flute).keepsLevel(organ8, organ2)
	g.stopAndExpect()
}

func (g *gig) press(keys ...byte) *gig { return g.play(midi.NoteOn, 100, keys...) }
func (g *gig) lift(keys ...byte) *gig  { return g.play(midi.NoteOff, 0, keys...) }

func (g *gig) move(controller, value byte) *gig { return g.play(midi.Control, value, controller) }
func (g *gig) tap(footswitch byte) *gig         { return g.move(footswitch, 127).move(footswitch, 0) }

func (g *gig) play(status, value byte, numbers ...byte) *gig {
	for _, number := range numbers {
		_, err := g.keyboard.Write([]byte{status, number, value})
		g.must(err)
	}
	return g
}
