package stagefile

import (
	"bytes"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/param"
	"github.com/sideband-synth/sideband/internal/base/syntax"
	"github.com/sideband-synth/sideband/patch"
)

const noDrawbarMap = "none"

var profileSchema = schema{
	noun: "controller profile", table: "control", plural: "controls", most: MaxControls,
	examples: syntax.Examples{Key: "drawbar_map", Tables: `[control.next] or [control."left knob"]`},
	top: []key{
		formatKey(),
		nameKey(),
		plain(param.Choice(0, "drawbar_map", noDrawbarMap, "Whose MIDI controllers move the drawbars", drawbarMaps()...)),
		switchKey("drawbar_invert", false, "Reverse the direction of those controllers"),
		switchKey("pickup", false, "Drawbars and knobs wait until they reach the value that is heard"),
	},
	keys: []key{
		textKey("source", "The controller that is moved").readBy(readSource).required("74"),
		textKey("target", "The key that follows it, or an action").readBy(readTarget).required(`"index.max" or "setlist.next"`),
		{Param: param.List(0, "range", 0, 0, "", "The target's values at the source's two ends"), read: (*param.Param).ReadRange},
		switchKey("invert", false, "Swap the two ends"),
		switchKey("toggle", false, "Each press flips between the ends"),
		switchKey("latching", false, "Every message is a press, for a switch that sends nothing when it is let go"),
		plain(param.Switch(0, "pickup", "", "Wait until it reaches the value that is heard; without it, as the file's")),
		channelKey(),
		inputKey(),
	},
	check: (*draft).checkRange,
	misplaced: func(dotted string) string {
		if !isOfPatch(dotted) || findKey(setupSchema.top, dotted) != nil {
			return ""
		}
		return "that belongs to a patch; a profile can move it as a control's target"
	},
}.withDefaults()

func drawbarMaps() []string {
	p, _ := patch.Lookup("organ.drawbar_map")
	return p.Choices
}

// BuiltInProfiles returns the names of the profiles that need no file.
func BuiltInProfiles() []string {
	return slices.DeleteFunc(drawbarMaps(), func(name string) bool { return name == noDrawbarMap })
}

// BuiltInProfile returns the profile that is one drawbar map alone, by its name in any letter case.
func BuiltInProfile(name string) (Profile, bool) {
	name = strings.ToLower(name)
	if !slices.Contains(BuiltInProfiles(), name) {
		return Profile{}, false
	}
	return Profile{Name: name, DrawbarMap: name}, true
}

// ParseProfile reads a controller profile, as [ParseSetup] reads a setup.
func ParseProfile(file string, contents []byte) (Profile, error) {
	d, err := profileSchema.parse(file, contents)
	if err != nil {
		return Profile{}, err
	}
	return profileOf(d), nil
}

// With is as [Setup.With], with settings such as "control.next.source=82".
func (p Profile) With(settings ...string) (Profile, error) {
	d := p.draft()
	if err := d.apply(settings); err != nil {
		return Profile{}, err
	}
	return profileOf(d), nil
}

// TOML returns text that parses to an equal profile. It leaves out the keys that have their defaults.
func (p Profile) TOML() []byte { return p.draft().toml() }

// Equal reports whether two profiles say the same.
func (p Profile) Equal(other Profile) bool { return bytes.Equal(p.TOML(), other.TOML()) }

// Rewrite returns the text of the profile that keeps the most of an original's comments and layout.
func (p Profile) Rewrite(original string) string {
	return syntax.Rewrite(original, string(p.TOML()), respeller(ParseProfile))
}

func profileOf(d *draft) Profile {
	p := Profile{Name: d.head.text("name"), InvertDrawbars: d.head.isOn("drawbar_invert"), Pickup: d.head.isOn("pickup")}
	if name := d.head.text("drawbar_map"); name != noDrawbarMap {
		p.DrawbarMap = name
	}
	for _, t := range d.tables {
		c := engine.Control{
			Source: t.text("source"), Channel: t.integer("channel"), Target: t.text("target"),
			Invert: t.isOn("invert"), Toggle: t.isOn("toggle"), Latching: t.isOn("latching"), Pickup: p.Pickup,
		}
		if _, given := t.values["pickup"]; given {
			c.Pickup = t.isOn("pickup")
		}
		if ends, given := t.values["range"]; given {
			c.Range, _ = rangeOf(c.Target, ends.Items) // checkRange has passed it
		}
		p.Controls = append(p.Controls, Control{Name: t.name, Control: c, InputName: t.text("input")})
	}
	return p
}

func (p Profile) draft() *draft {
	d := newDraft(profileSchema, "")
	d.head.put("name", syntax.StringOf(p.Name))
	d.head.put("drawbar_map", syntax.StringOf(p.DrawbarMap))
	d.head.put("drawbar_invert", switchValue(p.InvertDrawbars))
	d.head.put("pickup", switchValue(p.Pickup))
	for _, c := range p.Controls {
		t := newTable(c.Name, d.keys)
		t.put("source", syntax.StringOf(c.Source))
		t.put("target", syntax.StringOf(c.Target))
		if len(c.Range) > 0 {
			t.put("range", rangeValue(c.Target, c.Range))
		}
		t.put("invert", switchValue(c.Invert))
		t.put("toggle", switchValue(c.Toggle))
		t.put("latching", switchValue(c.Latching))
		if c.Pickup != p.Pickup {
			t.put("pickup", switchValue(c.Pickup))
		}
		t.put("channel", channelValue(c.Channel))
		t.put("input", syntax.StringOf(c.InputName))
		d.tables = append(d.tables, t)
	}
	return d
}
