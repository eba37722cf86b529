package web

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/param"
	"github.com/sideband-synth/sideband/internal/performance/library"
	"github.com/sideband-synth/sideband/internal/performance/stagefile"
	"github.com/sideband-synth/sideband/internal/session"
	"github.com/sideband-synth/sideband/internal/ui/web/protocol"
)

func addPerform(r *router, s *session.Session) {
	addZones(r, s)
	addSetList(r, s)
	addBacking(r, s)
}

// stageKeys are the keys of a zone or of an entry that a page may set. None of them names a file.
type stageKeys struct {
	kind protocol.OwnerKind
	keys []param.Param
}

func stageKeysOf(kind protocol.OwnerKind, all []param.Param, files ...string) stageKeys {
	keys := slices.DeleteFunc(all, func(p param.Param) bool { return slices.Contains(files, p.Key) })
	slices.SortStableFunc(keys, func(a, b param.Param) int {
		return slices.Index(stageKeysFirst, b.Key) - slices.Index(stageKeysFirst, a.Key)
	})
	return stageKeys{kind, keys}
}

// stageKeysFirst are shown before the other keys, and the last of them foremost.
var stageKeysFirst = []string{"tempo", "transpose", "pan", "gain"}

var stageKinds = map[param.Kind]protocol.Kind{
	param.KindNumber: protocol.KindNumber, param.KindInteger: protocol.KindInteger, param.KindSwitch: protocol.KindSwitch,
	param.KindChoice: protocol.KindChoice, param.KindText: protocol.KindText, param.KindList: protocol.KindList,
}

// stageLabels has the labels that a key would spell badly.
var stageLabels = map[string]string{
	"gain": "Level", "backing_gain": "Song level", "set": "Changes to the patch", "input": "MIDI input", "wheel": "Mod wheel",
}

func stageLabel(key string) string {
	return cmp.Or(stageLabels[key], strings.ToUpper(key[:1])+strings.ReplaceAll(key[1:], "_", " "))
}

func (k stageKeys) paramName(key string) string { return string(k.kind) + "." + key }

// target is the controller profile's name for a key. Only a zone's has a number.
func (k stageKeys) target(number int, key string) string {
	switch k.kind {
	case protocol.OwnerZone:
		return stagefile.ZoneTarget(number, key)
	case protocol.OwnerEntry:
		return stagefile.EntryTarget(key)
	default:
		return string(engine.BackingGain)
	}
}

// showSources gives fields the controllers that the profile has for them.
func (k stageKeys) showSources(state session.State, number int, fields []protocol.Field) {
	for i := range fields {
		fields[i].Sources = profileSources(state, k.target(number, fields[i].Key))
	}
}

func (k stageKeys) declare(r *router, group string) {
	for _, p := range k.keys {
		travel := stagefile.TravelOf(p)
		r.params[k.paramName(p.Key)] = protocol.Param{
			Label: stageLabel(p.Key), Learnable: stagefile.IsTarget(k.target(1, p.Key)),
			Group: group, Help: p.Help, Unit: p.Unit, Kind: stageKinds[p.Kind], Min: travel[0], Max: travel[1], Choices: p.Choices, Step: p.Step,
		}
	}
}

// fields describes every key, given its text now and as it is saved.
func (k stageKeys) fields(owner protocol.Owner, now, saved func(key string) string) []protocol.Field {
	fields := make([]protocol.Field, len(k.keys))
	for i, p := range k.keys {
		text := now(p.Key)
		isEdited := text != saved(p.Key)
		if text == "[]" {
			text = ""
		}
		fields[i] = protocol.Field{
			Owner: owner, Key: p.Key, Param: k.paramName(p.Key),
			Number: session.NumberOfText(p, text), Text: text, Unset: text == "", Edited: isEdited,
		}
	}
	return fields
}

// check refuses a setting, or a bare key, unless the key is one of these.
func (k stageKeys) check(settings ...string) error {
	if len(settings) > len(k.keys) {
		return fmt.Errorf("at most %d keys can be set at once", len(k.keys))
	}
	for _, setting := range settings {
		key, _, _ := strings.Cut(setting, "=")
		if !slices.ContainsFunc(k.keys, func(p param.Param) bool { return p.Key == key }) {
			return fmt.Errorf("%.80q is not a key of the %s that can be set here", key, k.kind)
		}
	}
	return nil
}

func boundedSteps(field protocol.FieldSteps) int {
	return min(max(field.Steps, -maxFieldSteps), maxFieldSteps)
}

// withListedSound calls use with a sound's name, unless that is a path or is not in the library.
func withListedSound(name string, use func(name string) error) error {
	entry, err := library.FindListed(name)
	if err != nil {
		return err
	}
	return use(entry.Name)
}
