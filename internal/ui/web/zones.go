package web

import (
	"fmt"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/performance/library"
	"github.com/sideband-synth/sideband/internal/performance/stagefile"
	"github.com/sideband-synth/sideband/internal/session"
	"github.com/sideband-synth/sideband/internal/ui/web/protocol"
)

var zoneKeys = stageKeysOf(protocol.OwnerZone, stagefile.ZoneKeys(), "patch")

func addZones(r *router, s *session.Session) {
	zoneKeys.declare(r, "Zone")
	r.owners[protocol.OwnerZone] = zoneFields{}
	onCostlyTopic(r, protocol.ZonesTopic,
		func(_ *client, state session.State) int64 { return state.Revision },
		func(_ *client, state session.State) protocol.ZoneMap { return zoneMap(state) })

	onCommand(r, protocol.AddZone, inTurn, func(_ *client, zone protocol.NewZone) (uint32, error) {
		add := s.LayerZone
		if zone.Split {
			add = s.SplitZone
		}
		var added engine.ZoneID
		err := withListedSound(zone.Sound, func(name string) (err error) {
			added, err = add(engine.ZoneID(zone.Beside), name)
			return err
		})
		return uint32(added), err
	})
	onAction(r, protocol.SetZoneKeys, inTurn, setZoneKeys)
	onAction(r, protocol.SetZoneSound, inTurn, func(_ *client, zone protocol.ZoneWithText) error {
		return withListedSound(zone.Text, func(name string) error { return s.ReplaceZoneSound(performance.SetupID(zone.Setup), zone.Name, name) })
	})
	onAction(r, protocol.RenameZone, inTurn, func(_ *client, zone protocol.ZoneWithText) error {
		return s.RenameZone(performance.SetupID(zone.Setup), zone.Name, zone.Text)
	})
	onAction(r, protocol.RemoveZone, inTurn, func(_ *client, zone protocol.ZoneInSetup) error {
		return s.RemoveZone(performance.SetupID(zone.Setup), zone.Name)
	})
}

func setZoneKeys(c *client, keys protocol.ZoneKeyRanges) error {
	if len(keys.Ranges) > stagefile.MaxZones {
		return fmt.Errorf("a setup has at most %d zones", stagefile.MaxZones)
	}
	var settings []session.ZoneSetting
	for _, zone := range keys.Ranges {
		settings = append(settings, session.ZoneSetting{Zone: zone.Name, Key: "keys", Value: fmt.Sprintf("[%d, %d]", zone.Low, zone.High)})
	}
	return c.session.DragZones(performance.SetupID(keys.Setup), c.dragName(keys.Drag), settings...)
}

func zoneMap(state session.State) protocol.ZoneMap {
	zones := state.PlayingZones()
	setup, inSetup := state.SetupOf(zones[0])
	shown := protocol.ZoneMap{Setup: uint32(setup.ID), Name: state.SoundName(zones[0])}
	if !inSetup {
		shown.Zones = append(shown.Zones, mappedZone(zones[0], protocol.ZoneKeyRange{High: midi.Keys - 1}))
	}
	for position, written := range setup.File.Zones {
		first := zones[max(slices.IndexFunc(zones, func(z session.Zone) bool { return z.WrittenName() == written.Name }), 0)]
		zone := mappedZone(first, protocol.ZoneKeyRange{Name: written.Name, Low: written.Keys[0], High: written.Keys[1]})
		if first.Name != written.Name { // its sound is another setup
			zone.Sound = library.NameOf(written.Patch.Name)
		}
		saved := written
		if i := slices.IndexFunc(setup.Saved.Zones, func(z stagefile.Zone) bool { return z.Name == written.Name }); i >= 0 {
			saved = setup.Saved.Zones[i]
		}
		zone.Fields = zoneKeys.fields(protocol.Owner{Kind: protocol.OwnerZone, ID: shown.Setup, Name: written.Name}, written.Text, saved.Text)
		zoneKeys.showSources(state, position+1, zone.Fields)
		shown.Zones = append(shown.Zones, zone)
	}
	return shown
}

func mappedZone(zone session.Zone, keys protocol.ZoneKeyRange) protocol.MappedZone {
	return protocol.MappedZone{ZoneKeyRange: keys, ID: uint32(zone.ID), Sound: zone.Patch.Name(), IsOrgan: zone.Patch.Has("organ")}
}

// zoneFields works the keys of setups' zones.
type zoneFields struct{}

func (zoneFields) set(c *client, settings protocol.Settings) error {
	if err := zoneKeys.check(settings.Values...); err != nil {
		return err
	}
	var changes []session.ZoneSetting
	for _, setting := range settings.Values {
		key, value, _ := strings.Cut(setting, "=")
		changes = append(changes, session.ZoneSetting{Zone: settings.Owner.Name, Key: key, Value: value})
	}
	return c.session.DragZones(performance.SetupID(settings.Owner.ID), c.dragName(settings.Drag), changes...)
}

func (zoneFields) step(c *client, field protocol.FieldSteps) error {
	return c.session.StepZone(performance.SetupID(field.Owner.ID), field.Owner.Name, field.Key, boundedSteps(field))
}

func (f zoneFields) reset(c *client, field protocol.FieldAddress) error {
	return f.set(c, protocol.Settings{Owner: field.Owner, Values: []string{field.Key + "="}})
}
