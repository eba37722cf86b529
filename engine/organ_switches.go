package engine

import (
	"cmp"
	"slices"

	"github.com/sideband-synth/sideband/internal/base/effect"
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/patch"
	"github.com/sideband-synth/sideband/voice"
)

// A mappedSwitch is a controller of a drawbar map that works something other than a drawbar.
type mappedSwitch struct {
	controller byte
	key        string
	value      switchValue
}

// A switchValue returns a key's value when its controller has moved to a position from 0 to 127.
type switchValue func(t *target, position byte, controllers *voice.Controllers) float64

// setBfree's controllers that work together with another, or with another key.
const (
	ccPercussion, ccHarmonic   = 80, 83
	ccScannerOn, ccScannerKnob = 31, 92
	ccDriveAmount, ccReverbMix = 93, 91
)

// The positions of organ.percussion and organ.scanner.
const (
	switchedOff, secondHarmonic, thirdHarmonic = 0, 1, 2
	v1, v2, v3, c1, c2, c3                     = 1, 2, 3, 4, 5, 6
)

// setBfreeSwitches are setBfree's default controllers, with its directions and steps.
var setBfreeSwitches = []mappedSwitch{
	{ccPercussion, "organ.percussion", onSwitch(ccHarmonic, harmonicAt, thirdHarmonic)},
	{ccHarmonic, "organ.percussion", func(t *target, position byte, _ *voice.Controllers) float64 {
		return unlessOff(t, harmonicAt(position))
	}},
	{81, "organ.percussion_soft", twoWay(0, 1)},
	{82, "organ.percussion_decay", twoWay(1, 0)},
	{ccScannerOn, "organ.scanner", onSwitch(ccScannerKnob, scannerAt, c3)},
	{ccScannerKnob, "organ.scanner", func(t *target, position byte, controllers *voice.Controllers) float64 {
		if _, hasSwitch := controllers.Position(ccScannerOn); !hasSwitch {
			return scannerAt(position)
		}
		return unlessOff(t, scannerAt(position))
	}},
	{midi.CCGlide, "drive.on", twoWay(0, 1)},
	{ccDriveAmount, "drive.amount", wholeTravel},
	{ccReverbMix, "reverb.mix", wholeTravel},
}

func twoWay(up, down float64) switchValue {
	return func(_ *target, position byte, _ *voice.Controllers) float64 {
		if midi.IsDown(position) {
			return down
		}
		return up
	}
}

func wholeTravel(_ *target, position byte, _ *voice.Controllers) float64 {
	return float64(position) / midi.MaxData
}

// onSwitch turns a key off, or on to where its selector stands. If that has not moved,
// it goes to the patch's own choice, or failing that to the usual one.
func onSwitch(selector voice.Source, selected func(byte) float64, usual float64) switchValue {
	return func(t *target, position byte, controllers *voice.Controllers) float64 {
		if !midi.IsDown(position) {
			return switchedOff
		}
		if at, moved := controllers.Position(selector); moved {
			return selected(byte(at*midi.MaxData + 0.5))
		}
		return cmp.Or(t.value, usual)
	}
}

func unlessOff(t *target, value float64) float64 {
	if t.heard() == switchedOff {
		return switchedOff
	}
	return value
}

func harmonicAt(position byte) float64 {
	if midi.IsDown(position) {
		return secondHarmonic
	}
	return thirdHarmonic
}

func scannerAt(position byte) float64 {
	const step = 23
	return [...]float64{v1, c1, v2, c2, v3, c3}[position/step]
}

// addSwitches gives an organ the switches of its map, less those whose controller one of its own controls has, unless
// the map is the profile's. The switches need a drive and a reverb, so any that the patch lacks is added unheard.
func (in *instrument) addSwitches(profiles bool) {
	p := in.patch
	if in.organ == nil || !in.organ.drawbars.switches {
		return
	}
	p = withUnheard(withUnheard(p, "drive", "drive.on=false"), "reverb", "reverb.on=false", "reverb.mix=0")
	in.effects = effect.Read(p)
	for _, s := range setBfreeSwitches {
		if profiles || !slices.ContainsFunc(in.controls, func(c control) bool { return c.Source == voice.Source(s.controller) }) {
			in.organ.switches = append(in.organ.switches, s)
		}
		in.addTarget(p, s.key)
	}
	in.addTarget(p, "reverb.on")
}

func withUnheard(p *patch.Patch, table string, settings ...string) *patch.Patch {
	if !p.Has(table) {
		p, _ = p.With(settings...) // a valid patch stays valid
	}
	return p
}

func (c *console) hasSwitch(controller byte) bool { return c.switchFor(controller) != nil }

func (c *console) switchFor(controller byte) *mappedSwitch {
	for i := 0; c != nil && i < len(c.switches); i++ {
		if c.switches[i].controller == controller {
			return &c.switches[i]
		}
	}
	return nil
}

// workSwitch acts on a control change, if it is one of the organ's switches.
func (z *liveZone) workSwitch(event Event, controllers *voice.Controllers, how Move) {
	in := z.instrument
	s := in.organ.switchFor(event.Data1)
	if s == nil {
		return
	}
	t := &in.targets[in.indexOf(s.key)]
	z.moveKey(t, s.value(t, event.Data2, controllers), how)
	switch {
	case s.controller == ccDriveAmount && !in.patch.Has("drive"):
		// Saving the amount gives the patch a drive, which must be saved as off if it is.
		on := &in.targets[in.indexOf("drive.on")]
		z.moveKey(on, on.heard(), how)
	case s.controller == ccReverbMix && !in.patch.Has("reverb"):
		z.moveKey(&in.targets[in.indexOf("reverb.on")], 1, how)
	}
}
