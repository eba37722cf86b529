package main

import (
	"bytes"
	_ "embed"
	"encoding/binary"
	"fmt"
	"math"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/sideband-synth/sideband/engine"
)

//go:embed host/host.c
var hostSource string

// setBfree's default controllers.
const (
	ccRotors           = 1
	ccOverdrive        = 65
	ccFirstDrawbar     = 70
	ccPercussion       = 80
	ccPercussionSoft   = 81
	ccPercussionSecond = 83
	ccReverb           = 91
	ccCharacter        = 93
)

// character is where the overdrive's knob stands. At its default of 0 the sound is all but
// clean, and from here up it is past its harshest.
const character = 108

// Lines of the plugin's state. The rotors are told to gather speed at once, which saves
// rendering the 20 s that the drum would take and leaves their steady sound as it is.
const (
	bypassed    = "C whirl.bypass=1\n"
	quickRotors = "C whirl.horn.acceleration=0.02\nC whirl.drum.acceleration=0.02\n"
)

// start is the frame of the first key, by which the controls have settled.
const start = 200 * step

// setBfree is that program's LV2 plugin, and a host that plays it.
type setBfree struct{ host, plugin string }

// newSetBfree compiles the host into a folder.
func newSetBfree(folder, plugin string) (setBfree, error) {
	host := filepath.Join(folder, "host")
	_, err := pipe(hostSource, "cc", "-O", "-x", "c", "-", "-o", host, "-ldl")
	return setBfree{host, plugin}, err
}

// pipe runs a program on some input, and returns its output.
func pipe(input, program string, args ...string) ([]byte, error) {
	var complaints bytes.Buffer
	command := exec.Command(program, args...)
	command.Stdin, command.Stderr = strings.NewReader(input), &complaints
	out, err := command.Output()
	if err != nil {
		return nil, fmt.Errorf("%s: %w\n%s", filepath.Base(program), err, bytes.TrimSpace(complaints.Bytes()))
	}
	return out, nil
}

// registration sets setBfree's controls for a take. The rest stay at their defaults.
func registration(t take) (events []engine.Event) {
	set := func(controller, value int) { events = append(events, engine.ControlChange(1, controller, value)) }
	set(ccReverb, 0)
	for i, digit := range t.drawbars {
		set(ccFirstDrawbar+i, 127*int('8'-digit)/8)
	}
	if t.percussion {
		set(ccPercussion, 127)
		set(ccPercussionSoft, 0)
		set(ccPercussionSecond, 0)
	}
	if t.driven {
		set(ccOverdrive, 127)
		set(ccCharacter, character)
	}
	if t.cabinet == fast {
		set(ccRotors, 127)
	} else {
		set(ccRotors, 0)
	}
	return events
}

func (s setBfree) play(t take) ([]float64, error) {
	state := quickRotors
	if t.cabinet == noCabinet {
		state = bypassed
	}
	var messages strings.Builder
	for _, e := range append(registration(t), t.events(start)...) {
		fmt.Fprintln(&messages, e.Frame, e.Status, e.Data1, e.Data2)
	}
	out, err := pipe(messages.String(), s.host, s.plugin, strconv.Itoa(rate), strconv.Itoa(start+t.frames()), state)
	if err != nil {
		return nil, err
	}
	const frameBytes = 8
	if want := frameBytes * (start + t.frames()); len(out) != want {
		return nil, fmt.Errorf("setBfree gave %d bytes of sound, not %d", len(out), want)
	}
	left := make([]float64, t.frames())
	for i := range left {
		left[i] = float64(math.Float32frombits(binary.NativeEndian.Uint32(out[frameBytes*(start+i):])))
	}
	return left, nil
}
