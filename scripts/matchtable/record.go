package main

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/sideband-synth/sideband/audioout"
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/base/wav"
	"github.com/sideband-synth/sideband/internal/lab/measure"
)

const (
	rate = 48000
	// tailSeconds are recorded after the key is lifted.
	tailSeconds = 1
	// A room's noise starts leadFrames ahead of the note, and its RMS level is roomDB under the note's peak.
	leadFrames, roomDB = rate / 4, -50
)

// A note is one key of one of the font's programs.
type note struct {
	name                   string
	program, key, velocity byte
	holdSeconds            float64
	inRoom                 bool
}

func (n note) path(suffix string) string {
	return filepath.Join(*folder, fmt.Sprintf("%s-%d%s", n.name, n.key, suffix))
}

// song is the note as a MIDI file. A beat of half a second has 500 ticks, so a tick is a millisecond.
func (n note) song() []byte {
	wait := func(seconds float64) []byte {
		const more = 0x80
		ticks := int(math.Round(1000 * seconds))
		return []byte{more | byte(ticks>>7), byte(ticks) &^ more}
	}
	track := slices.Concat(
		[]byte{0, midi.Program, n.program, 0, midi.NoteOn, n.key, n.velocity},
		wait(n.holdSeconds), []byte{midi.NoteOff, n.key, 0},
		wait(tailSeconds), []byte{0xFF, 0x2F, 0},
	)
	header := []byte("MThd\x00\x00\x00\x06\x00\x00\x00\x01\x01\xF4MTrk")
	return append(binary.BigEndian.AppendUint32(header, uint32(len(track))), track...)
}

// record plays the note through FluidSynth, without its reverb and chorus, into the
// file that is to be matched. It returns that sound from the note's start.
func (n note) record() ([]float64, error) {
	if err := os.WriteFile(n.path(".mid"), n.song(), 0o600); err != nil {
		return nil, err
	}
	if _, err := run("fluidsynth", "-ni", "-R", "0", "-C", "0", "-g", "1", "-O", "s24", "-r", strconv.Itoa(rate), "-F", n.path(".wav"), *font, n.path(".mid")); err != nil {
		return nil, err
	}
	sound, err := wav.Read(n.path(".wav"))
	if err != nil {
		return nil, err
	}
	samples := sound.Mono()
	samples = samples[:min(len(samples), int((n.holdSeconds+tailSeconds)*rate))]
	if !n.inRoom {
		return samples, nil
	}
	noisy := roomNoise(leadFrames+len(samples), measure.Peak(samples)*measure.FromDB(roomDB), uint64(n.key))
	for i, x := range samples {
		noisy[leadFrames+i] += x
	}
	return noisy[leadFrames:], save(n.path(".wav"), noisy)
}

// roomNoise is mains hum, and noise that is nearly pink: the sum of low-passed noises with
// corners two octaves apart, which all have the same power.
func roomNoise(frames int, rms float64, seed uint64) []float64 {
	const mainsHz, lowestHz, highestHz = 50, 20, 6000
	random, noise := rand.New(rand.NewPCG(seed, 1)), make([]float64, frames)
	for hz := float64(lowestHz); hz < highestHz; hz *= 4 {
		pole, state := math.Exp(-2*math.Pi*hz/rate), random.NormFloat64()
		for i := range noise {
			state = pole*state + math.Sqrt(1-pole*pole)*random.NormFloat64()
			noise[i] += state
		}
	}
	for i := range noise {
		phase := 2 * math.Pi * mainsHz * float64(i) / rate
		noise[i] += 1.5*math.Sin(phase) + math.Sin(2*phase) + 0.5*math.Sin(3*phase)
	}
	gain := rms / measure.RMS(noise)
	for i := range noise {
		noise[i] *= gain
	}
	return noise
}

func save(path string, samples []float64) error {
	tape, err := audioout.WAV{Rate: rate, Bits: 32}.Record(path, true)
	if err != nil {
		return err
	}
	channel := make([]float32, len(samples))
	for i, x := range samples {
		channel[i] = float32(x)
	}
	return errors.Join(tape.Append(channel, channel), tape.Close())
}
