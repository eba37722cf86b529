package panel

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/performance/stagefile"
	"github.com/sideband-synth/sideband/internal/session"
)

const (
	zoneLabelCells, wideZoneLabelCells = 22, 34
	// A zone's keys are set in columns of at least keyColumnCells.
	keyColumnCells, keyLabelCells = 25, 12
	maxKeyColumns                 = 3
	keyStripRows                  = 2
)

// setupView is the zones over the keyboard, then the keys of the zone shown. A low screen keeps only those.
func (m *model) setupView(width, height int) []string {
	zones := m.zonesOfSound()
	written, inSetup := m.writtenZone()
	if !inSetup {
		advice := "This is one patch on every key. Press " + m.addKey() + " to add a second, for a split or a layer."
		return slices.Concat(m.zonesView(zones, width, 2), []string{""}, wrap(advice, width, plain))
	}
	columns := min(max(width/keyColumnCells, 1), maxKeyColumns)
	const otherRows = 3 // two rules and the help
	keyRows := (len(zoneRows()) + columns - 1) / columns
	var lines []string
	if listed := min(len(zones), height-otherRows-keyStripRows-keyRows); listed > 0 {
		lines = m.zonesView(zones, width, 1+listed)
	}
	return append(lines, m.zoneKeysView(written, columns, width, height-len(lines))...)
}

// zonesView draws the range of each zone that a height has room for, and the keyboard under those.
func (m *model) zonesView(zones []session.Zone, width, height int) []string {
	labelCells := min(zoneLabelCells, width/2)
	if width > 100 {
		labelCells = wideZoneLabelCells
	}
	strip := newKeyStrip(width - labelCells - 2)
	l := &m.setup.zones
	l.cursor = max(slices.IndexFunc(zones, func(z session.Zone) bool { return z.ID == m.zone.ID }), 0)
	lines := l.view("Zones", len(zones), width, height, func(i, _ int) string {
		label := clean(zones[i].Patch.Name())
		if zones[i].Name != "" {
			label = clean(zones[i].Name) + " " + faint.Render(label)
		}
		if zones[i].Edited {
			label = "*" + label
		}
		return fit(label, labelCells-1) + " " + strip.rangeView(cmp.Or(zones[i].Keys, [2]int{0, midi.Keys - 1}))
	})
	for _, line := range strip.view(&m.state.Status.Keys) {
		lines = append(lines, blanks(labelCells+2)+line)
	}
	return lines
}

// zoneKeysView sets the keys of the zone shown in columns, over the help for the one selected.
func (m *model) zoneKeysView(zone stagefile.Zone, columns, width, height int) []string {
	rows, l := zoneRows(), &m.setup.keys
	selected := rows[l.cursor]
	perColumn := min((len(rows)+columns-1)/columns, max(height-2, 1))
	first, end := l.window(len(rows), perColumn*columns)
	columnCells := min(width/columns, 2*keyColumnCells)
	grid := make([]string, perColumn)
	for i := first; i < end; i++ {
		line := fit(fit(rows[i].label, keyLabelCells)+withUnit(clean(rows[i].text(zone)), rows[i].Unit), columnCells-3) + " "
		if i == l.cursor {
			line = strong.Render("▸ " + line)
		} else {
			line = "  " + line
		}
		grid[(i-first)%perColumn] += line
	}
	title := fmt.Sprintf("%s: %s", selected.label, clean(selected.text(zone)))
	return slices.Concat([]string{rule(title, selected.Unit, width)}, grid, wrap(selected.Help+".", width, faint))
}
