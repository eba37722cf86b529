package panel

import (
	"errors"
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/performance/stagefile"
	"github.com/sideband-synth/sideband/internal/session"
)

// A setupEditor has the places in a setup's zones, and in the keys of the zone shown.
type setupEditor struct{ zones, keys list }

func (m *model) setupPage() page {
	hints := []hint{{m.addKey(), "add a zone"}, {"enter", "edit the patch"}}
	if m.zone.Setup != 0 {
		hints = []hint{{"↑↓", "choose"}, {"←→", "change"}, {"pgup pgdn", "zone"}, {"enter", "type"}, {m.addKey(), "add a zone"}, {"ctrl+z", "undo"}}
		if row := zoneRows()[m.setup.keys.cursor]; row.Key == choiceOfZone {
			hints = []hint{{"↑↓", "choose"}, {"←→", "zone"}, {"enter", "edit its patch"}, {m.addKey(), "add a zone"}, {"backspace", "remove it"}}
		}
	}
	return page{view: m.setupView, press: m.setupKey, hints: hints, subtitle: m.describeSound}
}

// zonesOfSound are those of the setup shown, or the lone patch.
func (m *model) zonesOfSound() []session.Zone {
	if zones := m.state.ZonesOf(m.zone.Setup); len(zones) > 0 {
		return zones
	}
	return []session.Zone{m.zone}
}

// writtenZone is the zone shown as its setup's file has it, unless it is a lone patch.
func (m *model) writtenZone() (stagefile.Zone, bool) {
	setup, _ := m.state.SetupOf(m.zone)
	if i := slices.IndexFunc(setup.File.Zones, func(z stagefile.Zone) bool { return z.Name == m.zone.WrittenName() }); i >= 0 {
		return setup.File.Zones[i], true
	}
	return stagefile.Zone{}, false
}

func (m *model) setupKey(name string) tea.Cmd {
	zone, inSetup := m.writtenZone()
	row := zoneRows()[m.setup.keys.cursor]
	switch {
	case name == "n" || name == "ctrl+n":
		return m.pickSound("Add a zone that plays", m.addZone)
	case name == "enter" && (!inSetup || row.Key == choiceOfZone):
		return m.goTo(editScreen)
	case !inSetup:
	case name == "pgup":
		m.turnToZone(-1)
	case name == "pgdown":
		m.turnToZone(1)
	case name == "=":
		m.askSetupSetting(zone)
	case !m.setup.keys.move(name, len(zoneRows())):
		return m.zoneRowKey(zone, row, name)
	}
	return nil
}

func (m *model) zoneRowKey(zone stagefile.Zone, row zoneRow, name string) tea.Cmd {
	setup, steps := m.zone.Setup, arrowSteps[name]
	removes := name == "backspace" || name == "delete"
	edit := func(value string) error { return m.Session.EditSetup(setup, row.setting(zone, value)) }
	switch {
	case row.Key == choiceOfZone && steps != 0:
		m.turnToZone(steps)
	case row.Key == choiceOfZone && removes:
		return m.removeZone(zone.Name)
	case row.Key == "patch" && steps != 0:
		return m.offLoop(func() error { return m.Session.SetZoneSound(setup, zone.Name, neighbour(zone.Patch.Name, steps)) })
	case row.Key == "patch" && name == "enter":
		return m.pickSound("Give "+zone.Name+" the sound", func(sound string) tea.Cmd {
			return m.offLoop(func() error { return m.Session.SetZoneSound(setup, zone.Name, sound) })
		})
	case steps != 0:
		step := func() error { return m.Session.StepZone(setup, zone.Name, row.stepKey(), steps) }
		return m.offLoopThen(step, func(err error) {
			if errors.Is(err, session.ErrNoSteps) {
				m.askZoneValue(zone, row, edit)
			} else {
				m.complain(err)
			}
		})
	case name == "enter":
		m.askZoneValue(zone, row, edit)
	case removes:
		return m.offLoop(func() error { return edit("") })
	}
	return nil
}

// neighbour names the patch that lies some places from another in the library. It waits for the disk.
func neighbour(name string, places int) string {
	patches := slices.DeleteFunc(session.ReadLibrary(), func(it session.Item) bool { return it.IsSetup || it.Err != nil })
	at := slices.IndexFunc(patches, func(it session.Item) bool { return strings.EqualFold(it.Name, name) })
	return patches[min(max(at+places, 0), len(patches)-1)].Name
}

func (m *model) turnToZone(places int) {
	zones := m.zonesOfSound()
	at := slices.IndexFunc(zones, func(z session.Zone) bool { return z.ID == m.zone.ID })
	m.show(zones[min(max(at+places, 0), len(zones)-1)])
}

func (m *model) askZoneValue(zone stagefile.Zone, row zoneRow, edit func(value string) error) {
	d := m.askOffLoop(row.label, row.text(zone), edit)
	if row.Key == "keys" {
		d.question += " (type it, or play it over MIDI)"
		d.takesKey = true
	}
}

// askSetupSetting takes any key of the setup. One of a zone's needs no table before it.
func (m *model) askSetupSetting(zone stagefile.Zone) {
	setup := m.zone.Setup
	m.askOffLoop("Set KEY=VALUE of the zone or the setup", "", func(setting string) error {
		key, _, _ := strings.Cut(setting, "=")
		if slices.ContainsFunc(zoneRows(), func(r zoneRow) bool { return strings.EqualFold(r.Key, strings.TrimSpace(key)) }) {
			setting = "zone." + zone.Name + "." + setting
		}
		return m.Session.EditSetup(setup, setting)
	})
}

// addZone shows the new zone at its lowest key, which is the next step towards a split.
func (m *model) addZone(sound string) tea.Cmd {
	beside := m.zone.ID
	var added engine.ZoneID
	add := func() (err error) {
		added, err = m.Session.AddZone(beside, sound)
		return err
	}
	return m.offLoopThen(add, func(err error) {
		m.complain(err)
		if zone, ok := m.state.Zone(added); ok {
			m.show(zone)
			m.setup.keys.cursor = slices.IndexFunc(zoneRows(), func(r zoneRow) bool { return r.Key == "keys" })
			m.say("%s is a layer on every key. For a split, narrow each zone's keys.", zone.Patch.Name())
		}
	})
}

func (m *model) removeZone(name string) tea.Cmd {
	setup := m.zone.Setup
	return m.offLoopThen(func() error { return m.Session.RemoveZone(setup, name) }, func(err error) {
		m.say("Removed %s; ctrl+z brings it back.", name)
		m.complain(err)
	})
}
