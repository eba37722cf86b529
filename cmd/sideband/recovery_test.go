//go:build unix && cgo

package main

import "testing"

// setAndSee changes a key of the patch on show, and waits until the panel marks it as edited.
func (p *pane) setAndSee(setting string) {
	p.t.Helper()
	p.press("= " + setting + " Enter")
	p.see("* edited")
}

// restartServer changes the rate, so that the panel shows when the audio is back.
func (p *pane) restartServer() {
	p.t.Helper()
	p.server.Stop()
	p.server.Start(44100)
	p.see("44100 Hz")
}

func TestEditsAndAChosenPatchOutlastALossOfTheAudio(t *testing.T) {
	const fmSweep = 57 // the program of a 600 Hz carrier
	p := newPane(t)
	p.keepOwnPatches()
	p.write(ownPatches+"mine.toml", "name = 'Mine'")
	p.write("part.toml", "name = 'Part'")
	p.open("sine.toml --part 2=part.toml --midi ./keys")
	p.see("Spectrum")

	p.write("part.toml", "name = 'Part'\ncarrier.ratio = 3")
	p.see("Reloaded part.toml")

	p.send(0xC0, fmSweep)
	p.see("Sideband   FM sweep")
	p.setAndSee("index.max=0")

	// The choice takes the place of channel 1's program.
	p.press("Tab / mine Enter")
	p.see("Sideband   Mine")
	p.press("Enter")
	p.setAndSee("carrier.ratio=2")

	p.restartServer()
	p.send(0x90, 69, 100, 0x91, 69, 100, 0xC2, fmSweep, 0x92, 69, 100)
	p.expectTones(stereo, 880, 1320, 600)
}

func TestAnEditOfTheDrumsOutlastsALossOfTheAudio(t *testing.T) {
	const kick, triangle = 36, 81
	p := newPane(t)
	p.writeSong("rest.mid", 0xFF, 0x7F, 0x90, 60, 1) // nothing for 164 s
	p.open("--song rest.mid --midi ./keys")
	p.see("Spectrum")
	p.send(0x99, kick, 100)
	p.see("Sideband   Drums")
	p.setAndSee("layer.tone.amp.decay=1000") // a new layer: a steady sine on every key

	p.restartServer()
	p.send(0x99, triangle, 100)
	p.expectTones(stereo, 880) // once the triangle has died away
}
