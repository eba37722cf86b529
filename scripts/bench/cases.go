package main

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/sideband-synth/sideband/internal/base/midi"
)

func held(name, about, patch string, keys []byte, perChannel, seconds int) workload {
	return workload{
		name: name, about: fmt.Sprintf("%d notes for %d s: %s", len(keys), seconds, about),
		seconds: seconds, voices: len(keys), song: heldKeys(keys, perChannel, seconds), patch: patch,
		flags: []string{"--voices", fmt.Sprint(max(len(keys), 256))},
	}
}

func tenTimesLonger() workload {
	return held("long", "the chord at ten times the length, to compare memory", chordPatch, spread(256, 36, 48), 16, 200)
}

func fullOrgan() workload {
	const patch = "organ = { drawbars = '888888888', scanner = 'c3' }\ndrive.amount = 0.5\nrotary.speed = 'fast'\n"
	return held("organ", "full organ through scanner, drive and cabinet", patch, spread(10, 48, 36), 10, 60)
}

func bright() workload {
	const patch = "level = 0.02\nmodulator.ratio = 3.5\nindex.max = 12\n"
	return held("bright", "the top octave at 8x", patch, spread(64, 97, 12), 4, 20)
}

// modes lists the ways of making sound. The first is plain phase modulation, by which the others are measured.
func modes() (cases []workload) {
	released := [][2]string{
		{"pm", ""}, {"fm", "mode = 'fm'"}, {"am", "mode = 'am'"}, {"ring", "mode = 'ring'"},
		{"gauss", "mode = 'formant'"}, {"cauchy", "mode = 'formant'\nshape = 'cauchy'"}, {"stretch", "mode = 'stretch'"},
		{"saw", "modulator.wave = 'saw'"}, {"feedback", "modulator.feedback = 0.7"},
		{"moving-fm", "mode = 'fm'\nindex.decay = 40"}, {"vibrato", "lfo.pitch = 20"},
	}
	later := [][2]string{
		{"filter", "filter.cutoff = 2000"}, {"sweep", "filter = { poles = 4, cutoff = 300, depth = 4, decay = 40 }"},
		{"unison", "unison = { count = 7, spread = 1 }"},
	}
	for i, mode := range slices.Concat(released, later) {
		patch := "level = 0.02\nmodulator.ratio = 1.4\nindex.max = 3\n" + mode[1]
		w := held("mode-"+mode[0], "1:1.4 at index 3", patch, spread(128, 36, 48), 16, 20)
		w.afterRelease = i >= len(released)
		cases = append(cases, w)
	}
	return cases
}

// quiet shows what silence costs: a note and then nothing, against a tail that never ends.
func quiet() []workload {
	const seconds, effects = 120, "\ndrive.on = true\nrotary.on = true\necho.time = 0.05\n"
	song := midiFile([]message{{0, []byte{midi.NoteOn, 60, 127}}, {ticksPerSecond, []byte{midi.NoteOff, 60, 0}}}, seconds)
	var cases []workload
	for _, c := range [][3]string{
		{"dry", "a dry note and then silence", "name = 'Sine'"},
		{"idle", "the same with every effect and 4096 idle voices", "reverb.decay = 0.3" + effects},
		{"loud", "the effects busy throughout", "amp.release = 1000\nreverb.decay = 30" + effects},
		{"tail", "the effects running on a tail that falls to nothing", "layer.a.level = 1\nlayer.b.amp = { delay = 119, decay = 0.1, one_shot = true }\nreverb.decay = 3" + effects},
	} {
		cases = append(cases, workload{
			name: "quiet-" + c[0], about: fmt.Sprintf("%d s: %s", seconds, c[1]), seconds: seconds, song: song, patch: c[2],
			flags: []string{"--voices", "4096", "--tail", "0"},
		})
	}
	return cases
}

func polyphony() (cases []workload) {
	for voices := 16; voices <= 4096; voices *= 4 {
		cases = append(cases, held(fmt.Sprint("voices-", voices), "the chord's patch", chordPatch, spread(voices, 20, 64), 64, 20))
	}
	return cases
}

// denseSong has sixteen channels that each play eight notes a second, and bend and swell.
func denseSong() workload {
	const seconds, step = 60, ticksPerSecond / 8
	random := rand.New(rand.NewPCG(1, 1))
	var messages []message
	for channel := range byte(midi.Channels) {
		messages = append(messages, message{0, []byte{midi.Program | channel, 4 + 5*channel}}, message{0, []byte{midi.Control | channel, midi.CCPan, 8 * channel}})
		for tick := int(channel); tick < (seconds-1)*ticksPerSecond; tick += step {
			key, level := byte(36+random.IntN(46)), byte(60+random.IntN(40))
			messages = append(messages,
				message{tick, []byte{midi.NoteOn | channel, key, level}}, message{tick + step + random.IntN(3*step), []byte{midi.NoteOff | channel, key, 0}},
				message{tick + 5, []byte{midi.Control | channel, midi.CCExpression, level}}, message{tick + 10, []byte{midi.Bend | channel, 0, byte(62 + random.IntN(5))}})
		}
	}
	return workload{
		name: "song", about: fmt.Sprintf("%d s of sixteen busy channels, 128 notes a second", seconds),
		seconds: seconds, song: midiFile(messages, seconds),
	}
}
