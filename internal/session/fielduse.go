package session

import (
	"math"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/patch"
)

// rivalKeys are the pairs of keys that say one thing in two ways. The second has no default, and counts where it is given.
var rivalKeys = [][2]string{
	{"carrier.ratio", "carrier.hz"}, {"modulator.ratio", "modulator.hz"}, {"lfo.rate", "lfo.beats"}, {"echo.time", "echo.beats"},
}

// Rival returns the parameter that says the same as the field's in another way, or "".
func (f Field) Rival() string {
	for _, pair := range rivalKeys {
		if i := slices.Index(pair[:], f.Param.Key); i >= 0 {
			return pair[1-i]
		}
	}
	return ""
}

// Displaced reports whether the field's rival is given in its place.
func (f Field) Displaced(p *patch.Patch) bool {
	return f.Rival() != "" && p.Has(f.beside(f.Rival()))
}

// middleCHz is the frequency of the key at which a ratio and a fixed frequency are taken for each other.
const middleCHz = 261.63

// StartIn returns the value to give a field that has none in a patch. A ratio or a frequency keeps the pitch of the other.
func (f Field) StartIn(p *patch.Patch) float64 {
	rival := p.Number(f.beside(f.Rival()))
	switch {
	case strings.HasSuffix(f.Rival(), ".ratio"):
		return min(math.Round(rival*middleCHz*10)/10, f.Max)
	case strings.HasSuffix(f.Rival(), ".hz"):
		return math.Round(rival/middleCHz*1000) / 1000
	}
	return f.Start()
}

// beside returns the key of another parameter in the field's layer, or at the top level if it is in none.
func (f Field) beside(param string) string {
	if !f.PerLayer {
		return param
	}
	return strings.TrimSuffix(f.Key, f.Param.Key) + param
}

func (f Field) inLayer() bool { return f.PerLayer && f.Key != f.Param.Key }

// Inherited reports whether the field is a layer's, and follows the top level. A layer's level never does.
func (f Field) Inherited(p *patch.Patch) bool {
	return f.inLayer() && f.Param.Key != "level" && !p.Overrides(f.Key)
}

// Differs reports whether the field has another value in one patch than in another.
func (f Field) Differs(a, b *patch.Patch) bool {
	return f.Text(a) != f.Text(b) || f.Displaced(a) != f.Displaced(b)
}

// InUse reports whether the field bears on the sound. The key that turns a part on always does.
func (f Field) InUse(p *patch.Patch) bool {
	table, word := tableOf(f.Param.Key), f.Param.Key[strings.LastIndexByte(f.Param.Key, '.')+1:]
	if f.PerLayer {
		return f.inUseByPair(p, table, word)
	}
	switch {
	case f.Key == "format":
		return false
	case f.Key == "damper":
		return !p.Has("organ")
	case table == "" || word == "on":
		return true
	}
	isSwitchedOff := p.Text(table+".on") == "false" && !FieldOf(table+".on").isMoved(p)
	return p.Has(table) && !isSwitchedOff
}

// reachesSound is InUse that also counts the layers which inherit the field.
func (f Field) reachesSound(p *patch.Patch) bool {
	return f.InUse(p) || f.PerLayer && !f.inLayer() && slices.ContainsFunc(p.Layers(), func(layer string) bool {
		inLayer := Field{f.Param, "layer." + layer + "." + f.Key}
		return inLayer.Inherited(p) && inLayer.InUse(p)
	})
}

func (f Field) inUseByPair(p *patch.Patch, table, word string) bool {
	other := func(param string) Field { return FieldOf(f.beside(param)) }
	mode := other("mode").Text(p)
	usesWave := mode != "formant" && mode != "stretch"
	hasFilter := other("filter.type").Text(p) != "off"
	switch f.Param.Key {
	case "shape", "carrier.lock":
		return mode == "formant"
	case "carrier.harmonics":
		return mode == "stretch"
	case "modulator.wave":
		return usesWave
	case "modulator.feedback":
		return usesWave && other("modulator.wave").Text(p) == "sine"
	case "lfo.index":
		return mode != "ring"
	case "lfo.cutoff":
		return hasFilter
	}
	switch table {
	case "index":
		return mode != "ring"
	case "filter":
		return word == "type" || hasFilter
	case "pitch":
		return word == "depth" || p.Has(f.Table()) || other("pitch.depth").isMoved(p)
	case "unison":
		return word == "count" || other("unison.count").Number(p) > 1
	}
	return true
}

func (f Field) isMoved(p *patch.Patch) bool { return len(f.movers(p)) > 0 }

// targets returns the keys by which a control reaches the field: its own, and the top level's that it inherits.
func (f Field) targets(p *patch.Patch) []string {
	if f.Inherited(p) {
		return []string{f.Key, f.Param.Key}
	}
	return []string{f.Key}
}

// movers returns the tables of the controls that reach the field.
func (f Field) movers(p *patch.Patch) (tables []string) {
	for _, name := range p.Controls() {
		if table := "control." + name; slices.Contains(f.targets(p), p.Text(table+".target")) {
			tables = append(tables, table)
		}
	}
	return tables
}

// SourcesOf returns the sources that move a field of a zone, by its patch's controls or by the profile's.
func (st State) SourcesOf(zone Zone, f Field) (sources []string) {
	if f.Smoothed {
		for _, table := range f.movers(zone.Patch) {
			sources = append(sources, zone.Patch.Text(table+".source"))
		}
	}
	for _, control := range st.Profile.File.Controls {
		if slices.Contains(f.targets(zone.Patch), control.Target) && !slices.Contains(sources, control.Source) {
			sources = append(sources, control.Source)
		}
	}
	return sources
}
