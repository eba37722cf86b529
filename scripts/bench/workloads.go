package main

import (
	"fmt"
	"strings"
)

// A workload is a song and a patch to render.
type workload struct {
	name, about  string
	seconds      int      // of sound, without the tail
	song         []byte   // a standard MIDI file
	patch        string   // TOML; if empty, flags or General MIDI choose the sound
	flags        []string // further flags for `sideband render`
	csound       string   // the same sound as a .csd file, if there is one
	everyKernel  bool     // the slower kernels run it too
	voices       int      // how many sound throughout, if that is known
	fluidSynth   bool     // FluidSynth plays the song too
	afterRelease bool     // the patch has keys that the release does not know
	bareLoop     bool     // bare/loop.c does this workload's arithmetic
}

// chord is the reference workload, which bare/loop.c mirrors.
func chord() workload {
	const voices, seconds = 256, 20
	keys := make([]byte, voices)
	var score strings.Builder
	for i := range keys {
		keys[i] = byte(36 + i%48)
		fmt.Fprintf(&score, "i1 0 %d %d\n", seconds, keys[i])
	}
	fmt.Fprintf(&score, "i2 0 %d\n", seconds)
	return workload{
		name:        "chord",
		about:       fmt.Sprintf("%d two-operator notes held for %d s at 48 kHz", voices, seconds),
		seconds:     seconds,
		song:        heldKeys(keys, 16, seconds),
		patch:       chordPatch,
		flags:       []string{"--voices", fmt.Sprint(voices)},
		csound:      fmt.Sprintf(chordOrchestra, score.String()),
		bareLoop:    true,
		everyKernel: true,
		voices:      voices,
	}
}

const chordPatch = `name = "Workload"
level = 0.01
[modulator]
ratio = 1.4
[amp]
decay = 100
[index]
min = 2
max = 5
decay = 40
`

const chordOrchestra = `<CsoundSynthesizer>
<CsOptions>
-d -m0 -W -f
</CsOptions>
<CsInstruments>
sr = 48000
ksmps = 64
nchnls = 2
0dbfs = 1
giSine ftgen 1, 0, 16384, 10, 1
gaBus init 0
instr 1
  aAmp expon 0.0025, 100, 0.0000025
  kIndex expon 3, 40, 0.003
  gaBus += foscili(aAmp, cpsmidinn(p4), 1, 1.4, 2 + kIndex, 1)
endin
instr 2
  outs gaBus, gaBus
  gaBus = 0
endin
</CsInstruments>
<CsScore>
%s</CsScore>
</CsoundSynthesizer>
`
