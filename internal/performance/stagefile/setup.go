package stagefile

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/base/param"
	"github.com/sideband-synth/sideband/internal/base/syntax"
	"github.com/sideband-synth/sideband/internal/base/text"
	"github.com/sideband-synth/sideband/patch"
)

var setupSchema = schema{
	noun: "setup", table: "zone", plural: "zones", most: MaxZones, needsTable: true,
	examples: syntax.Examples{Key: "transpose", Tables: `[zone.bass] or [zone."left hand"]`},
	top: []key{
		formatKey(),
		nameKey(),
		textKey("category", "Family of sounds that the setup is listed under"),
		textKey("description", "What it sounds like and how to play it"),
	},
	keys: []key{
		textKey("patch", "Name or file of the patch, or of another setup").readBy(readSound).required(`"electric-piano"`),
		{Param: param.List(0, "keys", 0, midi.Keys-1, "[C-1, G9]", "Lowest and highest key that it plays, before transpose"), read: (*param.Param).ReadKeys},
		{Param: param.List(0, "velocities", 1, midi.MaxData, "[1, 127]", "Softest and hardest velocity that it plays"), read: readVelocities},
		channelKey(),
		inputKey(),
		transposeKey("Shift of the keys that it plays"),
		gainKey("gain", "Level, after its effects"),
		plain(param.Number(0, "pan", param.Amount, -1, 1, "0", "Position from left to right, after its effects")),
		switchKey("sustain", true, "Whether it answers to the sustain and sostenuto pedals"),
		switchKey("bend", true, "Whether it answers to the pitch wheel"),
		switchKey("wheel", true, "Whether it answers to the modulation wheel"),
		switchKey("expression", true, "Whether it answers to the expression pedal"),
		switchKey("aftertouch", true, "Whether it answers to aftertouch"),
		{Param: param.List(0, "set", 0, 0, "[]", "Changes to the patch, each as --set takes it"), read: readSettings},
	},
	misplaced: func(dotted string) string {
		if _, ofOrgan := patch.Lookup("organ." + dotted); ofOrgan && !isOfPatch(dotted) {
			return fmt.Sprintf(`that belongs to an organ's patch; change it with a zone's set, as in set = ["organ.%s=..."]`, dotted)
		}
		if !isOfPatch(dotted) {
			return ""
		}
		return `that belongs to a patch; change it with a zone's set, as in set = ["index.max=2"]`
	},
}.withDefaults()

// gestures has the switch of each pedal and wheel.
var gestures = map[string]engine.Gestures{
	"sustain": engine.Sustain, "bend": engine.Bend, "wheel": engine.Wheel, "expression": engine.Expression, "aftertouch": engine.Aftertouch,
}

// readVelocities takes a lowest velocity of 0, as many keyboards' manuals have it, for 1.
func readVelocities(p *param.Param, v syntax.Value) (syntax.Value, error) {
	if len(v.Items) == 2 && v.Items[0].Kind == syntax.Number && v.Items[0].Number == 0 {
		v.Items = []syntax.Value{syntax.NumberOf(1), v.Items[1]}
	}
	return p.ReadSpan(v)
}

// readSettings also takes one setting without brackets. Whether they suit the patch is for its With to say.
func readSettings(_ *param.Param, v syntax.Value) (syntax.Value, error) {
	if v.Kind != syntax.List {
		v = syntax.Value{Kind: syntax.List, Items: []syntax.Value{v}}
	}
	if slices.ContainsFunc(v.Items, func(item syntax.Value) bool { return strings.IndexByte(item.Text, '=') < 1 }) {
		return v, errors.New(`it must be a list of "KEY=VALUE", such as ["index.max=2", "reverb.mix=0.1"]`)
	}
	return v, nil
}

// spelling returns a key's value as it is best written, which for a zone's keys is by name.
func spelling(key string, v syntax.Value) syntax.Value {
	if key != "keys" {
		return v
	}
	return listValue(v.Items, func(end syntax.Value) syntax.Value { return syntax.StringOf(text.KeyName(max(int(end.Number), 0))) })
}

