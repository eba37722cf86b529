// Package fader spells the controller profile's targets for the level and the pan of a sound's zones.
package fader

import (
	"fmt"
	"strconv"
	"strings"
)

// Zones is how many a sound may have.
const Zones = 16

// The keys of a zone that a controller can move, as a setup's file has them.
const (
	Gain = "gain"
	Pan  = "pan"
)

// Prefix starts every target. Followed by Gain or Pan, it is the key of a snapshot's move.
const Prefix = "zone."

// A Target is the level or the pan of the zone that has a number, counted from 1, in whichever sound is playing.
type Target struct {
	Zone int
	Key  string
}

func (t Target) String() string { return fmt.Sprint(Prefix, t.Zone, ".", t.Key) }

// Parse reads a target such as "zone.1.gain". It takes only the spelling that String gives.
func Parse(target string) (t Target, ok bool) {
	digits, key, _ := strings.Cut(strings.TrimPrefix(target, Prefix), ".")
	number, _ := strconv.Atoi(digits)
	if t = (Target{number, key}); number < 1 || number > Zones || key != Gain && key != Pan || t.String() != target {
		return Target{}, false
	}
	return t, true
}
