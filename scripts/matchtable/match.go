package main

import (
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/sideband-synth/sideband/internal/base/wav"
	"github.com/sideband-synth/sideband/internal/lab/measure"
)

// noKey is the key of a note that was refused.
const noKey = -1

// A match is what `sideband match` made of a note.
type match struct {
	patch       string
	key         int
	hz, seconds float64
	sustained   bool
}

// match runs the program on the note's recording. A refusal is a result, and not an error.
func (n note) match(layers int) (match, error) {
	m, began := match{patch: n.path(fmt.Sprintf("-%d.toml", layers)), key: noKey}, time.Now()
	out, err := run(*sideband, "match", n.path(".wav"), "--layers", strconv.Itoa(layers), "--force", "-o", m.patch)
	m.seconds, m.sustained = time.Since(began).Seconds(), strings.Contains(out, "sustained")
	if err != nil {
		if strings.Contains(err.Error(), "cannot match") {
			return m, nil
		}
		return m, err
	}
	if _, err := fmt.Sscanf(out, "Pitch: %f Hz, key %d", &m.hz, &m.key); err != nil {
		return m, fmt.Errorf("reading the pitch from %q: %w", out, err)
	}
	return m, nil
}

// misfit renders a patch, held as long as the note was, and measures it against the recording. With no key, it is 1.
func (n note) misfit(recording []float64, patch string, key int) (float64, error) {
	if key == noKey {
		return 1, nil
	}
	if _, err := run(*sideband, "render", "--patch", patch, "--note", strconv.Itoa(key),
		"--hold", fmt.Sprint(n.holdSeconds), "--tail", fmt.Sprint(tailSeconds), "-o", n.path("-played.wav")); err != nil {
		return 0, err
	}
	played, err := wav.Read(n.path("-played.wav"))
	if err != nil {
		return 0, err
	}
	return measure.SpectralError(recording, played.Mono(), rate), nil
}
