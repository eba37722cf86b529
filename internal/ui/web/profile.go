package web

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/fader"
	"github.com/sideband-synth/sideband/internal/base/text"
	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/performance/stagefile"
	"github.com/sideband-synth/sideband/internal/session"
	"github.com/sideband-synth/sideband/internal/ui/web/protocol"
)

var actionLabels = map[engine.Action]string{
	engine.NextEntry: "Next entry", engine.PreviousEntry: "Previous entry",
	engine.PlayBacking: "Play or pause the song", engine.RewindBacking: "Rewind the song", engine.LoopBacking: "Loop the song",
	engine.Record: "Record", engine.Silence: "Silence", engine.Gain: "Volume", engine.BackingGain: "Song volume",
}

func addProfile(r *router, s *session.Session) {
	profiles := newDiskView(func() protocol.SettingChoice {
		options := []protocol.SettingOption{{Label: "None"}}
		for _, choice := range s.Profiles() {
			options = append(options, profileOption(choice))
		}
		return settingChoice(profileOption(session.ProfileChoice(s.State().Profile.Origin)), options)
	})
	onTopic(r, protocol.ProfileTopic, func(_ *client, state session.State) protocol.ProfileSettings {
		shown := protocol.ProfileSettings{Profile: *profiles.latest(), About: aboutProfile(state.Profile), Pickup: state.Profile.File.Pickup}
		for _, c := range state.Profile.File.Controls {
			_, label := describeTarget(c.Target)
			shown.Controls = append(shown.Controls, protocol.ProfileControl{
				Target: c.Target, Label: label, Source: strings.Replace(c.Source, "cc", "CC ", 1),
				Details: strings.Join(c.Details(), ", "),
			})
		}
		return shown
	})
	onAction(r, protocol.ChooseProfile, aside, func(_ *client, chosen protocol.ChosenOption) error {
		defer profiles.refresh()
		choice, err := chosenAmong(s.Profiles(), profileOption, chosen.Value)
		if err != nil {
			return err
		}
		return s.ChooseProfile(choice)
	})
	onAction(r, protocol.SetPickup, inTurn, func(_ *client, pickup protocol.SwitchedSetting) error {
		defer profiles.refresh()
		return s.SetPickup(pickup.On)
	})
}

// addProfileTargets offers every target for MIDI learn, but for some actions.
func addProfileTargets(r *router, leftOut ...engine.Action) {
	onCostlyTopic(r, protocol.ProfileTargetsTopic, func(*client, session.State) protocol.None { return protocol.None{} },
		func(*client, session.State) []protocol.ProfileTarget {
			return slices.DeleteFunc(profileTargets(), func(target protocol.ProfileTarget) bool {
				return slices.Contains(leftOut, engine.Action(target.Value))
			})
		})
}

func profileOption(choice string) protocol.SettingOption {
	if filepath.IsAbs(choice) {
		return fileOption(choice, "")
	}
	return protocol.SettingOption{Value: text.Printable(choice), Label: text.Printable(choice)}
}

func aboutProfile(profile performance.Profile) string {
	var about string
	switch origin := profile.Origin; {
	case origin.Path != "":
		about = "What you learn is saved in " + text.Printable(filepath.Base(origin.Path)) + "."
	case origin.Factory != "":
		about = "It is built in, so what you learn goes to a copy of your own."
	default:
		about = "A profile maps your knobs and switches for every sound. Learn one to start a profile."
	}
	if name := profile.File.DrawbarMap; name != "" {
		about = "Drawbars follow the " + name + " map. " + about
	}
	return about
}

// profileSources lists the controllers that the profile gives a target.
func profileSources(state session.State, target string) (sources []string) {
	for _, control := range state.Profile.File.Controls {
		if control.Target == target {
			sources = append(sources, control.Source)
		}
	}
	return sources
}

// describeTarget returns a target's label, and the heading that it is listed under.
func describeTarget(target string) (heading, label string) {
	if label, isAction := actionLabels[engine.Action(target)]; isAction {
		return "Actions", label
	}
	edited, _ := stagefile.EditTargetOf(target)
	if t, isFader := fader.Parse(target); isFader {
		edited.Owner, edited.Zone, edited.Key = stagefile.OfZone, t.Zone, t.Key
	}
	switch f := session.FieldOf(target); {
	case edited.Owner == stagefile.OfZone:
		return "Zones", fmt.Sprintf("Zone %d: %s", edited.Zone, stageLabel(edited.Key))
	case edited.Owner == stagefile.OfEntry:
		return "Set list", "Entry: " + stageLabel(edited.Key)
	case edited.Owner == stagefile.OfMaster:
		fields := session.MasterFields()
		return "Master", "Master: " + fields[slices.IndexFunc(fields, func(f session.MasterField) bool { return f.Key == edited.Key })].Label
	case f.Param.Key != target:
		return f.Group, target
	case patchLabel(f.Param) == f.Group:
		return f.Group, f.Group
	default:
		return f.Group, f.Group + ": " + patchLabel(f.Param)
	}
}

// profileTargets leaves out the zones' other keys, which would be most of the list. Their own controls learn them.
func profileTargets() (targets []protocol.ProfileTarget) {
	for _, target := range stagefile.Targets() {
		if edited, ok := stagefile.EditTargetOf(target); !ok || edited.Owner != stagefile.OfZone {
			heading, label := describeTarget(target)
			targets = append(targets, protocol.ProfileTarget{SettingOption: protocol.SettingOption{Value: target, Label: label}, Heading: heading})
		}
	}
	return targets
}
