package web

import (
	"cmp"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/fader"
	"github.com/sideband-synth/sideband/internal/base/text"
	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/session"
	"github.com/sideband-synth/sideband/internal/ui/web/protocol"
	"github.com/sideband-synth/sideband/patch"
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
			shown.Controls = append(shown.Controls, protocol.ProfileControl{
				Target: c.Target, Label: targetLabel(c.Target), Source: strings.Replace(c.Source, "cc", "CC ", 1),
				Details: strings.Join(c.Details(), ", "),
			})
		}
		return shown
	})
	onCostlyTopic(r, protocol.ProfileTargetsTopic, func(*client, session.State) protocol.None { return protocol.None{} },
		func(*client, session.State) []protocol.ProfileTarget { return profileTargets() })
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

func targetLabel(target string) string {
	if t, ok := fader.Parse(target); ok {
		return fmt.Sprintf("Zone %d: %s", t.Zone, stageLabel(t.Key))
	}
	f := session.FieldOf(target)
	if f.Param.Key != target {
		return cmp.Or(actionLabels[engine.Action(target)], target)
	}
	if label := patchLabel(f.Param); label != f.Group {
		return f.Group + ": " + label
	}
	return f.Group
}

// profileTargets has the actions, the zones' levels and pans, and then the live keys.
func profileTargets() (targets []protocol.ProfileTarget) {
	add := func(heading, target string) {
		option := protocol.SettingOption{Value: target, Label: targetLabel(target)}
		targets = append(targets, protocol.ProfileTarget{SettingOption: option, Heading: heading})
	}
	for _, action := range engine.Actions() {
		add("Actions", string(action))
	}
	for _, target := range fader.Targets() {
		add("Zones", target.String())
	}
	for _, p := range patch.Params() {
		if p.Smoothed {
			add(p.Group, p.Key)
		}
	}
	return targets
}
