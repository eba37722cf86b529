package panel

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/fader"
	"github.com/sideband-synth/sideband/internal/performance/stagefile"
	"github.com/sideband-synth/sideband/internal/session"
)

// These rows are the profile's own keys. The others are targets.
const pickupRow, drawbarMapRow = "pick-up", "drawbar map"

var profileHelp = map[string]string{
	pickupRow:                    "With pick-up, a knob or a drawbar waits until it reaches the value that is heard, so that nothing jumps",
	drawbarMapRow:                "The controllers that move every organ's drawbars; --controller or the profile's file names it",
	string(engine.NextEntry):     "A switch that goes to the next entry of the set list",
	string(engine.PreviousEntry): "A switch that goes to the entry before",
	string(engine.PlayBacking):   "A switch that starts the backing song, or pauses it",
	string(engine.RewindBacking): "A switch that takes the backing song back to its start",
	string(engine.LoopBacking):   "A switch that has the backing song loop, or play once",
	string(engine.Record):        "A switch that starts or stops recording",
	string(engine.Silence):       "A switch that silences everything",
	string(engine.Gain):          "A knob or a pedal for the level of everything",
	string(engine.BackingGain):   "A knob or a pedal for the level of the backing song",
}

func (m *model) profilePage() page {
	hints := []hint{{"↑↓", "choose"}, {"enter", "or " + m.learnKey() + " learn its switch or knob"}, {"backspace", "forget it"}}
	switch m.profileRow() {
	case pickupRow:
		hints = []hint{{"↑↓", "choose"}, {"←→", "switch on or off"}}
	case drawbarMapRow:
		hints = hints[:1]
	}
	return page{view: m.profileView, press: m.profileKey, hints: hints, subtitle: m.describeProfile}
}

// profileRows are pick-up, every action, the keys that the profile moves, and its drawbar map.
func (m *model) profileRows() []string {
	rows := []string{pickupRow}
	for _, action := range engine.Actions() {
		rows = append(rows, string(action))
	}
	for _, control := range m.state.Profile.File.Controls {
		if !slices.Contains(rows, control.Target) {
			rows = append(rows, control.Target)
		}
	}
	return append(rows, drawbarMapRow)
}

func (m *model) profileRow() string {
	rows := m.profileRows()
	m.profile.cursor = min(m.profile.cursor, len(rows)-1) // the file may have lost some
	return rows[m.profile.cursor]
}

func (m *model) profileKey(name string) tea.Cmd {
	row := m.profileRow()
	switch {
	case m.profile.move(name, len(m.profileRows())), row == drawbarMapRow:
	case row == pickupRow:
		if on := !m.state.Profile.File.Pickup; name == "enter" || arrowSteps[name] != 0 {
			return m.offLoop(func() error { return m.Session.SetPickup(on) })
		}
	case name == "enter" || name == "m" || name == "ctrl+l":
		m.learnForProfile(row)
	case name == "backspace" || name == "delete":
		return m.offLoop(func() error { return m.Session.ForgetInProfile(row) })
	}
	return nil
}

func (m *model) profileView(width, height int) []string {
	const targetCells = 24
	var details []string
	if height >= scopeRows+detailRows {
		row := m.profileRow()
		edited, _ := stagefile.EditTargetOf(row)
		help := cmp.Or(profileHelp[row], session.FieldOf(row).Help, edited.Help)
		if target, ok := fader.Parse(row); ok {
			help = fmt.Sprintf("A knob for the %s of zone %d, whichever sound plays", target.Key, target.Zone)
		}
		details = exactly(detailRows, slices.Insert(wrap(help+".", width, plain), 0, rule(clean(row), "", width)))
		height -= detailRows
	}
	rows := m.profileRows()
	lines := m.profile.view("Controller", len(rows), width, height, func(i, width int) string {
		return fit(clean(rows[i]), min(targetCells, width/2)) + " " + m.profileValue(rows[i])
	})
	return append(exactly(height, lines), details...)
}

func (m *model) profileValue(row string) string {
	file := m.state.Profile.File
	var values []string
	switch {
	case row == pickupRow && file.Pickup:
		return "on"
	case row == pickupRow:
		return "off"
	case row == drawbarMapRow:
		return cmp.Or(clean(file.DrawbarMap), faint.Render("each organ's own"))
	}
	for _, control := range file.Controls {
		if control.Target == row {
			values = append(values, describeControl(control))
		}
	}
	return cmp.Or(clean(strings.Join(values, "; ")), faint.Render("not set"))
}

func describeControl(c stagefile.Control) string {
	return strings.Join(slices.Insert(c.Details(), 0, c.Source), ", ")
}

// describeProfile says where the profile comes from, and so where what is learned will go.
func (m *model) describeProfile() string {
	origin := m.state.Profile.Origin
	switch {
	case origin.Path != "":
		return origin.Path
	case origin.Factory != "":
		return "Built in; what you learn here goes to a copy of your own"
	}
	return "No profile yet; what you learn here starts one, which outlasts every sound"
}
