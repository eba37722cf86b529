package stagefile

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/fader"
	"github.com/sideband-synth/sideband/internal/base/param"
	"github.com/sideband-synth/sideband/patch"
)

const entryPrefix, masterPrefix = "entry.", "master."

// ZoneTarget is the target for a key of the zone that has a number, counted from 1.
func ZoneTarget(number int, key string) string { return fader.Target{Zone: number, Key: key}.String() }

// EntryTarget is the target for a key of the entry that is playing.
func EntryTarget(key string) string { return entryPrefix + key }

// MasterTarget is the target for a setting that all sounds share.
func MasterTarget(key string) string {
	if isAction(key) {
		return key
	}
	return masterPrefix + key
}

// IsTarget reports whether a profile's control may have a target, which is in lower case.
func IsTarget(target string) bool {
	_, hasValues := targetParam(target)
	return hasValues || isAction(target)
}

// Targets lists the actions, and then those of the master, the entry, the zones and a patch's top level.
func Targets() (all []string) {
	for _, action := range engine.Actions() {
		all = append(all, string(action))
	}
	for _, k := range masterKeys {
		all = append(all, masterPrefix+k.Key)
	}
	for _, k := range setListSchema.keys {
		all = append(all, EntryTarget(k.Key))
	}
	for zone := 1; zone <= fader.Zones; zone++ {
		for _, k := range setupSchema.keys {
			all = append(all, ZoneTarget(zone, k.Key))
		}
	}
	for _, p := range patch.Params() {
		all = append(all, p.Key)
	}
	return slices.DeleteFunc(all, func(target string) bool { return !IsTarget(target) })
}

func isAction(target string) bool { return slices.Contains(engine.Actions(), engine.Action(target)) }

// targetParam declares the values of a target that has any.
func targetParam(target string) (param.Param, bool) {
	if zone, isFader := fader.Parse(target); isFader {
		return findKey(setupSchema.keys, zone.Key).Param, true
	}
	if action := engine.Action(target); action == engine.Gain || action == engine.BackingGain {
		return gainKey(target, "").Param, true
	}
	if edited, ok := EditTargetOf(target); ok {
		return edited.Param, true
	}
	p, isKey := patch.Lookup(target)
	return paramOf(target, p), isKey && p.Smoothed && !strings.Contains(target, "..")
}

// An Owner is the kind of thing that has an [EditTarget].
type Owner uint8

// The owners.
const (
	OfPatch Owner = iota
	OfZone
	OfEntry
	OfMaster
)

// An EditTarget is a value that the engine cannot move, such as a patch's key that is not live. A control edits it, as a view does.
type EditTarget struct {
	// Param has the Key that its owner knows: "transpose" for "zone.1.transpose".
	param.Param
	Owner Owner
	Zone  int // from 1, for OfZone
}

// EditTargetOf is false for a target that the engine works, and for a text that is no target.
func EditTargetOf(target string) (EditTarget, bool) {
	if key, ok := strings.CutPrefix(target, masterPrefix); ok {
		return editTargetAmong(masterKeys, key, EditTarget{Owner: OfMaster}, string(engine.Gain), masterChannel)
	}
	if key, ok := strings.CutPrefix(target, entryPrefix); ok {
		return editTargetAmong(setListSchema.keys, key, EditTarget{Owner: OfEntry})
	}
	if rest, ok := strings.CutPrefix(target, fader.Prefix); ok {
		digits, key, _ := strings.Cut(rest, ".")
		if number, _ := strconv.Atoi(digits); number >= 1 && number <= fader.Zones && target == ZoneTarget(number, key) {
			return editTargetAmong(setupSchema.keys, key, EditTarget{Owner: OfZone, Zone: number}, fader.Gain, fader.Pan)
		}
	}
	p, isKey := patch.Lookup(target)
	isOfSound := isKey && p.Key != "format" && !strings.HasPrefix(p.Key, "control.") && !strings.Contains(target, "..")
	t := EditTarget{Param: paramOf(target, p), Owner: OfPatch}
	return t, isOfSound && !p.Smoothed && t.hasSteps()
}

func editTargetAmong(keys []key, name string, t EditTarget, except ...string) (EditTarget, bool) {
	k := findKey(keys, name)
	if k == nil || slices.Contains(except, name) {
		return t, false
	}
	t.Param = k.shown()
	return t, t.hasSteps()
}

func (t EditTarget) hasSteps() bool { return t.Kind != param.KindText && t.Kind != param.KindList }

// Travel is the range of a control that gives none.
func (t EditTarget) Travel() [2]float64 {
	if t.Owner == OfZone || t.Owner == OfEntry {
		return TravelOf(t.Param)
	}
	return [2]float64{t.Min, t.Max}
}

// travels narrow some keys of zones and entries to the part of their range that is played.
var travels = map[string][2]float64{"gain": {-48, 12}, "backing_gain": {-48, 12}, "transpose": {-48, 48}, "tempo": {30, 300}}

// TravelOf returns the range that a knob or a slider covers, for one of [ZoneKeys] or [EntryKeys].
func TravelOf(p param.Param) [2]float64 { return cmp.Or(travels[p.Key], [2]float64{p.Min, p.Max}) }

// Nearest returns the multiple of the target's step that is nearest to a number.
func (t EditTarget) Nearest(number float64) float64 {
	const resolution = 1e6 // so that three steps of 0.1 are 0.3
	nearest := math.Round(math.Round(number/t.Step)*t.Step*resolution) / resolution
	return cmp.Or(t.Limit(nearest)) // which turns -0 into 0
}

// Setting returns "KEY=VALUE", as the owner takes it.
func (t EditTarget) Setting(number float64) string {
	value := namedValue(t.Param, number)
	return t.Key + "=" + cmp.Or(value.Text, value.String())
}

var patchKinds = map[patch.Kind]param.Kind{
	patch.KindNumber: param.KindNumber, patch.KindInteger: param.KindInteger, patch.KindSwitch: param.KindSwitch,
	patch.KindChoice: param.KindChoice, patch.KindText: param.KindText, patch.KindList: param.KindList,
}

// paramOf declares a key of a patch. Its Step is the smallest that the key takes.
func paramOf(key string, p patch.Param) param.Param {
	scale := param.Scale{Step: param.SmallestStep(p.Min, p.Stepped)}
	return param.Param{Key: key, Kind: patchKinds[p.Kind], Min: p.Min, Max: p.Max, Choices: p.Choices, Scale: scale}
}
