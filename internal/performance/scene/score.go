package scene

import (
	"errors"
	"fmt"
	"strings"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/base/text"
	"github.com/sideband-synth/sideband/patch"
	"github.com/sideband-synth/sideband/patches"
)

// The controllers that scenes move.
const (
	wheel   = midi.CCWheel
	volume  = midi.CCVolume
	pan     = midi.CCPan
	swell   = midi.CCExpression
	doppler = 16 // general purpose, mapped by vehicle
)

// anyKey plays the patches whose frequencies are fixed.
const anyKey = 60

type cue struct {
	seconds float64
	event   engine.Event
}

// A score collects a scene as it is written. Times are in seconds.
type score struct {
	parts map[int]*patch.Patch
	cues  []cue
	err   error
}

func newScore() *score { return &score{parts: map[int]*patch.Patch{}} }

// A part is one channel of a score.
type part struct {
	score    *score
	channel  int
	velocity int
}

// part puts a factory patch, with settings as --set takes them, on the next channel.
func (s *score) part(name string, settings ...string) *part {
	p, err := patches.Load(name)
	if err == nil {
		p, err = p.With(settings...)
	}
	s.err = errors.Join(s.err, err)
	channel := len(s.parts) + 1
	s.parts[channel] = p
	return &part{s, channel, 100}
}

// in adds the effects of a place to a part's own settings.
func in(place []string, settings ...string) []string { return append(settings, place...) }

func (p *part) send(at float64, event engine.Event) {
	p.score.cues = append(p.score.cues, cue{at, event})
}

// chord holds the named keys, such as "C4 Eb4 G4".
func (p *part) chord(at, length float64, keys string) {
	for name := range strings.FieldsSeq(keys) {
		key, ok := text.Key(name)
		if !ok {
			p.score.err = errors.Join(p.score.err, fmt.Errorf("%q is not a key", name))
		}
		p.note(at, length, key)
	}
}

// note holds one key, given by its number.
func (p *part) note(at, length float64, key int) {
	p.send(at, engine.NoteOn(p.channel, key, p.velocity))
	p.send(at+length, engine.NoteOff(p.channel, key))
}

// line plays keys one to a step. A dash holds the last key for another step, and a dot rests.
func (p *part) line(at, step float64, keys string) {
	const gap = 0.08 // of a step
	names := strings.Fields(keys)
	for i, name := range names {
		steps := 1
		for i+steps < len(names) && names[i+steps] == "-" {
			steps++
		}
		if name != "-" && name != "." {
			p.chord(at+float64(i)*step, (float64(steps)-gap)*step, name)
		}
	}
}

// set puts a controller at a value.
func (p *part) set(at float64, controller, value int) {
	p.send(at, engine.ControlChange(p.channel, controller, value))
}

// sweep moves a controller evenly through every value from one to another.
func (p *part) sweep(at, length float64, controller, from, to int) {
	steps := max(to-from, from-to, 1)
	for i := range steps + 1 {
		p.set(at+length*float64(i)/float64(steps), controller, from+(to-from)*i/steps)
	}
}
