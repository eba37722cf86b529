package engine

import (
	"cmp"
	"math"

	"github.com/sideband-synth/sideband/internal/base/fader"
)

// A Strip is how the targets "zone.N.gain" and "zone.N.pan" of a [Control] reach a [Zone].
type Strip struct {
	// Number is the N, from 1 to 16. Several zones may have one. With 0 it is the zone's position among those of its sound.
	Number int
	// TrimDB and TrimPan are the parts of the zone's GainDB and Pan that a control leaves. It replaces the rest.
	TrimDB, TrimPan float64
}

// A faderKind is one of the two values of a zone that a profile can move.
type faderKind uint8

const (
	gainFader faderKind = iota
	panFader
	numFaders
)

// faderKeys are the keys of their moves in a snapshot, and faderLimits how far they go either way.
var (
	faderKeys   = [numFaders]string{gainFader: fader.Prefix + fader.Gain, panFader: fader.Prefix + fader.Pan}
	faderLimits = [numFaders]float64{gainFader: maxGainDB, panFader: 1}
)

// A zoneFader is where the profile has put a zone's level or pan, if it has.
type zoneFader struct {
	moved  bool
	value  float64
	source uint16
}

// untrimmed is the value that a fader replaces.
func (s *zoneSettings) untrimmed(kind faderKind) float64 {
	if kind == gainFader {
		return s.balance.gainDB - s.strip.TrimDB
	}
	return s.balance.pan - s.strip.TrimPan
}

func (z *liveZone) faderValue(kind faderKind) float64 {
	if f := z.faders[kind]; f.moved {
		return f.value
	}
	return z.untrimmed(kind)
}

// heardBalance is the zone's balance as its faders have left it.
func (z *liveZone) heardBalance() balance {
	b := z.balance
	if f := z.faders[gainFader]; f.moved {
		b.gainDB = f.value + z.strip.TrimDB
	}
	if f := z.faders[panFader]; f.moved {
		b.pan = min(max(f.value+z.strip.TrimPan, -1), 1)
	}
	return b
}

// moveZoneFaders moves the zones that have the stroke's number, in every sound that is being played.
func (s *synth) moveZoneFaders(k stroke, source uint16) {
	var value float64
	var moves, decided bool
	for i := range s.channels {
		c := &s.channels[i]
		if !c.isInPlay() {
			continue
		}
		for position, z := range c.zones() {
			if cmp.Or(z.strip.Number, position+1) != k.zone {
				continue
			}
			if !decided {
				value, moves = k.ValueAfter(k.Stroke, z.faderValue(k.fader), false)
				decided = k.Toggle // the first zone decides a toggle, so that all go the same way
			}
			if moves {
				z.moveFader(k.fader, value, source)
			}
		}
	}
}

func (z *liveZone) moveFader(kind faderKind, value float64, source uint16) {
	if z.shared != nil && z.own == nil {
		return // it has no chain in reserve, as when a snapshot was taken under another profile
	}
	z.faders[kind] = zoneFader{true, min(max(value, -faderLimits[kind]), faderLimits[kind]), source}
	*z.touched = true
	z.takeOwnChain()
	z.followFaders()
}

// followFaders moves the zone's own chain to the balance that is to be heard: smoothly, unless it is silent.
func (z *liveZone) followFaders() {
	if z.own == nil {
		return
	}
	z.own.output.moveTo(z.heardBalance(), z.synth.now)
	if z.own.channels == 0 { // no note has sounded in it since it last slept
		z.own.output.settle()
	}
}

// forgetFaders leaves what is still sounding as it is. See [liveZone.catchUp].
func (z *liveZone) forgetFaders() {
	for kind := range z.faders {
		if z.faders[kind].moved {
			z.faders[kind], z.behind = zoneFader{}, true
		}
	}
}

// takeBackFaders ends the move of each value that an edit has changed. A change of the trim alone is none.
func (z *liveZone) takeBackFaders(before *zoneSettings) {
	const rounding = 1e-9
	for kind := range numFaders {
		if math.Abs(z.untrimmed(kind)-before.untrimmed(kind)) > rounding {
			z.faders[kind] = zoneFader{}
		}
	}
}

func (sn *Snapshot) captureFaders(z *liveZone) {
	for kind, f := range z.faders {
		if f.moved {
			move := profileMove(f.source)
			move.Zone, move.Key, move.Value = z.id, faderKeys[kind], f.value
			sn.Moves = append(sn.Moves, move)
		}
	}
}

// restoreFader does nothing for the move of a patch's key.
func (z *liveZone) restoreFader(move Move) {
	for kind := range numFaders {
		if move.Key == faderKeys[kind] {
			z.moveFader(kind, move.Value, move.Source)
		}
	}
}
