package engine

import (
	"errors"
	"fmt"
	"slices"

	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/base/param"
	"github.com/sideband-synth/sideband/patch"
	"github.com/sideband-synth/sideband/voice"
)

// maxAutomated is how many targets [Config].Automated may have.
const maxAutomated = 256

// Automate moves the target at a position in [Config].Automated, as smoothly and as cheaply as a controller does.
//
// A key moves as it does for a [Control]: in every zone that is being played and has it, until that zone's
// sound is left. Where a patch's first layer has its own value for the key, that one moves.
// A macro, from 0 to 1, moves its controller on every channel. The gain, in dB,
// is the sum of [Config].GainDB and the fader, and moves the fader.
func Automate(target int, value float64) Event {
	if target < 0 || target >= maxAutomated {
		return Event{}
	}
	return Event{operation: automate, Data1: byte(target), value: value}
}

// An automated target is the gain, a macro or, failing those, a key.
type automated struct {
	isGain  bool
	isMacro bool
	macro   voice.Source
	key     string
}

func readAutomated(targets []string) ([]automated, error) {
	faults := []error{within("the number of automated targets", len(targets), 0, maxAutomated)}
	all := make([]automated, len(targets))
	for i, name := range targets {
		controller, isMacro := param.MacroController(name)
		declared, isKey := patch.Lookup(name)
		switch {
		case name == string(Gain):
			all[i].isGain = true
		case isMacro:
			all[i].isMacro, all[i].macro = true, voice.Source(controller)
		case isKey && declared.Smoothed:
			all[i].key = name
		default:
			faults = append(faults, fmt.Errorf("%q cannot be automated; it must be gain, macro1 to macro%d, or a live key of a patch", name, midi.Macros))
		}
	}
	return all, errors.Join(faults...)
}

// automatedPlaces are where a key stands among an instrument's targets, or none.
type automatedPlaces struct{ atTop, inFirstLayer int }

func (in *instrument) addAutomatedTargets(key string, rate float64) automatedPlaces {
	places := automatedPlaces{in.addOutsideTarget(key, rate), none}
	if layers := in.patch.Layers(); len(layers) > 0 && key != "" {
		places.inFirstLayer = in.addOutsideTarget("layer."+layers[0]+"."+key, rate)
	}
	return places
}

// automatedTarget chooses only now, since a live edit can give a layer its own value. It is nil if the patch lacks the key.
func (in *instrument) automatedTarget(i int) *target {
	switch at := in.automatedTargets[i]; {
	case at.inFirstLayer != none && (at.atTop == none || in.targets[at.inFirstLayer].overrides):
		return &in.targets[at.inFirstLayer]
	case at.atTop != none:
		return &in.targets[at.atTop]
	}
	return nil
}

func (s *synth) automatesGain() bool {
	return slices.ContainsFunc(s.automated, func(a automated) bool { return a.isGain })
}

func (s *synth) automate(i int, value float64, source uint16) {
	if i >= len(s.automated) {
		return
	}
	switch a := &s.automated[i]; {
	case a.isGain:
		s.moveFader(Gain, value-s.gainDB)
	case a.isMacro:
		for number := range s.channels {
			if c := &s.channels[number]; !c.isMember() {
				c.move(a.macro, min(max(value, 0), 1), sender{source, everyInput.inputs})
			}
		}
	default:
		for _, z := range s.zonesInPlay() {
			if t := z.instrument.automatedTarget(i); t != nil {
				z.moveFromOutside(t, value, source)
			}
		}
	}
}