// ParseSetup reads a setup from TOML in UTF-8, UTF-16 or Latin-1. file names it in positions and errors.
// The error lists every mistake, one a line, as "file:line: cause; remedy", and is safe to print.
func ParseSetup(file string, contents []byte) (Setup, error) {
	d, err := setupSchema.parse(file, contents)
	if err != nil {
		return Setup{}, err
	}
	return setupOf(d), nil
}

// With returns the setup with settings applied in order, and checked together at the end.
//
// A setting is "KEY=VALUE" as for a patch, such as "zone.bass.keys=[C1, B2]". It adds the zone
// where that is missing. "KEY=" gives a key its default, or removes a whole zone.
func (s Setup) With(settings ...string) (Setup, error) {
	d := s.draft()
	if err := d.apply(settings); err != nil {
		return Setup{}, err
	}
	return setupOf(d), nil
}

// TOML returns text that parses to an equal setup. It leaves out the keys that have their defaults.
func (s Setup) TOML() []byte { return s.draft().toml() }

// Equal reports whether two setups say the same, wherever they were written.
func (s Setup) Equal(other Setup) bool { return bytes.Equal(s.TOML(), other.TOML()) }

// Rewrite returns the text of the setup that keeps the most of an original's comments and layout.
func (s Setup) Rewrite(original string) string {
	return s.draft().rewrite(original, respeller(ParseSetup))
}

// ZoneKeys declares the keys of a zone, for views. Their IDs are 0.
func ZoneKeys() []param.Param { return setupSchema.params() }

// CheckZoneName returns the reason why no zone can have a name, or nil.
func CheckZoneName(name string) error { return setupSchema.checkName(name) }

// Text returns a key's value as a player would type it for [Setup.With], or "" for a key that no zone has.
func (z Zone) Text(key string) string {
	if findKey(setupSchema.keys, key) == nil {
		return ""
	}
	v := spelling(key, z.table().get(key).Value)
	switch {
	case key == "keys":
		return "[" + v.Items[0].Text + ", " + v.Items[1].Text + "]"
	case v.Kind == syntax.String:
		return v.Text
	}
	return v.String()
}

func setupOf(d *draft) Setup {
	s := Setup{Name: d.head.text("name"), Category: d.head.text("category"), Description: d.head.text("description")}
	for _, t := range d.tables {
		s.Zones = append(s.Zones, zoneOf(t))
	}
	return s
}

func zoneOf(t *table) Zone {
	z := Zone{
		Name: t.name, Patch: t.reference("patch"),
		Keys: t.span("keys"), Velocities: t.span("velocities"), Channel: t.integer("channel"), Input: t.text("input"),
		Transpose: t.integer("transpose"), GainDB: t.number("gain"), Pan: t.number("pan"),
		SettingsAt: t.get("set").at,
	}
	for key, gesture := range gestures {
		if !t.isOn(key) {
			z.Ignores |= gesture
		}
	}
	for _, setting := range t.get("set").Items {
		z.Settings = append(z.Settings, setting.Text)
	}
	return z
}

func (s Setup) draft() *draft {
	d := newDraft(setupSchema, "")
	d.head.put("name", syntax.StringOf(s.Name))
	d.head.put("category", syntax.StringOf(s.Category))
	d.head.put("description", syntax.StringOf(s.Description))
	for _, z := range s.Zones {
		d.File = cmp.Or(d.File, z.Patch.At.File)
		d.tables = append(d.tables, z.table())
	}
	return d
}

func (z Zone) table() *table {
	t := newTable(z.Name, setupSchema.keys)
	t.putAt("patch", syntax.StringOf(z.Patch.Name), z.Patch.At)
	t.put("keys", listValue(z.Keys[:], integerValue))
	t.put("velocities", listValue(z.Velocities[:], integerValue))
	t.put("channel", channelValue(z.Channel))
	t.put("input", syntax.StringOf(z.Input))
	t.put("transpose", integerValue(z.Transpose))
	t.put("gain", syntax.NumberOf(z.GainDB))
	t.put("pan", syntax.NumberOf(z.Pan))
	for key, gesture := range gestures {
		t.put(key, switchValue(z.Ignores&gesture == 0))
	}
	t.putAt("set", listValue(z.Settings, syntax.StringOf), z.SettingsAt)
	return t
}
