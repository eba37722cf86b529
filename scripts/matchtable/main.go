// Matchtable renders single notes from a General MIDI sound font with FluidSynth,
// has `sideband match` imitate them, and prints the errors as a table. Start it
// with `make match-table`.
package main

import (
	"flag"
	"fmt"
	"log"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/base/text"
	"github.com/sideband-synth/sideband/internal/base/wav"
	"github.com/sideband-synth/sideband/internal/lab/measure"
)

const rate, holdSeconds, noteSeconds = 48000, 2, 3

type instrument struct {
	// name is also the factory patch that it is compared with.
	name         string
	program, key byte
}

var groups = [][]instrument{
	{{"trumpet", 56, 69}, {"trombone", 57, 53}, {"clarinet", 71, 62}, {"bassoon", 70, 48}, {"flute", 73, 76}, {"tubular-bell", 14, 67}},
	{
		{"oboe", 68, 72}, {"horn", 60, 57}, {"tuba", 58, 41}, {"tenor-sax", 66, 62},
		{"vibraphone", 11, 69}, {"marimba", 12, 60}, {"xylophone", 13, 72}, {"glockenspiel", 9, 79},
	},
}

var (
	sideband = flag.String("sideband", "./sideband", "the program to measure")
	font     = flag.String("font", "/usr/share/sounds/sf2/FluidR3_GM.sf2", "the sound font")
	folder   = flag.String("keep", "", "a folder in which to keep the sounds and patches")
	only     = flag.String("only", "", "match only the instruments whose names contain this")
)

func main() {
	log.SetFlags(0)
	flag.Parse()
	if err := table(); err != nil {
		log.Fatal(err)
	}
}

func table() (err error) {
	if *folder == "" {
		if *folder, err = os.MkdirTemp("", "sideband-match-"); err != nil {
			return err
		}
		defer os.RemoveAll(*folder)
	}
	fmt.Println("| Instrument | Key | Key found | Factory patch | One layer | Three layers | Seconds |\n|---|---|---|---|---|---|---|")
	for _, group := range groups {
		var errors [3][]float64
		for _, in := range group {
			if !strings.Contains(in.name, *only) {
				continue
			}
			r, err := in.measure()
			if err != nil {
				return err
			}
			fmt.Printf("| %s | %s | %s | %.2f | %.2f | %.2f | %.1f, %.1f |\n",
				in.name, text.KeyName(int(in.key)), r.found, r.errors[0], r.errors[1], r.errors[2], r.seconds[0], r.seconds[1])
			for i, e := range r.errors {
				errors[i] = append(errors[i], e)
			}
		}
		if len(errors[0]) > 1 {
			fmt.Printf("| **Median** | | | %.2f | %.2f | %.2f | |\n", median(errors[0]), median(errors[1]), median(errors[2]))
		}
	}
	return nil
}

func median(x []float64) float64 {
	slices.Sort(x)
	return (x[(len(x)-1)/2] + x[len(x)/2]) / 2
}

type row struct {
	found           string
	errors, seconds []float64
}

func (in instrument) path(suffix string) string { return filepath.Join(*folder, in.name+suffix) }

func run(program string, args ...string) (string, error) {
	out, err := exec.Command(program, args...).CombinedOutput()
	if err != nil {
		return "", fmt.Errorf("%s: %w\n%s", program, err, out)
	}
	return string(out), nil
}

func (in instrument) measure() (r row, err error) {
	recording, err := in.record()
	if err != nil {
		return r, err
	}
	compare := func(patch string, key int) error {
		_, err := run(*sideband, "render", "--patch", patch, "--note", strconv.Itoa(key), "--hold", strconv.Itoa(holdSeconds), "--tail", "1", "-o", in.path("-played.wav"))
		if err != nil {
			return err
		}
		played, err := wav.Read(in.path("-played.wav"))
		if err == nil {
			r.errors = append(r.errors, measure.SpectralError(recording, played.Mono(), rate))
		}
		return err
	}
	if err := compare(in.name, int(in.key)); err != nil {
		return r, err
	}
	for _, layers := range []string{"1", "3"} {
		patch, began := in.path("-"+layers+".toml"), time.Now()
		out, err := run(*sideband, "match", in.path(".wav"), "--layers", layers, "--force", "-o", patch)
		if err != nil {
			return r, err
		}
		r.seconds = append(r.seconds, time.Since(began).Seconds())
		var hz float64
		var key int
		if _, err := fmt.Sscanf(out, "Pitch: %f Hz, key %d", &hz, &key); err != nil {
			return r, fmt.Errorf("reading the pitch from %q: %w", out, err)
		}
		r.found = fmt.Sprintf("%s %+.0f cents", text.KeyName(key), measure.Cents(hz, 440*math.Exp2(float64(key-69)/12)))
		if err := compare(patch, key); err != nil {
			return r, err
		}
	}
	return r, nil
}

// record plays one note through FluidSynth, without its reverb and chorus.
func (in instrument) record() ([]float64, error) {
	// A beat is 64 ticks, so the upper byte of a wait counts seconds.
	const header, wait = "MThd\x00\x00\x00\x06\x00\x00\x00\x01\x00\x40MTrk\x00\x00\x00", 0x80
	track := []byte{
		0, midi.Program, in.program, 0, midi.NoteOn, in.key, 100,
		wait | holdSeconds, 0, midi.NoteOff, in.key, 0, wait | (noteSeconds - holdSeconds), 0, 0xFF, 0x2F, 0,
	}
	song := append([]byte(header), byte(len(track)))
	if err := os.WriteFile(in.path(".mid"), append(song, track...), 0o600); err != nil {
		return nil, err
	}
	if _, err := run("fluidsynth", "-ni", "-R", "0", "-C", "0", "-g", "1", "-O", "s24", "-r", strconv.Itoa(rate), "-F", in.path(".wav"), *font, in.path(".mid")); err != nil {
		return nil, err
	}
	sound, err := wav.Read(in.path(".wav"))
	if err != nil {
		return nil, err
	}
	samples := sound.Mono()
	return samples[:min(len(samples), noteSeconds*rate)], nil
}
