package main

import (
	"encoding/binary"
	"fmt"
	"strings"
)

// A workload is one case of the benchmark: a song and a patch to render.
type workload struct {
	name, about string
	seconds     int      // of sound, without the tail
	song        []byte   // a standard MIDI file
	patch       string   // TOML; if empty, flags or General MIDI choose the sound
	flags       []string // further flags for `sideband render`
	csound      string   // the same sound as a .csd file, if there is one
	bareLoop    bool     // bare/loop.c does this workload's arithmetic
}

// workloads lists the cases. To add one, add it here.
func workloads() []workload {
	return []workload{chord()}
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
		name:     "chord",
		about:    fmt.Sprintf("%d two-operator notes held for %d s at 48 kHz", voices, seconds),
		seconds:  seconds,
		song:     heldKeys(keys, seconds),
		patch:    chordPatch,
		flags:    []string{"--voices", fmt.Sprint(voices)},
		csound:   fmt.Sprintf(chordOrchestra, score.String()),
		bareLoop: true,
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

// heldKeys is a MIDI file that strikes the keys together, sixteen to a channel, and holds them.
func heldKeys(keys []byte, seconds int) []byte {
	const (
		noteOn, noteOff = 0x90, 0x80
		header          = "MThd\x00\x00\x00\x06\x00\x00\x00\x01\x00\x01" // one track, one tick a beat
		wait            = "\x02\xff\x01\x00"                             // an empty text after two beats: a second
		endOfTrack      = "\x00\xff\x2f\x00"
	)
	var on, off []byte
	for i, key := range keys {
		channel := byte(i / 16 % 16)
		on = append(on, 0, noteOn|channel, key, 127)
		off = append(off, 0, noteOff|channel, key, 0)
	}
	track := string(on) + strings.Repeat(wait, seconds) + string(off) + endOfTrack
	return append(binary.BigEndian.AppendUint32([]byte(header+"MTrk"), uint32(len(track))), track...)
}
