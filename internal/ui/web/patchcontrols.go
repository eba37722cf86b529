package web

import (
	"fmt"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/session"
	"github.com/sideband-synth/sideband/internal/ui/web/protocol"
	"github.com/sideband-synth/sideband/patch"
)

func addPatchControls(r *router, s *session.Session) {
	r.owners[protocol.OwnerRange] = rangeEnds{}
	sources := controlSources()
	onCostlyTopic(r, protocol.PatchControlsTopic, shownPatchVersion, func(c *client, state session.State) protocol.PatchControls {
		zone := c.shownZone(state)
		described := protocol.PatchControls{Sources: sources, Targets: controlTargets(zone.Patch, c.shownLayer(zone))}
		described.Suggestion = suggestedRoute(zone.Patch, c.shownLayer(zone), sources[0].Choices)
		for _, name := range zone.Patch.Controls() {
			described.Controls = append(described.Controls, describePatchControl(state, zone, name))
		}
		return described
	})
	onAction(r, protocol.SetPatchControl, inTurn, func(_ *client, route protocol.ControlRoute) error {
		return s.SetControl(engine.ZoneID(route.Zone), route.Name, route.Source, route.Target)
	})
	onAction(r, protocol.RemovePatchControl, inTurn, func(_ *client, control protocol.NamedControl) error {
		return s.RemoveControl(engine.ZoneID(control.Zone), control.Name)
	})
}

func describePatchControl(state session.State, zone session.Zone, name string) protocol.PatchControl {
	table := "control." + name + "."
	control := protocol.PatchControl{
		Name: name, Source: zone.Patch.Text(table + "source"), Target: zone.Patch.Text(table + "target"), Ends: endFields(zone, name),
	}
	for _, param := range patchParams {
		word, isOfControl := strings.CutPrefix(param.Key, "control.NAME.")
		if isOfControl && !slices.Contains([]string{"source", "target", "range"}, word) {
			control.Fields = append(control.Fields, patchField(state, zone, table+word))
		}
	}
	return control
}

// suggestedRoute has the first source that no control has, if there is one, move the brightness.
func suggestedRoute(p *patch.Patch, layer string, sources []protocol.ControlChoice) protocol.SuggestedRoute {
	free := slices.IndexFunc(sources, func(source protocol.ControlChoice) bool {
		isTaken := func(name string) bool { return p.Text("control."+name+".source") == source.Value }
		return source.Value != "bend" && !slices.ContainsFunc(p.Controls(), isTaken)
	})
	route := protocol.SuggestedRoute{Source: sources[max(free, 0)].Value, Target: layerKey(layer, "index.max")}
	if p.Has("organ") || !session.FieldOf(route.Target).InUse(p) {
		route.Target = layerKey(layer, "lfo.pitch")
	}
	return route
}

func controlSources() []protocol.ControlChoices {
	named := protocol.ControlChoices{Heading: "Wheels and pedals", Choices: []protocol.ControlChoice{
		{Value: "cc1", Label: "Mod wheel"}, {Value: "aftertouch", Label: "Aftertouch"}, {Value: "bend", Label: "Pitch wheel"},
		{Value: "cc2", Label: "Breath"}, {Value: "cc4", Label: "Foot"}, {Value: "cc11", Label: "Expression"},
		{Value: "cc64", Label: "Sustain pedal"}, {Value: "cc74", Label: "Timbre (CC 74)"},
	}}
	ofNote := protocol.ControlChoices{Heading: "Each note", Choices: []protocol.ControlChoice{
		{Value: "velocity", Label: "Velocity"}, {Value: "key", Label: "Key"}, {Value: "random", Label: "Random"},
	}}
	macros := protocol.ControlChoices{Heading: "A DAW's macros"}
	numbered := protocol.ControlChoices{Heading: "Other controllers"}
	for cc := range int(midi.CCSoundOff) {
		choice := protocol.ControlChoice{Value: fmt.Sprint("cc", cc), Label: fmt.Sprint("CC ", cc)}
		if macro := cc - midi.CCFirstMacro + 1; macro >= 1 && macro <= midi.Macros {
			choice.Label = fmt.Sprintf("Macro %d (CC %d)", macro, cc)
			macros.Choices = append(macros.Choices, choice)
		} else if !slices.ContainsFunc(named.Choices, func(c protocol.ControlChoice) bool { return c.Value == choice.Value }) {
			numbered.Choices = append(numbered.Choices, choice)
		}
	}
	return []protocol.ControlChoices{named, ofNote, macros, numbered}
}

// controlTargets lists the live keys that are in use at the top level and in one layer, and all that are targets already.
func controlTargets(p *patch.Patch, shownLayer string) (groups []protocol.ControlChoices) {
	var taken []string
	layers := []string{"", shownLayer}
	for _, name := range p.Controls() {
		target := p.Text("control." + name + ".target")
		taken = append(taken, target)
		if rest, inLayer := strings.CutPrefix(target, "layer."); inLayer {
			layer, _, _ := strings.Cut(rest, ".")
			layers = append(layers, layer)
		}
	}
	slices.Sort(layers)
	for _, layer := range slices.Compact(layers) {
		for _, param := range patchParams {
			f := session.Field{Param: param, Key: layerKey(layer, param.Key)}
			if !param.Smoothed || layer != "" && !param.PerLayer {
				continue
			}
			if slices.Contains(taken, f.Key) || (layer == "" || layer == shownLayer) && isOffered(p, f, shownLayer) {
				groups = withTarget(groups, f, layer)
			}
		}
	}
	return groups
}

// isOffered judges a key of the top level by the shown layer, since the top level of a layered patch does not sound.
func isOffered(p *patch.Patch, f session.Field, shownLayer string) bool {
	if f.PerLayer {
		f.Key = layerKey(shownLayer, f.Param.Key)
	}
	return f.InUse(p) && !f.Unset(p) && !f.Displaced(p) && !f.Dormant(p)
}

func withTarget(groups []protocol.ControlChoices, f session.Field, layer string) []protocol.ControlChoices {
	heading, label := f.Group, patchLabel(f.Param)
	if strings.Contains(f.Param.Key, ".") && label != f.Group {
		label = f.Group + " " + strings.ToLower(label)
	}
	if layer != "" {
		heading, label = "Layer "+layer, layer+": "+label
	}
	if len(groups) == 0 || groups[len(groups)-1].Heading != heading {
		groups = append(groups, protocol.ControlChoices{Heading: heading})
	}
	last := &groups[len(groups)-1]
	last.Choices = append(last.Choices, protocol.ControlChoice{Value: f.Key, Label: label})
	return groups
}
