package panel

import (
	"slices"
	"strings"
	"sync"

	"github.com/sideband-synth/sideband/internal/base/param"
	"github.com/sideband-synth/sideband/internal/base/text"
	"github.com/sideband-synth/sideband/internal/performance/stagefile"
)

// choiceOfZone is the key of the row that chooses a zone. No zone has it.
const choiceOfZone = "zone"

// A zoneRow is a key of a zone, or one end of a range.
type zoneRow struct {
	param.Param
	label string
	end   string // "low" or "high" in a range
}

// rangeLabels name the two ends of each key that is a range.
var rangeLabels = map[string][2]string{"keys": {"lowest key", "highest key"}, "velocities": {"softest", "hardest"}}

var zoneRows = sync.OnceValue(func() []zoneRow {
	help := "The zone that these keys belong to"
	rows := []zoneRow{{Param: param.Param{Key: choiceOfZone, Help: help}, label: choiceOfZone}}
	for _, key := range stagefile.ZoneKeys() {
		if labels, isRange := rangeLabels[key.Key]; isRange {
			rows = append(rows, zoneRow{key, labels[0], "low"}, zoneRow{key, labels[1], "high"})
		} else {
			rows = append(rows, zoneRow{Param: key, label: key.Key})
		}
	}
	return rows
})

// stepKey names the row as Session.StepZone takes it.
func (r zoneRow) stepKey() string { return strings.TrimSuffix(r.Key+"."+r.end, ".") }

// text is the row's value as it would be typed.
func (r zoneRow) text(zone stagefile.Zone) string {
	switch {
	case r.Key == choiceOfZone:
		return zone.Name
	case r.end != "":
		return r.ends(zone)[r.endIndex()]
	case r.Kind == param.KindSwitch:
		return map[string]string{"true": "on", "false": "off"}[zone.Text(r.Key)]
	}
	return zone.Text(r.Key)
}

// setting gives the row a value, as stagefile.Setup's With takes it. "" is the default.
func (r zoneRow) setting(zone stagefile.Zone, value string) string {
	if r.end != "" {
		ends := r.ends(zone)
		if value == "" {
			value = splitRange(r.Default)[r.endIndex()]
		}
		ends[r.endIndex()] = value
		value = "[" + strings.Join(ends, ", ") + "]"
	}
	return "zone." + zone.Name + "." + r.Key + "=" + value
}

func (r zoneRow) ends(zone stagefile.Zone) []string { return splitRange(zone.Text(r.Key)) }
func (r zoneRow) endIndex() int                     { return slices.Index([]string{"low", "high"}, r.end) }

func splitRange(written string) []string { return strings.Split(strings.Trim(written, "[]"), ", ") }

// keyPlayed names a key that has gone down between two moments, or returns "".
func keyPlayed(before, now []bool) string {
	for key := range now {
		if now[key] && !before[key] {
			return text.KeyName(key)
		}
	}
	return ""
}
