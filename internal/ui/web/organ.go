package web

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/text"
	"github.com/sideband-synth/sideband/internal/session"
	"github.com/sideband-synth/sideband/internal/ui/web/protocol"
)

var drawbars = []protocol.OrganDrawbar{
	{Feet: "16", Interval: "Sub", Colour: protocol.DrawbarBrown},
	{Feet: "5⅓", Interval: "5th", Colour: protocol.DrawbarBrown},
	{Feet: "8", Interval: "Root", Colour: protocol.DrawbarWhite},
	{Feet: "4", Interval: "8th", Colour: protocol.DrawbarWhite},
	{Feet: "2⅔", Interval: "12th", Colour: protocol.DrawbarBlack},
	{Feet: "2", Interval: "15th", Colour: protocol.DrawbarWhite},
	{Feet: "1⅗", Interval: "17th", Colour: protocol.DrawbarBlack},
	{Feet: "1⅓", Interval: "19th", Colour: protocol.DrawbarBlack},
	{Feet: "1", Interval: "22nd", Colour: protocol.DrawbarWhite},
}

// startRegistrations are a quiet accompaniment and a bass, for a manual that is added.
var startRegistrations = map[session.Manual]string{session.Lower: "008600000", session.Pedals: "806000000"}

// An organVersion differs whenever the organ's topic may.
type organVersion struct {
	patch patchVersion
	zones string
}

func addOrgan(r *router, _ *session.Session) {
	explainDrawbars(r.params)
	onCostlyTopic(r, protocol.OrganTopic, func(c *client, state session.State) organVersion {
		return organVersion{patchVersionOf(state, c.shownOrgan(state), ""), fmt.Sprint(organZones(state))}
	}, describeOrgan)
	onTopic(r, protocol.RotorsTopic, describeRotors)
	onTopic(r, protocol.FactoryOrgansTopic, func(*client, session.State) []protocol.OrganOffer { return factoryOrgans() })
}

// explainDrawbars replaces the table's help, which is about how a file spells them.
func explainDrawbars(params map[string]protocol.Param) {
	for _, keys := range session.Manuals {
		for i, bar := range drawbars {
			key := fmt.Sprint(keys.Bar, i+1)
			param := params[key]
			param.Help = fmt.Sprintf("The level of the %s' pitch. Each step is 3 dB, and 0 is off", bar.Feet)
			params[key] = param
		}
	}
}

func isOrgan(zone session.Zone) bool { return zone.Patch.Has("organ") }

// hasCabinet is also true of a rotary speaker that is switched off, so that its switch stays in sight.
func hasCabinet(zone session.Zone) bool { return zone.Patch.Has("rotary") }

// shownOrgan is the zone that the page has chosen if that will do, or else the first organ, or else the first with a cabinet.
func (c *client) shownOrgan(state session.State) session.Zone {
	isChosen := func(z session.Zone) bool { return uint32(z.ID) == c.shown.Load().Zone && (isOrgan(z) || hasCabinet(z)) }
	zones := state.PlayingZones()
	for _, willDo := range []func(session.Zone) bool{isChosen, isOrgan, hasCabinet} {
		if i := slices.IndexFunc(zones, willDo); i >= 0 {
			return zones[i]
		}
	}
	return c.shownZone(state)
}

func organZones(state session.State) (zones []protocol.OrganZone) {
	for _, zone := range state.PlayingZones() {
		if isOrgan(zone) || hasCabinet(zone) {
			zones = append(zones, protocol.OrganZone{ID: uint32(zone.ID), Name: cmp.Or(zone.Name, zone.Patch.Name()), IsOrgan: isOrgan(zone)})
		}
	}
	return zones
}

func describeOrgan(c *client, state session.State) protocol.Organ {
	zone := c.shownOrgan(state)
	organ := protocol.Organ{Zones: organZones(state), Owner: patchOwner(zone)}
	described := map[string]bool{}
	for _, keys := range session.Manuals {
		manual := describeManual(state, zone, keys)
		described[keys.Digits] = true
		for _, bar := range manual.Drawbars {
			described[bar.Field.Key] = true
		}
		switch {
		case !isOrgan(zone):
		case manual.Digits.Unset:
			manual.Drawbars = nil
			organ.Absent = append(organ.Absent, manual)
			described[keys.Channel], described[keys.Split] = true, true
		default:
			organ.Manuals = append(organ.Manuals, manual)
		}
	}
	if len(organ.Manuals) > 1 {
		organ.Manuals[0].Reach = "All other keys"
	}
	for _, param := range patchParams {
		f := session.Field{Param: param, Key: param.Key}
		if !described[f.Key] && goesWithOrgan(f, zone) {
			organ.Fields = append(organ.Fields, patchField(state, zone, f.Key))
		}
	}
	return organ
}

// goesWithOrgan keeps the drive's and the reverb's knobs at hand while those are off, as a console has them.
func goesWithOrgan(f session.Field, zone session.Zone) bool {
	switch f.Table() {
	case "drive", "reverb":
		return true
	case "organ", "rotary":
		return f.InUse(zone.Patch)
	}
	return false
}

func describeManual(state session.State, zone session.Zone, keys session.ManualKeys) protocol.OrganManual {
	manual := protocol.OrganManual{
		Name: protocol.ManualName(keys.Manual), Digits: patchField(state, zone, keys.Digits),
		Start: startRegistrations[keys.Manual], Drawbars: slices.Clone(drawbars),
	}
	manual.Digits.Text = keys.Registration(zone.Patch)
	for i := range manual.Drawbars {
		manual.Drawbars[i].Field = patchField(state, zone, fmt.Sprint(keys.Bar, i+1))
	}
	if keys.Manual != session.Upper {
		manual.Reach = "Channel " + zone.Patch.Text(keys.Channel)
		if split := int(zone.Patch.Number(keys.Split)); split > 0 {
			manual.Reach += ", and keys below " + text.KeyName(split)
		}
	}
	return manual
}

func describeRotors(c *client, state session.State) protocol.Rotors {
	zone, all := c.shownOrgan(state), state.Status.Rotors[:]
	i := slices.IndexFunc(all, func(r engine.RotorStatus) bool { return r.Zone == zone.ID })
	if i < 0 {
		return protocol.Rotors{}
	}
	// Rounding lets the topic fall silent once the rotors are at speed.
	rotors := protocol.Rotors{HornRPM: math.Round(all[i].HornRPM*10) / 10, DrumRPM: math.Round(all[i].DrumRPM*10) / 10}
	if state.Status.Settled {
		rotors.Speed = all[i].Speed
	}
	return rotors
}
